// What a report's script is given. Both the writer and the browser import this file.

import type { Problem } from "../model/problem.ts";
import type { Solution } from "../model/solution.ts";

/** The data embedded in a report: packed, gzipped, and written in base64. */
export interface PageData {
  /** With the coordinates that the nodes are drawn at. */
  problem: Problem;
  /** With the flows of the listed commodities only. */
  solution: Solution;
  /** The arcs on the map. */
  drawn: Int32Array;
  /** The commodities that can be picked, the largest first. */
  listed: Int32Array;
  /** The arcs and bundles that are numbered on the map, as they are in the table. */
  ranked: number[];
  /** If infeasible: the arcs to blame. */
  blamed: number[];
}

/** The arcs of a row: the arc itself, or those of the bundle. */
export function arcsOfRow({ arcs: { bundle } }: Problem, row: number): number[] {
  if (row < bundle.length) return [row];
  return [...bundle.keys().filter((arc: number): boolean => bundle[arc] === row - bundle.length)];
}
