import { ChunkWriter } from "./chunk_writer.ts";

/** Text, or a number. One that is not finite leaves its cell empty. */
export type Cell = string | number;

/** Rows as CSV that a spreadsheet opens safely. */
export function* csvChunks(rows: Iterable<Cell[]>): Generator<Uint8Array, void> {
  // Without the byte-order mark, Excel takes UTF-8 for a code page.
  const out = new ChunkWriter().text("\ufeff");
  for (const cells of rows) {
    writeRow(out, cells);
    if (out.isFull) yield out.take();
  }
  yield out.take();
}

function writeRow(out: ChunkWriter, cells: Cell[]): void {
  for (const cell of cells) {
    if (typeof cell === "string") out.text(textCell(cell));
    else if (Number.isFinite(cell)) out.number(cell);
    out.ascii(",");
  }
  out.retract(1).ascii("\r\n");
}

/**
 * An apostrophe keeps a spreadsheet from running text as a formula. One also follows a semicolon or
 * a tab, where a spreadsheet that is set to split at those would start a cell.
 */
function textCell(text: string): string {
  const inert = text.replace(/(^|[;\t\r\n])(?=[ "]{0,1000}[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\t\r\n]|^ | $/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
