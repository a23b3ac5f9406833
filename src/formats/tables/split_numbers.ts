// An unquoted comma in a number makes two cells of it and pushes the others along. The row stays
// within the header's width if its last column was left out, so only the other rows give it away.

import { parseNumeral, saysUnlimited } from "./numerals.ts";

const HEAD = /^\D{0,4}\d+$/, TAIL = /^\d/;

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
    if (!Number.isNaN(parseNumeral(text, "point"))) return { text, groupsThousands: true };
    if (!Number.isNaN(parseNumeral(text, "comma"))) found ??= { text, groupsThousands: false };
  }
  return found;
}

function isAmount(cell: string): boolean {
  return saysUnlimited(cell) || !Number.isNaN(parseNumeral(cell, "point"));
}
