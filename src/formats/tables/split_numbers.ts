// An unquoted comma in a number makes two cells of it and pushes the others along. The row stays
// within the header's width if its last column was left out, so only the other rows give it away.

import { type DecimalMark, parseNumeral, saysUnlimited } from "./numerals.ts";

const HEAD = /^\D{0,4}\d+$/, TAIL = /^\d/;
/** How digits go on after a comma that groups them. Most cells are spared a parse by failing it. */
const GROUP = /^(\d{3}(?!\d)|\d\d,)/;

/** Two neighbouring cells that may be one number. */
export interface SplitNumber {
  /** The cells, with the comma between them. */
  text: string;
  /** Whether the comma would group thousands, which two numbers seldom look like by chance. */
  groupsThousands: boolean;
}

/** The likeliest such cells, given that the `numeric` columns must then still hold numbers. */
export function findSplitNumber(cells: string[], numeric: number[]): SplitNumber | undefined {
  let found: SplitNumber | undefined;
  for (const at of numeric) {
    if (!HEAD.test(cells[at]) || !TAIL.test(cells[at + 1])) continue;
    if (!numeric.every((other: number): boolean => other <= at || isAmount(cells[other + 1]))) {
      continue;
    }
    const text = `${cells[at]},${cells[at + 1]}`;
    if (GROUP.test(cells[at + 1]) && isNumber(text, "point")) {
      return { text, groupsThousands: true };
    }
    if (found === undefined && isNumber(text, "comma")) found = { text, groupsThousands: false };
  }
  return found;
}

function isAmount(cell: string): boolean {
  return isNumber(cell, "point") || saysUnlimited(cell);
}

function isNumber(text: string, mark: DecimalMark): boolean {
  return !Number.isNaN(parseNumeral(text, mark));
}
