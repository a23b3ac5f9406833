import { layoutOf } from "../blocks/layout.ts";
import type { PathBatchResult, Pricing } from "../blocks/task.ts";
import type { Problem } from "../model/problem.ts";
import { seededRandom } from "../model/random.ts";
import type { MoveBuilder } from "./move_builder.ts";
import type { Moves } from "./moves.ts";
import { groupPairs } from "./pair_groups.ts";
import { bareForest, lengthsIn, PathForest } from "./path_forest.ts";
import type { Grove, PathState } from "./path_state.ts";
import { Swaps } from "./swaps.ts";

/** An unused path is kept for this many rounds, as prices may yet swing its way. */
const PATIENCE = 2;

/** A forest is pruned whenever it has grown by this factor. */
const OVERGROWN = 1.3;

/** A round's new paths, by pair. A pair that has none ends at step 0. */
interface Offers {
  end: Int32Array;
  cost: Float64Array;
  count: number;
}

/** Keeps the paths that plain pairs use, and offers swaps between them as moves. */
export class PathStore {
  readonly #state: PathState;
  /** By grove. */
  readonly #forests: PathForest[];
  /** All paths, with only their walled arcs. */
  readonly #walled = new PathForest(bareForest());
  /** By pair. */
  readonly #demand: Float64Array;
  readonly #arcCost: Float64Array;
  /** By arc: a random whole number, small enough for any path's sum to be exact. */
  readonly #arcPrint: Float64Array;
  readonly #nodeCount: number;
  #swaps?: Swaps;

  /** It keeps the state up to date. */
  constructor(problem: Problem, state: PathState) {
    const { pairCommodity } = layoutOf(problem), random = seededRandom(0);
    this.#state = state;
    this.#forests = state.groves.map(({ forest }: Grove): PathForest => new PathForest(forest));
    this.#demand = new Float64Array(pairCommodity.length)
      .map((_: number, pair: number): number => problem.commodities.demand[pairCommodity[pair]]);
    this.#nodeCount = problem.nodes.closed.length;
    this.#arcCost = problem.arcs.cost;
    this.#arcPrint = problem.arcs.cost.map((): number => random() * 2 ** 32);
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
    const { groves, start, end, cost, tollFree } = this.#state, demand = this.#demand;
    const toBeat = new Float64Array(demand.length).fill(Infinity);
    let settled = 0;
    if (tollFree.length === 0) return { toBeat, settled };
    for (const { forest, firstPair, endPair } of groves) {
      const tollTo = lengthsIn(forest, tolls);
      for (let pair = firstPair; pair < endPair; pair++) {
        let best = Infinity;
        for (let path = start[pair]; path < start[pair + 1]; path++) {
          best = Math.min(best, costWeight * cost[path] + tollTo[end[path]]);
        }
        best -= margin * Math.abs(best);
        const least = costWeight * tollFree[pair];
        toBeat[pair] = best > least ? best : -Infinity;
        if (best <= least) settled += demand[pair] * least;
      }
    }
    return { toBeat, settled };
  }

  /** Takes in a round's new paths, and forgets those that have long been idle. */
  absorb(results: PathBatchResult[]): void {
    const state = this.#state;
    this.#renewPaths(this.#graft(results));
    // The first round has no tolls.
    if (state.tollFree.length === 0) state.tollFree = state.cost.slice();
    state.groves.forEach((grove: Grove, index: number): void => {
      const forest = this.#forests[index];
      grove.prunedSize ||= forest.size;
      if (forest.size > OVERGROWN * grove.prunedSize) {
        forest.prune(this.#partOf(grove, state.end));
        grove.prunedSize = forest.size;
      }
      grove.forest = forest.steps;
    });
  }

  offerMoves(builder: MoveBuilder, costWeight: number): void {
    const ends = this.#state.end.slice();
    this.#walled.clear();
    for (const grove of this.#state.groves) {
      this.#walled.graftAbridged(grove.forest, builder.isWalled, this.#partOf(grove, ends));
    }
    const walled = this.#walled.steps, printTo = lengthsIn(walled, this.#arcPrint);
    const print = new Float64Array(ends.length);
    for (let path = 0; path < ends.length; path++) print[path] = printTo[ends[path]];
    this.#swaps = new Swaps(this.#state, groupPairs(this.#state, print), this.#nodeCount);
    this.#swaps.offer(builder, walled, ends, costWeight);
  }

  /** Adopts the flows that the offered moves have come to. */
  adopt({ amount }: Moves): void {
    this.#swaps?.adopt(amount, this.#demand);
  }

  /** Adds the pairs' flow to `arcFlow`. */
  spread(arcFlow: Float64Array): void {
    const { groves, end, flow } = this.#state;
    groves.forEach((grove: Grove, index: number): void =>
      this.#forests[index].spread(this.#partOf(grove, end), this.#partOf(grove, flow), arcFlow)
    );
  }

  /** A grove's part of an array by path. */
  #partOf<T extends Int32Array | Float64Array>({ firstPair, endPair }: Grove, byPath: T): T {
    const { start } = this.#state;
    return byPath.subarray(start[firstPair], start[endPair]) as T;
  }

  #graft(results: PathBatchResult[]): Offers {
    const pairCount = this.#demand.length;
    const offers = { end: new Int32Array(pairCount), cost: new Float64Array(pairCount), count: 0 };
    for (const [index, { pairs, ends, forest: trees }] of results.entries()) {
      const offset = this.#forests[index].graft(trees), costTo = lengthsIn(trees, this.#arcCost);
      for (let i = 0; i < pairs.length; i++) {
        offers.end[pairs[i]] = offset + ends[i];
        offers.cost[pairs[i]] = costTo[ends[i]];
      }
      offers.count += pairs.length;
    }
    return offers;
  }

  #renewPaths(offers: Offers): void {
    const state = this.#state, demand = this.#demand;
    const { start, end: oldEnd, flow: oldFlow, cost: oldCost, idle: oldIdle } = state;
    const room = oldEnd.length + offers.count;
    const end = new Int32Array(room), idle = new Uint8Array(room);
    const flow = new Float64Array(room), cost = new Float64Array(room);
    let count = 0;
    for (let pair = 0, old = 0; pair < demand.length; pair++) {
      const first = count;
      for (; old < start[pair + 1]; old++) {
        if (oldFlow[old] === 0 && oldIdle[old] >= PATIENCE) continue;
        end[count] = oldEnd[old];
        flow[count] = oldFlow[old];
        cost[count] = oldCost[old];
        idle[count++] = oldFlow[old] === 0 ? oldIdle[old] + 1 : 0;
      }
      if (offers.end[pair] > 0) {
        if (count === first) flow[count] = demand[pair];
        cost[count] = offers.cost[pair];
        end[count++] = offers.end[pair];
      }
      start[pair] = first;
    }
    start[demand.length] = count;
    state.end = end.subarray(0, count);
    state.flow = flow.subarray(0, count);
    state.cost = cost.subarray(0, count);
    state.idle = idle.subarray(0, count);
  }
}
