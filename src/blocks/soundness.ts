import type { Problem } from "../model/problem.ts";
import { layoutOf } from "./layout.ts";
import type { Batch, BatchResult, FlowOptimum, PathBatch, PathBatchResult } from "./task.ts";

/**
 * Whether something from outside this process has the shape of a batch's result, with every index
 * in range, so that the coordinator can take it in without crashing or looping.
 */
export function isSoundResult(
  problem: Problem,
  batch: Batch,
  value: unknown,
): value is BatchResult {
  const result = value as BatchResult | null | undefined;
  if (batch.kind === "paths") return result?.kind === "paths" && arePaths(problem, batch, result);
  return result?.kind === "flows" && Array.isArray(result.optima) &&
    result.optima.length === batch.end - batch.first &&
    result.optima.every((optimum: FlowOptimum | string): boolean =>
      optimum === "unroutable" || optimum === "unbounded" || isFlow(problem, optimum as FlowOptimum)
    );
}

function arePaths(problem: Problem, batch: PathBatch, result: PathBatchResult): boolean {
  const { pairStart } = layoutOf(problem);
  const { value, unroutable, pairs, ends, forest } = result;
  const [first, end] = [pairStart[batch.first], pairStart[batch.end]];
  if (
    !Number.isFinite(value) || !areWithin(unroutable, first, end) ||
    !areWithin(pairs, first, end) || !ascends(pairs) ||
    !areWithin(forest?.arc, 0, Math.max(1, problem.arcs.tail.length)) ||
    !areWithin(ends, 1, forest.arc.length) || ends.length !== pairs.length ||
    !(forest.previous instanceof Int32Array) || forest.previous.length !== forest.arc.length
  ) return false;
  for (let step = 1; step < forest.previous.length; step++) {
    if (forest.previous[step] < 0 || forest.previous[step] >= step) return false;
  }
  return forest.previous.length > 0;
}

function isFlow({ arcs }: Problem, optimum: FlowOptimum | null): boolean {
  return Number.isFinite(optimum?.value) && optimum?.vertex?.tree instanceof Int32Array &&
    areAmountsOnArcs(optimum.vertex.amounts, optimum.vertex.arcs, arcs.tail.length) &&
    areAmountsOnArcs(optimum.savings, optimum.fullArcs, arcs.tail.length);
}

function areAmountsOnArcs(amounts: Float64Array, arcs: Int32Array, arcCount: number): boolean {
  return areWithin(arcs, 0, arcCount) && amounts instanceof Float64Array &&
    amounts.length === arcs.length &&
    amounts.every((amount: number): boolean => amount >= 0 && amount < Infinity);
}

function areWithin(indices: unknown, first: number, end: number): boolean {
  if (!(indices instanceof Int32Array)) return false;
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] < first || indices[i] >= end) return false;
  }
  return true;
}

function ascends(indices: Int32Array): boolean {
  for (let i = 1; i < indices.length; i++) if (indices[i] <= indices[i - 1]) return false;
  return true;
}
