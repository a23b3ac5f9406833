import type { Problem } from "../model/problem.ts";

/** The terms of one commodity at a time, by arc: its own where it has any, else the shared ones. */
export class OwnTerms {
  readonly cost: Float64Array;
  /** The most that it may put on each arc. */
  readonly limit: Float64Array;

  readonly #problem: Problem;
  readonly #room: Float64Array;
  // The entries of the commodities' lists that are in force.
  #first = 0;
  #end = 0;

  constructor(problem: Problem, room: Float64Array) {
    this.cost = problem.arcs.cost.slice();
    this.limit = room.slice();
    this.#problem = problem;
    this.#room = room;
  }

  turnTo(commodity: number): void {
    const { arcs, commodities: { ownStart, ownArc, ownCost, ownCapacity } } = this.#problem;
    const { cost, limit } = this, room = this.#room;
    for (let i = this.#first; i < this.#end; i++) {
      cost[ownArc[i]] = arcs.cost[ownArc[i]];
      limit[ownArc[i]] = room[ownArc[i]];
    }
    this.#first = ownStart[commodity];
    this.#end = ownStart[commodity + 1];
    for (let i = this.#first; i < this.#end; i++) {
      cost[ownArc[i]] = ownCost[i];
      limit[ownArc[i]] = Math.min(room[ownArc[i]], ownCapacity[i]);
    }
  }
}
