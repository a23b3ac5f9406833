import { type Layout, layoutOf } from "../blocks/layout.ts";
import type { Forest, PathBatchResult, Pricing } from "../blocks/task.ts";
import type { Problem } from "../model/problem.ts";
import type { MoveBuilder } from "./move_builder.ts";
import type { Moves } from "./moves.ts";
import { PathForest } from "./path_forest.ts";
import { offerSwaps } from "./swaps.ts";

/** The paths of the plain pairs, with their flows. */
export interface PathState {
  forest: Forest;
  /** The forest's size when it was last pruned. */
  prunedSize: number;
  /** Pair p owns the paths from `start[p]` up to `start[p + 1]`. */
  start: Int32Array;
  end: Int32Array;
  flow: Float64Array;
  /** Per unit of flow. */
  cost: Float64Array;
  /** For how many rounds a path has carried nothing. */
  idle: Uint8Array;
  /** By pair: its distance without tolls. Empty before the first round. */
  tollFree: Float64Array;
}

/** An unused path is kept for this many rounds, as prices may yet swing its way. */
const PATIENCE = 2;

/** The state before the first round. */
export function noPaths(problem: Problem): PathState {
  return {
    forest: { previous: new Int32Array(1), arc: new Int32Array(1) },
    prunedSize: 0,
    start: new Int32Array(layoutOf(problem).pairCommodity.length + 1),
    end: new Int32Array(0),
    flow: new Float64Array(0),
    cost: new Float64Array(0),
    idle: new Uint8Array(0),
    tollFree: new Float64Array(0),
  };
}

/** Keeps the paths that plain pairs use, and offers swaps between them as moves. */
export class PathStore {
  readonly #problem: Problem;
  readonly #layout: Layout;
  readonly #forest: PathForest;
  readonly #state: PathState;
  /** The path behind each variable of the latest moves. */
  #variablePath: Int32Array = new Int32Array(0);
  #firstVariable = 0;

  /** It keeps the state up to date. */
  constructor(problem: Problem, state: PathState) {
    this.#problem = problem;
    this.#layout = layoutOf(problem);
    this.#state = state;
    this.#forest = new PathForest(state.forest);
  }

  /**
   * What a new path must beat for each pair: its best one, less the relative `margin`. Tolls only
   * lengthen paths, so a pair that is that close to its toll-free distance needs no search; the
   * sum of demand × distance for those comes back as `settled`.
   */
  lengthsToBeat(
    { costWeight, tolls }: Pricing,
    margin: number,
  ): { toBeat: Float64Array; settled: number } {
    const { start, end, cost, tollFree } = this.#state;
    const { pairCommodity } = this.#layout;
    const { demand } = this.#problem.commodities;
    const toBeat = new Float64Array(pairCommodity.length).fill(Infinity);
    const tollTo = this.#forest.lengths(tolls);
    let settled = 0;
    for (let pair = 0; pair < tollFree.length; pair++) {
      let best = Infinity;
      for (let path = start[pair]; path < start[pair + 1]; path++) {
        best = Math.min(best, costWeight * cost[path] + tollTo[end[path]]);
      }
      best -= margin * Math.abs(best);
      const least = costWeight * tollFree[pair];
      toBeat[pair] = best > least ? best : -Infinity;
      if (best <= least) settled += demand[pairCommodity[pair]] * least;
    }
    return { toBeat, settled };
  }

  /** Takes in a round's new paths, and forgets those that have long been idle. */
  absorb(results: PathBatchResult[]): void {
    const state = this.#state, forest = this.#forest;
    const { pairCommodity } = this.#layout;
    const offered = new Int32Array(pairCommodity.length);
    const offeredCost = new Float64Array(pairCommodity.length);
    let room = state.end.length, steps = 0;
    for (const result of results) steps += result.forest.arc.length;
    // The first paths are most of what there will ever be; room to spare saves copying them.
    forest.reserve(state.prunedSize === 0 ? Math.ceil(1.5 * steps) : steps);
    for (const { pairs, ends, forest: trees } of results) {
      const offset = forest.graft(trees);
      const length = forest.lengths(this.#problem.arcs.cost, trees);
      for (let i = 0; i < pairs.length; i++) {
        offered[pairs[i]] = offset + ends[i];
        offeredCost[pairs[i]] = length[ends[i]];
      }
      room += pairs.length;
    }

    const { start, end: oldEnd, flow: oldFlow, cost: oldCost, idle: oldIdle } = state;
    const cost = new Float64Array(room);
    const end = new Int32Array(room), flow = new Float64Array(room), idle = new Uint8Array(room);
    let count = 0;
    for (let pair = 0, old = 0; pair < offered.length; pair++) {
      const first = count;
      for (; old < start[pair + 1]; old++) {
        if (oldFlow[old] === 0 && oldIdle[old] >= PATIENCE) continue;
        end[count] = oldEnd[old];
        flow[count] = oldFlow[old];
        cost[count] = oldCost[old];
        idle[count++] = oldFlow[old] === 0 ? oldIdle[old] + 1 : 0;
      }
      if (offered[pair] > 0) {
        if (count === first) flow[count] = this.#problem.commodities.demand[pairCommodity[pair]];
        cost[count] = offeredCost[pair];
        end[count++] = offered[pair];
      }
      start[pair] = first;
    }
    start[offered.length] = count;
    state.end = end.subarray(0, count);
    state.flow = flow.subarray(0, count);
    state.cost = cost.subarray(0, count);
    state.idle = idle.subarray(0, count);

    if (state.prunedSize === 0) this.#noteFirstPaths();
    else if (forest.size > 1.3 * state.prunedSize) {
      forest.prune(state.end);
      state.prunedSize = forest.size;
    }
    state.forest = forest.steps;
  }

  /** Adds to each arc the most that swaps could move onto it. */
  addInflow(inflow: Float64Array): void {
    const { start, end, flow } = this.#state;
    const { pairCommodity } = this.#layout, { demand } = this.#problem.commodities;
    const elsewhere = new Float64Array(end.length);
    for (let pair = 0; pair < pairCommodity.length; pair++) {
      for (let path = start[pair]; path < start[pair + 1]; path++) {
        elsewhere[path] = Math.max(0, demand[pairCommodity[pair]] - flow[path]);
      }
    }
    this.#forest.spread(end, elsewhere, inflow);
  }

  offerMoves(builder: MoveBuilder, costWeight: number): void {
    const walled = this.#forest.abridge(builder.isWalled);
    this.#firstVariable = builder.variableCount;
    this.#variablePath = offerSwaps(this.#state, walled, builder, costWeight);
  }

  /** Adopts the flows that the moves have come to. */
  adopt({ amount }: Moves): void {
    const paths = this.#variablePath, { flow } = this.#state;
    for (let i = 0; i < paths.length; i++) flow[paths[i]] = amount[this.#firstVariable + i];
  }

  /** Adds the pairs' flow to `arcFlow`. */
  spread(arcFlow: Float64Array): void {
    this.#forest.spread(this.#state.end, this.#state.flow, arcFlow);
  }

  /** The first round has no tolls, so its paths give the toll-free distances. */
  #noteFirstPaths(): void {
    const state = this.#state;
    state.tollFree = state.cost.slice();
    state.prunedSize = this.#forest.size;
  }
}
