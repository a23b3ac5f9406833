import { type ChunkWriter, literal } from "../text/chunk_writer.ts";

const [FIRST_ITEM, NEXT_ITEM] = ["\n    ", ",\n    "].map(literal);

/** Writes a field that holds a list, an item on each line, and yields the chunks that fill up. */
export function* listChunks(
  out: ChunkWriter,
  key: string,
  count: number,
  writeItem: (index: number) => void,
): Generator<Uint8Array, void> {
  out.ascii(`,\n  "${key}": [`);
  for (let index = 0; index < count;) {
    index = fill(out, index, count, writeItem);
    if (out.isFull) yield out.take();
  }
  out.ascii(count > 0 ? "\n  ]" : "]");
}

function fill(
  out: ChunkWriter,
  index: number,
  count: number,
  writeItem: (index: number) => void,
): number {
  for (; index < count && !out.isFull; index++) {
    out.literal(index > 0 ? NEXT_ITEM : FIRST_ITEM);
    writeItem(index);
  }
  return index;
}
