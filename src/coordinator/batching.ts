import { layoutOf } from "../blocks/layout.ts";
import type { Batch, FlowVertex } from "../blocks/task.ts";
import type { Problem } from "../model/problem.ts";

/** Consecutive blocks. */
export type Range = [first: number, end: number];

/** Enough to keep dozens of workers busy to the end of a round. */
const MOST_BATCHES = 128;

/** A batch should scan at least this many arcs, or it is not worth sending anywhere. */
const LEAST_BATCH_ARCS = 100_000;

/** A flow block passes over its arcs many times, and a search at most once. */
const FLOW_PASSES = 10;

/** Roughly how many arcs a round scans. */
export function roundSize(problem: Problem): { paths: number; flows: number } {
  const { originNode, flowCommodity } = layoutOf(problem);
  const { ownStart, onlyListedArcs } = problem.commodities;
  const arcCount = problem.arcs.tail.length;
  let flowArcs = 0;
  for (const k of flowCommodity) {
    flowArcs += onlyListedArcs[k] ? ownStart[k + 1] - ownStart[k] : arcCount;
  }
  return { paths: originNode.length * arcCount, flows: FLOW_PASSES * flowArcs };
}

/** Cuts a round into batches, the same way on every machine. */
export function cutIntoBatches(
  problem: Problem,
  toBeat: Float64Array,
  starts: (FlowVertex | null)[],
): Batch[] {
  const { pairStart } = layoutOf(problem);
  const batches: Batch[] = [];
  for (const [first, end] of ranges(starts.length, roundSize(problem).flows)) {
    batches.push({ kind: "flows", first, end, starts: starts.slice(first, end) });
  }
  for (const [first, end] of originRanges(problem)) {
    batches.push({
      kind: "paths",
      first,
      end,
      toBeat: toBeat.slice(pairStart[first], pairStart[end]),
    });
  }
  return batches;
}

/** The origins of each batch of paths. A saved state keeps its paths by these ranges. */
export function originRanges(problem: Problem): Range[] {
  return [...ranges(layoutOf(problem).originNode.length, roundSize(problem).paths)];
}

function* ranges(blocks: number, arcs: number): Generator<Range> {
  const count = Math.min(blocks, MOST_BATCHES, Math.max(1, Math.floor(arcs / LEAST_BATCH_ARCS)));
  for (let i = 0; i < count; i++) {
    yield [Math.floor(i * blocks / count), Math.floor((i + 1) * blocks / count)];
  }
}
