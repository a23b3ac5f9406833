import { checkCount } from "../../model/checks.ts";
import { integers } from "../../model/growable.ts";
import { type Mistakes, quote } from "../../model/mistakes.ts";
import { decode, isUtf8, type TextFile } from "../text/text_file.ts";
import { type Choices, listed, settleColumns } from "./columns.ts";
import { type DecimalMark, markShownBy, parseNumeral, saysUnlimited } from "./numerals.ts";
import { eachRecord, findHeader, type Header } from "./records.ts";
import { CONSTRAINT, type Layout, normalised, type Role, type TableKind } from "./roles.ts";

const NUMERIC: Role[] = ["cost", "capacity", "usage", "demand", "supply", "amount", "x", "y"];

/** What a table's numbers say of its decimal mark. */
export interface MarkSurvey {
  /** The mark that most of them prove. */
  proved?: DecimalMark;
  /** If none does: the first whose value depends on the mark. */
  unclear?: { cell: string; place: string };
}

/** The columns of a CSV file that play a role. Mistakes are placed at the row last moved to. */
export class Table {
  readonly name: string;
  readonly layout: Layout;
  readonly header: Header;
  /** The names of the columns that play no role. */
  readonly ignored: string[];
  mark: DecimalMark = "point";
  readonly #mistakes: Mistakes;
  readonly #note: (text: string) => void;
  readonly #columns: Map<Role, number>;
  readonly #cells = new Map<Role, string[]>();
  readonly #lines = integers();
  #row = 0;

  constructor(
    file: TextFile,
    kind: TableKind,
    choices: Choices,
    mistakes: Mistakes,
    note: (text: string) => void,
  ) {
    this.name = file.name;
    this.#mistakes = mistakes;
    this.#note = note;
    if (!isUtf8(file.bytes)) {
      note(`${file.name}: not UTF-8, so read as Windows-1252`);
      file = { name: file.name, bytes: new TextEncoder().encode(decode(file.bytes)) };
    }
    this.header = findHeader(file, kind, choices);
    const { names, line } = this.header;
    const { layout, columns } = settleColumns(`${file.name}, line ${line}`, names, kind, choices);
    this.layout = layout;
    this.#columns = columns;
    const used = new Set(columns.values());
    this.ignored = names.filter((name: string, at: number): boolean =>
      name !== "" && !used.has(at)
    );
    this.#describeColumns();
    this.#readRows(file);
  }

  get rowCount(): number {
    return this.#lines.length;
  }

  has(role: Role): boolean {
    return this.#columns.has(role);
  }

  /** The name of a role's column. */
  columnName(role: Role): string {
    return this.header.names[this.#columns.get(role)!];
  }

  /** Makes a row the one whose cells are read. */
  moveTo(row: number): void {
    this.#row = row;
    this.#mistakes.place = this.#place;
  }

  /** The cell as it is written; empty if the table has no such column. */
  cell(role: Role): string {
    return this.#cells.get(role)?.[this.#row] ?? "";
  }

  /** A cell that must not be empty. */
  text(role: Role): string {
    const cell = this.cell(role);
    if (cell === "") this.#mistakes.add(`${this.#describe(role)} is empty; fill it in`);
    return cell;
  }

  /** A cell's number. An empty cell is a mistake, unless it has a meaning. */
  number(role: Role, whenEmpty?: number): number {
    const cell = whenEmpty === undefined ? this.text(role) : this.cell(role);
    if (cell === "") return whenEmpty ?? 0;
    const value = parseNumeral(cell, this.mark);
    if (!Number.isNaN(value)) return value;
    const fix = markShownBy(cell)
      ? `, with a decimal ${this.mark} as in the rest of the table`
      : role === "capacity"
      ? ", or empty for no limit"
      : "";
    this.#mistakes.add(`${this.#describe(role)} is ${quote(cell)}; it must be a number${fix}`);
    return 0;
  }

  capacity(): number {
    if (saysUnlimited(this.cell("capacity"))) return Infinity;
    const capacity = this.number("capacity");
    return capacity === -1 ? Infinity : capacity;
  }

  surveyMarks(): MarkSurvey {
    const counts = { point: 0, comma: 0 };
    let unclear: MarkSurvey["unclear"];
    for (const role of NUMERIC) {
      this.#cells.get(role)?.forEach((cell: string, row: number): void => {
        const shown = markShownBy(cell);
        if (shown === "either") unclear ??= { cell, place: this.#place(row) };
        else if (shown) counts[shown]++;
      });
    }
    if (counts.point + counts.comma === 0) return { unclear };
    return { proved: counts.comma > counts.point ? "comma" : "point" };
  }

  readonly #place = (row: number = this.#row): string =>
    `${this.name}, line ${this.#lines.data[row]}`;

  #describe(role: Role): string {
    return `the cell in column ${quote(this.columnName(role))}`;
  }

  #describeColumns(): void {
    const taken = [...this.#columns.keys()].map((role: Role): string =>
      `${role} = ${quote(this.columnName(role))}`
    );
    const ignored = this.ignored.length > 0 ? `; ignored ${listed(this.ignored)}` : "";
    this.#note(`${this.name}: ${taken.join(", ")}${ignored}`);
    const suspect = this.ignored.filter((name: string): boolean =>
      CONSTRAINT.test(normalised(name))
    );
    if (suspect.length === 0) return;
    this.#note(
      `warning: ${this.name}: ${listed(suspect)} may be meant as a constraint, but has no effect`,
    );
  }

  #readRows(file: TextFile): void {
    const { names, line: headerLine, delimiter } = this.header;
    const mistakes = this.#mistakes;
    const needed = 1 + Math.max(...this.#columns.values());
    const kept = [...this.#columns].map(([role, column]: [Role, number]): [number, string[]] => {
      this.#cells.set(role, []);
      return [column, this.#cells.get(role)!];
    });
    let hasWarned = false;
    mistakes.place = (): string => this.name;
    eachRecord(file, delimiter, (cells: string[], line: number): void => {
      if (line <= headerLine) return;
      const width = 1 + cells.findLastIndex(Boolean);
      if (cells[0].startsWith("#")) {
        if (width === 1 || cells.length < needed) return;
        if (!hasWarned) {
          this.#note(`warning: ${this.name}, line ${line}: a full row is read even after a #`);
        }
        hasWarned = true;
      }
      if (cells.length < needed || width > names.length) {
        const fix = width > names.length
          ? `put quotes around a value with ${quote(delimiter)} in it, or name every column`
          : "give every column a cell, even an empty one";
        const cause = `the header has ${names.length} cells, but this row has ${cells.length}`;
        return mistakes.add(`${cause}; ${fix}`, `${this.name}, line ${line}`);
      }
      // An accent may be saved as one character or as two, and both look the same.
      for (const [column, list] of kept) list.push(cells[column].normalize());
      this.#lines.push(line);
      checkCount(mistakes, "rows", this.#lines.length);
    });
    if (this.rowCount === 0) mistakes.fail("there are no rows below the header");
  }
}
