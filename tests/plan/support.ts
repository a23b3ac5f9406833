import { assertEquals } from "@std/assert";
import { solve, verify } from "../../src/mod.ts";

/** Solves on one thread, and holds the solution to the verifier. */
export async function verified(problem, goal = {}) {
  const solution = await solve(problem, { threads: 1, ...goal });
  assertEquals(verify(problem, solution).fault, null);
  return solution;
}

/** Every amount in a solution's `paths` and `flows`. */
export function amountsOf({ commodities }): number[] {
  return commodities.flatMap(({ paths, flows }) => (paths ?? flows).map(({ flow }) => flow));
}

export function extraPaths({ commodities }): number {
  return commodities.reduce((sum, { paths }) => sum + Math.max(0, paths.length - 1), 0);
}

/** Parallel arcs from A to B, each given as its cost and capacity. */
export function lanes(...terms: [number, number | null][]) {
  return terms.map(([cost, capacity]) => ({ from: "A", to: "B", cost, capacity }));
}

export const pair = (demand: number, fields = {}) => ({ from: "A", to: "B", demand, ...fields });
