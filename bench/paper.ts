// Counts the single-commodity minimum-cost flows that each method takes as ε falls and K grows,
// beside the paper's bound. Counts are the same on any machine.
//
//   deno run -A bench/paper.ts

import { generate } from "../src/generate/generate.ts";
import type { SolutionDocument } from "../src/model/document.ts";
import type { Problem } from "../src/model/problem.ts";
import { solve, solveByPaper, verify } from "../src/mod.ts";

const NODES = 25;
const CASES: [commodities: number, epsilon: number][] = [
  [16, 0.1],
  [16, 0.03],
  [16, 0.01],
  [16, 0.003],
  [4, 0.03],
  [64, 0.03],
  [256, 0.03],
];

/** `K (ε⁻² + log K) log M log(K / ε)`, for one bound on the cost and without its constant. */
function paperBound(commodities: number, arcs: number, epsilon: number): number {
  const optimizations = commodities * (epsilon ** -2 + Math.log2(commodities)) * Math.log2(arcs);
  return optimizations * Math.log2(commodities / epsilon);
}

function solvesOf(problem: Problem, solution: SolutionDocument): number {
  const { fault } = verify(problem, solution);
  if (fault !== null || solution.status !== "solved") throw new Error(fault ?? solution.status);
  return solution.blockSolves;
}

const HEADER = ["K", "M", "ε", "Bound", "Paper, in turn", "Paper, seed 1", "Fast"];

/** Aligned as `deno fmt` would align it, so that the table can be pasted into docs/paper.md. */
function printTable(rows: number[][]): void {
  const texts = rows.map((row: number[]): string[] =>
    row.map((cell: number): string => cell.toLocaleString("en"))
  );
  const widths = HEADER.map((name: string, column: number): number =>
    Math.max(name.length, ...texts.map((row: string[]): number => row[column].length))
  );
  const rule = widths.map((width: number): string => ":".padStart(width, "-"));
  for (const row of [HEADER, rule, ...texts]) {
    const cells = row.map((cell: string, column: number): string => cell.padStart(widths[column]));
    console.log(`| ${cells.join(" | ")} |`);
  }
}

const rows: number[][] = [];
for (const [commodities, epsilon] of CASES) {
  // Commodities with several depots are flow blocks for the fast method too, so counts compare.
  const problem = generate({ kind: "depots", nodes: NODES, commodities });
  const arcs = problem.arcs.tail.length;
  rows.push([
    commodities,
    arcs,
    epsilon,
    Math.round(paperBound(commodities, arcs, epsilon)),
    solvesOf(problem, await solveByPaper(problem, { epsilon })),
    solvesOf(problem, await solveByPaper(problem, { epsilon, seed: 1 })),
    solvesOf(problem, await solve(problem, { epsilon, threads: 1 })),
  ]);
}
printTable(rows);
