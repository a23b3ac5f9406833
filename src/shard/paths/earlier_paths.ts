import { pathCost } from "../../blocks/paths/path_blocks.ts";
import type { Core } from "../../model/core/core.ts";
import { doubles, integers } from "../../model/growable.ts";
import type { Problem } from "../../model/problem.ts";
import { arcRoom } from "../../model/rows.ts";
import type { Start } from "../../model/start.ts";
import type { Part } from "../part.ts";
import { lengthsIn } from "./path_forest.ts";
import type { PathState } from "./path_state.ts";

/** Stands in for a pair's distance without tolls, which a started run never learns. */
const NO_LEAST_LENGTH = -Number.MAX_VALUE;

/**
 * Gives pairs those of their earlier paths that are still open, with the new demand shared out in
 * the old proportions. A pair with none gets its shortest path in the first round.
 */
export class EarlierPaths {
  readonly #core: Core;
  readonly #start: Start;
  readonly #room: Float64Array;
  /** By node: the helper arc that is the only way on from a gate or a passage, or -1. */
  readonly #helperFrom: Int32Array;
  /** By node: the latest route that came to it. */
  readonly #visitor: Int32Array;
  #routes = 0;
  readonly #route = integers();
  // The forest at hand, and by arc the latest step that took it.
  readonly #previous = integers();
  readonly #arc = integers();
  readonly #latestStep: Int32Array;

  constructor(written: Problem, core: Core, start: Start) {
    const { nodes, arcs: { tail }, firstPrivateArc = tail.length } = this.#core = core;
    this.#start = start;
    this.#room = arcRoom(core);
    this.#visitor = new Int32Array(nodes.closed.length);
    this.#latestStep = new Int32Array(tail.length);
    this.#helperFrom = new Int32Array(nodes.closed.length).fill(-1);
    for (let arc = written.arcs.tail.length; arc < firstPrivateArc; arc++) {
      this.#helperFrom[tail[arc]] = arc;
    }
  }

  /** Fills a state that has no paths yet. */
  plant({ pairs, pairCommodity }: Part, state: PathState): void {
    const { pairStart, demand, penalty } = pairs, { start } = state;
    const end = integers(), flow = doubles(), cost = doubles(), scratch = doubles();
    for (const grove of state.groves) {
      const firstPair = pairStart[grove.firstOrigin], endPair = pairStart[grove.endOrigin];
      this.#previous.length = this.#arc.length = 0;
      this.#addStep(0, 0);
      for (let pair = firstPair; pair < endPair; pair++) {
        const mayRefuse = penalty !== undefined && penalty[pair] < Infinity;
        this.#eachPath(pairCommodity[pair], mayRefuse, (step: number, amount: number): void => {
          end.push(step);
          flow.push(amount);
        });
        shareOut(demand[pair], flow.data.subarray(start[pair], start[pair + 1] = flow.length));
      }
      grove.forest = { previous: this.#previous.copy(), arc: this.#arc.copy() };
      const costTo = lengthsIn(grove.forest, this.#core.arcs.cost, scratch);
      for (let pair = firstPair; pair < endPair; pair++) {
        while (cost.length < start[pair + 1]) {
          cost.push(pathCost(pairs, pair, end.data[cost.length], costTo));
        }
      }
    }
    state.tollFree = new Float64Array(demand.length).fill(NO_LEAST_LENGTH);
    state.end = end.copy();
    state.flow = flow.copy();
    state.cost = cost.copy();
    state.idle = new Uint8Array(end.length);
  }

  #eachPath(k: number, mayRefuse: boolean, take: (step: number, amount: number) => void): void {
    const { routing, unmet, earlierOf } = this.#start, earlier = earlierOf[k];
    if (routing === null || !(earlier >= 0)) return;
    const { pieceStart, arcStart, arcs, flow } = routing;
    for (let piece = pieceStart[earlier]; piece < pieceStart[earlier + 1]; piece++) {
      if (flow[piece] > 0 && this.#trace(k, arcs.subarray(arcStart[piece], arcStart[piece + 1]))) {
        take(this.#graftRoute(), flow[piece]);
      }
    }
    if (mayRefuse && unmet && unmet[earlier] > 0) take(0, unmet[earlier]);
  }

  /** Makes an earlier path the route at hand, and tells whether the pair may take it. */
  #trace(k: number, earlierArcs: Int32Array): boolean {
    const { nodes: { closed }, arcs: { tail, head }, commodities } = this.#core;
    const route = this.#route, visitor = this.#visitor, mark = ++this.#routes;
    let node = commodities.origin[k], next = route.length = 0;
    while (visitor[node] !== mark) {
      visitor[node] = mark;
      if (node === commodities.destination[k]) return next === earlierArcs.length;
      if (closed[node] && route.length > 0) return false;
      const helper = this.#helperFrom[node];
      const arc = helper >= 0 ? helper : this.#start.arcOf[earlierArcs[next++]];
      if (tail[arc] !== node || this.#room[arc] === 0) return false;
      route.push(arc);
      node = head[arc];
    }
    return false;
  }

  /** Adds the route at hand to the forest, and gives its last step. */
  #graftRoute(): number {
    const route = this.#route, latest = this.#latestStep;
    let step = 0;
    for (let i = 0; i < route.length; i++) {
      const arc = route.data[i], known = latest[arc];
      const isShared = known > 0 && known < this.#arc.length && this.#arc.data[known] === arc &&
        this.#previous.data[known] === step;
      step = isShared ? known : latest[arc] = this.#addStep(step, arc);
    }
    return step;
  }

  #addStep(previous: number, arc: number): number {
    this.#previous.push(previous);
    this.#arc.push(arc);
    return this.#arc.length - 1;
  }
}

function shareOut(demand: number, amounts: Float64Array): void {
  let total = 0;
  for (let i = 0; i < amounts.length; i++) total += amounts[i];
  for (let i = 0; i < amounts.length; i++) amounts[i] = amounts[i] / total * demand;
}
