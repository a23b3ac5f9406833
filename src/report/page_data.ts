// What a report's script is given. Both the writer and the browser import this file.

import type { Problem } from "../model/problem.ts";
import { rowKind, rowNode } from "../model/rows.ts";
import type { Plan } from "./plan/plan.ts";
import { rankedTable } from "./tables/bottlenecks.ts";
import { planTables } from "./tables/plan_tables.ts";
import type { Table } from "./tables/table.ts";

/** The data embedded in a report. Its nodes have the coordinates that they are drawn at. */
export interface PageData extends Plan {
  /** The arcs on the map. */
  drawn: Int32Array;
  /** The rows that are numbered on the map, as they are in the table. */
  ranked: number[];
  /** If infeasible: the rows to blame. */
  blamed: number[];
  /** If infeasible, and those alone do not prove it: the rows that have a part in the proof. */
  implicated: number[];
}

/** The page's tables. That of the bottlenecks is there even to say that there are none. */
export function pageTables(data: PageData): Table[] {
  if (data.solution.arcFlow === null) return [rankedTable(data.problem, data.ranked)];
  return planTables(data).filter(({ id, rows, shown = rows }: Table): boolean =>
    shown.length > 0 || id === "bottlenecks"
  );
}

/** The arcs of a row: the arc itself, those of the bundle, or those into and out of the hub. */
export function arcsOfRow(problem: Problem, row: number): number[] {
  const { tail, head, bundle } = problem.arcs, kind = rowKind(problem, row);
  if (kind === "arc") return [row];
  const node = kind === "node" ? rowNode(problem, row) : -1;
  const belongs = (arc: number): boolean =>
    node < 0 ? bundle[arc] === row - bundle.length : tail[arc] === node || head[arc] === node;
  return [...bundle.keys().filter(belongs)];
}
