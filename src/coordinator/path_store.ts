import { type Layout, layoutOf } from "../blocks/layout.ts";
import type { Forest, PathBatchResult } from "../blocks/task.ts";
import { integers } from "../model/growable.ts";
import type { Problem } from "../model/problem.ts";
import type { MoveBuilder, Moves } from "./moves.ts";
import { PathForest } from "./path_forest.ts";

/** The paths of the plain pairs, with their flows. */
export interface PathState {
  forest: Forest;
  /** The forest's size when it was last pruned. */
  prunedSize: number;
  /** Pair p owns the paths from `start[p]` up to `start[p + 1]`. */
  start: Int32Array;
  end: Int32Array;
  flow: Float64Array;
  /** For how many rounds a path has carried nothing. */
  idle: Uint8Array;
  /** By pair: its distance without tolls. Empty before the first round. */
  tollFree: Float64Array;
}

/** An unused path is kept for this many rounds, as prices may yet swing its way. */
const PATIENCE = 2;

/** Keeps the paths that plain pairs use, and offers swaps between them as moves. */
export class PathStore {
  readonly #problem: Problem;
  readonly #layout: Layout;
  readonly #forest: PathForest;
  readonly #state: PathState;
  /** The path behind each variable of the latest moves. */
  readonly #variablePath = integers();
  #firstVariable = 0;

  constructor(problem: Problem, state?: PathState) {
    this.#problem = problem;
    this.#layout = layoutOf(problem);
    this.#state = state ?? {
      forest: { previous: new Int32Array(1), arc: new Int32Array(1) },
      prunedSize: 0,
      start: new Int32Array(this.#layout.pairCommodity.length + 1),
      end: new Int32Array(0),
      flow: new Float64Array(0),
      idle: new Uint8Array(0),
      tollFree: new Float64Array(0),
    };
    this.#forest = new PathForest(this.#state.forest);
  }

  get state(): PathState {
    return { ...this.#state, forest: this.#forest.steps };
  }

  /**
   * What a new path must beat for each pair: its best one, less the relative `margin`. Tolls only
   * lengthen paths, so a pair that is that close to its toll-free distance needs no search; the
   * sum of demand × distance for those comes back as `settled`.
   */
  lengthsToBeat(
    arcLength: Float64Array,
    costWeight: number,
    margin: number,
  ): { toBeat: Float64Array; settled: number } {
    const { start, end, tollFree } = this.#state;
    const { pairCommodity } = this.#layout;
    const { demand } = this.#problem.commodities;
    const toBeat = new Float64Array(pairCommodity.length).fill(Infinity);
    const length = this.#forest.lengths(arcLength);
    let settled = 0;
    for (let pair = 0; pair < tollFree.length; pair++) {
      let best = Infinity;
      for (let path = start[pair]; path < start[pair + 1]; path++) {
        if (length[end[path]] < best) best = length[end[path]];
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
    let room = state.end.length, steps = 0;
    for (const result of results) steps += result.forest.arc.length;
    // The first paths are most of what there will ever be; room to spare saves copying them.
    forest.reserve(state.prunedSize === 0 ? Math.ceil(1.5 * steps) : steps);
    for (const { pairs, ends, forest: trees } of results) {
      const offset = forest.graft(trees);
      for (let i = 0; i < pairs.length; i++) offered[pairs[i]] = offset + ends[i];
      room += pairs.length;
    }

    const { start, end: oldEnd, flow: oldFlow, idle: oldIdle } = state;
    const end = new Int32Array(room), flow = new Float64Array(room), idle = new Uint8Array(room);
    let count = 0;
    for (let pair = 0, old = 0; pair < offered.length; pair++) {
      const first = count;
      for (; old < start[pair + 1]; old++) {
        if (oldFlow[old] === 0 && oldIdle[old] >= PATIENCE) continue;
        end[count] = oldEnd[old];
        flow[count] = oldFlow[old];
        idle[count++] = oldFlow[old] === 0 ? oldIdle[old] + 1 : 0;
      }
      if (offered[pair] > 0) {
        if (count === first) flow[count] = this.#problem.commodities.demand[pairCommodity[pair]];
        end[count++] = offered[pair];
      }
      start[pair] = first;
    }
    start[offered.length] = count;
    state.end = end.subarray(0, count);
    state.flow = flow.subarray(0, count);
    state.idle = idle.subarray(0, count);

    if (state.prunedSize === 0) this.#noteFirstPaths();
    else if (forest.size > 1.3 * state.prunedSize) {
      forest.prune(state.end);
      state.prunedSize = forest.size;
    }
  }

  /** Offers swaps between each pair's fullest path and its others. */
  offerMoves(builder: MoveBuilder, costWeight: number): void {
    const { start, end, flow } = this.#state;
    const { previous, arc } = this.#forest.steps;
    const { cost } = this.#problem.arcs;
    const onBase = new Int32Array(cost.length), onOther = new Int32Array(cost.length);
    this.#variablePath.length = 0;
    this.#firstVariable = builder.variableCount;
    let stamp = 0;
    const swaps = (
      base: number,
      first: number,
      last: number,
      skip: number,
      variable: number,
    ): void => {
      const baseStamp = ++stamp;
      for (let step = end[base]; step > 0; step = previous[step]) onBase[arc[step]] = baseStamp;
      for (let path = first; path < last; path++) {
        if (path === base || path === skip) continue;
        const otherStamp = ++stamp;
        let change = 0;
        for (let step = end[path]; step > 0; step = previous[step]) {
          onOther[arc[step]] = otherStamp;
          if (onBase[arc[step]] === baseStamp) continue;
          builder.cross(arc[step], 1);
          change += cost[arc[step]];
        }
        for (let step = end[base]; step > 0; step = previous[step]) {
          if (onOther[arc[step]] === otherStamp) continue;
          builder.cross(arc[step], -1);
          change -= cost[arc[step]];
        }
        builder.change(variable + path, 1);
        builder.change(variable + base, -1);
        builder.close(costWeight * change);
      }
    };
    for (let pair = 0; pair + 1 < start.length; pair++) {
      const first = start[pair], last = start[pair + 1];
      if (last - first < 2) continue;
      const variable = builder.variableCount - first;
      let fullest = first, second = -1;
      for (let path = first; path < last; path++) {
        builder.variable(flow[path], Infinity);
        this.#variablePath.push(path);
        if (flow[path] > flow[fullest]) fullest = path;
      }
      for (let path = first; path < last; path++) {
        if (path !== fullest && flow[path] > (second < 0 ? 0 : flow[second])) second = path;
      }
      swaps(fullest, first, last, -1, variable);
      if (SECOND && second >= 0 && last - first > 2) swaps(second, first, last, fullest, variable);
    }
  }

  /** Adopts the flows that the moves have come to. */
  adopt({ amount }: Moves): void {
    const { data: paths, length } = this.#variablePath;
    for (let i = 0; i < length; i++) this.#state.flow[paths[i]] = amount[this.#firstVariable + i];
  }

  /** Adds the pairs' flow to `arcFlow`. */
  spread(arcFlow: Float64Array): void {
    this.#forest.spread(this.#state.end, this.#state.flow, arcFlow);
  }

  /** The first round has no tolls, so its paths give the toll-free distances. */
  #noteFirstPaths(): void {
    const state = this.#state;
    const length = this.#forest.lengths(this.#problem.arcs.cost);
    state.tollFree = new Float64Array(state.end.length);
    for (let pair = 0; pair < state.end.length; pair++) {
      state.tollFree[pair] = length[state.end[pair]];
    }
    state.prunedSize = this.#forest.size;
  }
}
const SECOND = 1;
