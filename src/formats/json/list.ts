import type { ChunkWriter } from "../text/chunk_writer.ts";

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
    out.ascii(index > 0 ? ",\n    " : "\n    ");
    writeItem(index);
  }
  return index;
}
