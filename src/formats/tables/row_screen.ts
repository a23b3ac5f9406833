import { type Mistakes, quote } from "../../model/mistakes.ts";
import type { Header } from "./records.ts";
import { NUMERIC, type Role } from "./roles.ts";
import { findSplitNumber } from "./split_numbers.ts";

const TOTAL = /^((grand|sub)[ -]?)?(totals?|sum):?$/i;

/** A row whose cells a comma may have pushed along. */
interface Suspect {
  line: number;
  cells: number;
  /** The number that seems to be split, if one does. */
  text?: string;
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
  /** The columns whose numbers a comma could split. */
  readonly #splittable: number[];
  readonly #said = new Set<string>();
  #fewestCells = Infinity;
  // The longest suspect that would be refused, and the longest that would only be warned of.
  readonly #likely: Suspect = { line: 0, cells: 0 };
  readonly #possible: Suspect = { line: 0, cells: 0 };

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
    this.#splittable = NUMERIC.flatMap((role: Role): number | number[] => columns.get(role) ?? []);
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
    if (delimiter === "," && cells.length > this.#needed) this.#lookForSplit(cells, line, width);
    return true;
  }

  /** Reports the suspects, if other rows are shorter. */
  finish(): void {
    const likely = this.#likely, possible = this.#possible;
    if (likely.cells > this.#fewestCells) {
      this.#mistakes.add(complaintAbout(likely), `${this.#file}, line ${likely.line}`);
    }
    if (possible.cells > this.#fewestCells) this.#warn(possible.line, complaintAbout(possible));
  }

  #lookForSplit(cells: string[], line: number, width: number): void {
    const split = findSplitNumber(cells, this.#splittable);
    const overruns = width === this.#header.names.length && cells.length > width;
    if (split === undefined && !overruns) return;
    // Where every row is split alike, only a leading zero shows it.
    if (split?.groupsThousands && /,0\d\d/.test(split.text)) {
      this.#warn(line, "a number here seems to be split at its comma; put quotes around it");
    }
    // A row that is longer only by empty cells has more often a stray comma at its end.
    const suspect = split?.groupsThousands && width > this.#needed ? this.#likely : this.#possible;
    if (cells.length <= suspect.cells) return;
    Object.assign(suspect, { line, cells: cells.length, text: split?.text });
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

function complaintAbout({ text }: Suspect): string {
  return text === undefined
    ? "this row has a cell more than others; a number with a comma needs quotes"
    : `this row has more cells than others, so ${quote(text)} may be one number; ` +
      "if it is, put quotes around it, and if not, give all rows as many cells";
}
