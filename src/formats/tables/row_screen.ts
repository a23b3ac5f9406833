import { type Mistakes, quote } from "../../model/mistakes.ts";
import type { Header } from "./records.ts";
import type { Role } from "./roles.ts";

const TOTAL = /^((grand|sub)[ -]?)?(totals?|sum):?$/i;

/** Tells a table's rows of data from its comments and totals, and from rows that are out of line. */
export class RowScreen {
  readonly #file: string;
  readonly #header: Header;
  readonly #mistakes: Mistakes;
  readonly #note: (text: string) => void;
  /** The cells that a row must have to reach every column that is read. */
  readonly #needed: number;
  readonly #ends: number[];
  readonly #said = new Set<string>();
  #fewestCells = Infinity;
  #longest = { line: 0, cells: 0 };

  constructor(
    file: string,
    header: Header,
    columns: Map<Role, number>,
    mistakes: Mistakes,
    note: (text: string) => void,
  ) {
    this.#file = file;
    this.#header = header;
    this.#mistakes = mistakes;
    this.#note = note;
    this.#needed = 1 + Math.max(...columns.values());
    this.#ends = columns.has("from") ? [columns.get("from")!, columns.get("to")!] : [];
  }

  /** Whether the row is data. If it is malformed, that is noted as a mistake. */
  admits(cells: string[], line: number): boolean {
    const { names, delimiter } = this.#header;
    const width = 1 + cells.findLastIndex(Boolean);
    if (cells[0].startsWith("#")) {
      if (width === 1 || cells.length < this.#needed) return false;
      this.#warn(line, "a full row is read even after a #");
    }
    // Exports that were joined end to end, or printed in pages, repeat their header.
    if (names.every((name: string, at: number): boolean => name === cells[at])) return false;
    if (this.#isTotal(cells)) {
      this.#sayOnce("", line, "a row of totals is left out");
      return false;
    }
    if (cells.length < this.#needed || width > names.length) {
      const fix = width > names.length
        ? `put quotes around a value with ${quote(delimiter)} in it, or name every column`
        : "give every column a cell, even an empty one";
      const cause = `the header has ${names.length} cells, but this row has ${cells.length}`;
      this.#mistakes.add(`${cause}; ${fix}`, `${this.#file}, line ${line}`);
      return false;
    }
    if (cells.some(this.#holdsRows)) {
      this.#warn(line, "a cell that ends here seems to hold whole rows; is there a stray quote?");
    }
    this.#fewestCells = Math.min(this.#fewestCells, cells.length);
    if (width === names.length && cells.length > Math.max(width, this.#longest.cells)) {
      this.#longest = { line, cells: cells.length };
    }
    return true;
  }

  /** A comma in a number pushes the cells along, which shows only if the last one was empty. */
  finish(): void {
    const { line, cells } = this.#longest;
    if (this.#header.delimiter !== "," || cells <= this.#fewestCells) return;
    this.#warn(line, "this row has a cell more than others; a number with a comma needs quotes");
  }

  #isTotal(cells: string[]): boolean {
    return this.#ends.some((at: number): boolean => !cells[at]) &&
      TOTAL.test(cells.find(Boolean)!);
  }

  readonly #holdsRows = (cell: string): boolean =>
    /[\r\n]/.test(cell) && cell.split(this.#header.delimiter).length >= this.#header.names.length;

  #warn(line: number, text: string): void {
    this.#sayOnce("warning: ", line, text);
  }

  #sayOnce(lead: string, line: number, text: string): void {
    if (!this.#said.has(text)) this.#note(`${lead}${this.#file}, line ${line}: ${text}`);
    this.#said.add(text);
  }
}
