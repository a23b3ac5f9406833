import { type Mistakes, quote } from "../../model/mistakes.ts";
import type { Header } from "./records.ts";
import { NUMERIC, type Role } from "./roles.ts";
import { findSplitNumber, type SplitNumber } from "./split_numbers.ts";

const TOTAL = /^((grand|sub)[ -]?)?(totals?|sum):?$/i;

interface Suspect extends SplitNumber {
  line: number;
  cells: number;
}

/** Tells a table's rows of data from its comments and totals, and from rows that are out of line. */
export class RowScreen {
  readonly #file: string;
  readonly #header: Header;
  readonly #mistakes: Mistakes;
  readonly #note: (text: string) => void;
  /** The cells that a row must have to reach every column that is read. */
  readonly #needed: number;
  readonly #ends: number[];
  /** The columns whose numbers the delimiter could split. */
  readonly #splittable: number[];
  readonly #said = new Set<string>();
  #fewestCells = Infinity;
  /** The longest row that may hold a split number, by whether it would be refused for it. */
  readonly #suspects = new Map<boolean, Suspect>();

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
    this.#splittable = header.delimiter === ","
      ? NUMERIC.flatMap((role: Role): number | number[] => columns.get(role) ?? [])
      : [];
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
    if (cells.length > this.#needed) this.#lookForSplit(cells, line, width);
    return true;
  }

  /** Reports a row that may hold a split number, if others are shorter. */
  finish(): void {
    for (const [isMistake, { text, line, cells }] of this.#suspects) {
      if (cells <= this.#fewestCells) continue;
      const cause = `this row has more cells than others, so ${quote(text)} may be one number; ` +
        "if it is, put quotes around it, and if not, give all rows as many cells";
      if (isMistake) this.#mistakes.add(cause, `${this.#file}, line ${line}`);
      else this.#warn(line, cause);
    }
  }

  #lookForSplit(cells: string[], line: number, width: number): void {
    const split = findSplitNumber(cells, this.#splittable);
    if (split === undefined) return;
    // Where every row is split alike, only a leading zero shows it.
    if (/,0\d\d/.test(split.text) && split.groupsThousands) {
      this.#warn(line, "a number here seems to be split at its comma; put quotes around it");
    }
    // A row that is longer only by empty cells has more often a stray comma at its end.
    const isMistake = split.groupsThousands && width > this.#needed;
    if (cells.length <= (this.#suspects.get(isMistake)?.cells ?? 0)) return;
    this.#suspects.set(isMistake, { ...split, line, cells: cells.length });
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
