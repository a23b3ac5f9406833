// Splits a table into records, and finds its delimiter and its header.

import { Buffer } from "node:buffer";
import { CsvError, type Options, parse } from "csv-parse/sync";
import { InputError } from "../../model/errors.ts";
import type { TextFile } from "../text/text_file.ts";
import { type Choices, type Fit, fitHeader } from "./columns.ts";
import type { TableKind } from "./roles.ts";

const DELIMITERS = [",", ";", "\t", "|"];

/** The header is looked for in this many records, so that a title may stand above it. */
const HEADER_RECORDS = 50;

const MOST_RECORD_BYTES = 2 ** 20;
const MOST_COLUMNS = 2 ** 14;

/** A table's header, and how the table is written. */
export interface Header {
  names: string[];
  line: number;
  delimiter: string;
}

/** The record, under any delimiter, that names the most roles. Among equals, the first widest. */
export function findHeader(file: TextFile, kind: TableKind, choices: Choices): Header {
  let best: Header = { names: [], line: 1, delimiter: "," };
  let bestScore = -Infinity;
  for (const delimiter of DELIMITERS) {
    const consider = (cells: string[], line: number): void => {
      const names = cells.slice(0, MOST_COLUMNS);
      names[0] = names[0].replace(/^(#+|~)\s*/, "").replace(/^"(.*)"$/, "$1");
      while (names.at(-1) === "") names.pop();
      const score = headerScore(names, fitHeader(names, kind, choices));
      if (score > bestScore) [best, bestScore] = [{ names, line, delimiter }, score];
    };
    try {
      eachRecord(file, delimiter, consider, { to: HEADER_RECORDS });
    } catch (error) {
      // Under the wrong delimiter quotes make no sense. Under the right one the fault recurs.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return best;
}

function headerScore(names: string[], { candidates, missing }: Fit): number {
  const named = [...candidates.values()].filter(([at]: number[]): boolean => names[at] !== "");
  const width = -1 / (2 + names.length);
  // A row of data may well lead from a node "Start" to a node "End".
  const hasNumbers = names.some((name: string): boolean => /^-?[\d.,]+$/.test(name));
  if (named.length < (hasNumbers ? 3 : 2)) return width;
  return (missing.length === 0 ? 100 : 0) + named.length + width;
}

/** Visits each record that is not empty, with its cells trimmed and the line on which it ends. */
export function eachRecord(
  { name, bytes }: TextFile,
  delimiter: string,
  visit: (cells: string[], line: number) => void,
  options: Options = {},
): void {
  let lastLine = 0;
  // The parser counts a CRLF within quotes as two lines.
  let surplus = 0;
  try {
    parse(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), {
      ...options,
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      relax_quotes: true,
      // Trimming would eat a tab that is a delimiter.
      trim: delimiter !== "\t",
      max_record_size: MOST_RECORD_BYTES,
      on_record(record: string[], { lines }: { lines: number }): null {
        if (lines - surplus > lastLine + 1) surplus += record.join().split("\r\n").length - 1;
        lastLine = lines - surplus;
        const cells = record.map((cell: string): string => cell.trim());
        if (cells.some(Boolean)) visit(cells, lastLine);
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === "CSV_MAX_RECORD_SIZE"
      ? "the row is longer than a megabyte; is a quote not closed?"
      : "a quote is not closed, or text follows it; inside quotes, write a quote twice";
    throw new InputError(`${name}, line ${lastLine + 1}: ${cause}`);
  }
}
