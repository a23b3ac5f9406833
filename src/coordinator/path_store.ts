import { layoutOf } from "../blocks/layout.ts";
import type { PathBatchResult, Pricing } from "../blocks/task.ts";
import type { Problem } from "../model/problem.ts";
import { seededRandom } from "../model/random.ts";
import type { MoveBuilder } from "./move_builder.ts";
import type { Moves } from "./moves.ts";
import { groupPairs } from "./pair_groups.ts";
import { PathForest } from "./path_forest.ts";
import type { PathState } from "./path_state.ts";
import { Swaps } from "./swaps.ts";

/** An unused path is kept for this many rounds, as prices may yet swing its way. */
const PATIENCE = 2;

/** The forest is pruned whenever it has grown by this factor. */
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
  readonly #forest: PathForest;
  /** By pair. */
  readonly #demand: Float64Array;
  readonly #arcCost: Float64Array;
  /** By arc: a random whole number, small enough for any path's sum to be exact. */
  readonly #arcPrint: Float64Array;
  #swaps?: Swaps;

  /** It keeps the state up to date. */
  constructor(problem: Problem, state: PathState) {
    const { pairCommodity } = layoutOf(problem), random = seededRandom(0);
    this.#state = state;
    this.#forest = new PathForest(state.forest);
    this.#demand = new Float64Array(pairCommodity.length)
      .map((_: number, pair: number): number => problem.commodities.demand[pairCommodity[pair]]);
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
    const { start, end, cost, tollFree } = this.#state, demand = this.#demand;
    const toBeat = new Float64Array(demand.length).fill(Infinity);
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
      if (best <= least) settled += demand[pair] * least;
    }
    return { toBeat, settled };
  }

  /** Takes in a round's new paths, and forgets those that have long been idle. */
  absorb(results: PathBatchResult[]): void {
    const state = this.#state, forest = this.#forest;
    this.#renewPaths(this.#graft(results));
    if (state.prunedSize === 0) {
      // The first round has no tolls.
      state.tollFree = state.cost.slice();
      state.prunedSize = forest.size;
    } else if (forest.size > OVERGROWN * state.prunedSize) {
      forest.prune(state.end);
      state.prunedSize = forest.size;
    }
    state.forest = forest.steps;
  }

  offerMoves(builder: MoveBuilder, costWeight: number): void {
    const { forest: walled, ends } = this.#forest.abridge(builder.isWalled, this.#state.end);
    const printTo = this.#forest.lengths(this.#arcPrint, walled);
    const print = new Float64Array(ends.length);
    for (let path = 0; path < ends.length; path++) print[path] = printTo[ends[path]];
    this.#swaps = new Swaps(this.#state, groupPairs(this.#state, print));
    this.#swaps.offer(builder, walled, ends, costWeight);
  }

  /** Adopts the flows that the offered moves have come to. */
  adopt({ amount }: Moves): void {
    this.#swaps?.adopt(amount, this.#demand);
  }

  /** Adds the pairs' flow to `arcFlow`. */
  spread(arcFlow: Float64Array): void {
    this.#forest.spread(this.#state.end, this.#state.flow, arcFlow);
  }

  #graft(results: PathBatchResult[]): Offers {
    const forest = this.#forest, pairCount = this.#demand.length;
    const offers = { end: new Int32Array(pairCount), cost: new Float64Array(pairCount), count: 0 };
    let steps = 0;
    for (const result of results) steps += result.forest.arc.length;
    forest.reserve(steps);
    for (const { pairs, ends, forest: trees } of results) {
      const offset = forest.graft(trees), costTo = forest.lengths(this.#arcCost, trees);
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
