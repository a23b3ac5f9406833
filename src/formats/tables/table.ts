import { checkCount } from "../../model/checks.ts";
import { integers } from "../../model/growable.ts";
import { type Mistakes, quote } from "../../model/mistakes.ts";
import { decode, isUtf8, type TextFile } from "../text/text_file.ts";
import { asShown, isFormulaError } from "./cells.ts";
import { type Choices, listed, settleColumns } from "./columns.ts";
import {
  currencyOf,
  type DecimalMark,
  markShownBy,
  parseNumeral,
  saysUnlimited,
} from "./numerals.ts";
import { eachRecord, findHeader, type Header } from "./records.ts";
import {
  CONSTRAINT,
  type Layout,
  normalised,
  NUMERIC,
  type Role,
  type TableKind,
} from "./roles.ts";
import { RowScreen } from "./row_screen.ts";

/** What a table's numbers say of its decimal mark. */
export interface MarkSurvey {
  /** The mark that most of them prove. */
  proved?: DecimalMark;
  /** The first whose value depends on the mark. */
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
  #currency: string | undefined;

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

  lineOf(row: number): number {
    return this.#lines.data[row];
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
    else if (isFormulaError(cell)) {
      this.#mistakes.add(`${this.#describe(role)} is ${quote(cell)}; mend the formula behind it`);
    }
    return cell;
  }

  /** A cell's number. An empty cell is a mistake, unless it has a meaning. */
  number(role: Role, whenEmpty?: number): number {
    const cell = this.cell(role);
    if (cell === "" && whenEmpty !== undefined) return whenEmpty;
    if (this.text(role) === "" || isFormulaError(cell)) return 0;
    if (role === "cost") this.#checkCurrency(cell);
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

  /** A coordinate with either decimal mark, or NaN. It serves only for drawing. */
  coordinate(role: Role): number {
    const cell = this.cell(role), value = parseNumeral(cell, this.mark);
    return /^-?\d+[.,]\d+$/.test(cell) ? Number(cell.replace(",", ".")) : value;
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
    return { proved: counts.comma > counts.point ? "comma" : "point", unclear };
  }

  readonly #place = (row: number = this.#row): string => `${this.name}, line ${this.lineOf(row)}`;

  #describe(role: Role): string {
    return `the cell in column ${quote(this.columnName(role))}`;
  }

  #checkCurrency(cell: string): void {
    const currency = currencyOf(cell);
    if (currency === undefined || currency === (this.#currency ??= currency)) return;
    this.#mistakes.add(
      `${this.#describe("cost")} is ${quote(cell)}, but an earlier one is in ${this.#currency}; ` +
        "give all costs in one currency",
    );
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
    const mistakes = this.#mistakes;
    const screen = new RowScreen(this.name, this.header, this.#columns, mistakes, this.#note);
    const kept = [...this.#columns].map(([role, column]: [Role, number]): [number, string[]] => {
      this.#cells.set(role, []);
      return [column, this.#cells.get(role)!];
    });
    mistakes.place = (): string => this.name;
    eachRecord(file, this.header.delimiter, (cells: string[], line: number): void => {
      if (line <= this.header.line || !screen.admits(cells, line)) return;
      for (const [column, list] of kept) list.push(asShown(cells[column]));
      this.#lines.push(line);
      checkCount(mistakes, "rows", this.#lines.length);
    });
    screen.finish();
    if (this.rowCount === 0) mistakes.fail("there are no rows below the header");
  }
}
