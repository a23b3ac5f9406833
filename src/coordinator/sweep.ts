import type { Moves } from "./moves.ts";
import { priceOf, type Walls } from "./potential.ts";
const OVER = 0.5, OMEGA = 1;

export class Sweeper {
  /** Rows and variables visited so far. */
  work = 0;
  /** The fall of the potential in the latest sweep, roughly. */
  gain = 0;
  readonly #moves: Moves;
  readonly #walls: Walls;

  constructor(moves: Moves, walls: Walls) {
    this.#moves = moves;
    this.#walls = walls;
  }

  /** Steps along each listed move; writes those that moved to `moved` and gives their count. */
  sweep(list: Int32Array, count: number, moved: Int32Array): number {
    const { cost, rowStart, rows, variableStart, variables, amount, limit, shifted } = this.#moves;
    const { price, stiffness } = this.#walls;
    let movedCount = 0, work = 0, gain = 0;
    for (let n = 0; n < count; n++) {
      const move = list[n];
      const first = rowStart[2 * move],
        split = rowStart[2 * move + 1],
        end = rowStart[2 * move + 2];
      let slope = cost[move];
      for (let i = first; i < split; i++) slope += price[rows[i]];
      for (let i = split; i < end; i++) slope -= price[rows[i]];
      work += end - first + 4;
      if (slope === 0) continue;

      const sign = slope < 0 ? 1 : -1;
      const v0 = variableStart[2 * move],
        v1 = variableStart[2 * move + 1],
        v2 = variableStart[2 * move + 2];
      let room = Infinity;
      for (let i = sign > 0 ? v1 : v0, last = sign > 0 ? v2 : v1; i < last && room > 0; i++) {
        if (amount[variables[i]] < room) room = amount[variables[i]];
      }
      if (room <= 0) continue;
      for (let i = sign > 0 ? v0 : v1, last = sign > 0 ? v1 : v2; i < last; i++) {
        const free = limit[variables[i]] - amount[variables[i]];
        if (free < room) room = free;
      }
      if (room <= 0) continue;

      let curvature = 0;
      for (let i = first; i < end; i++) if (price[rows[i]] > 0) curvature += stiffness[rows[i]];
      const descent = -sign * slope;
      let step = OMEGA * descent < room * curvature ? OMEGA * descent / curvature : room;
      if (step === Infinity) continue;
      let climb = sign * this.#shift(move, sign * step);
      work += 3 * (end - first);
      for (let tries = 0; climb > OVER * descent && tries < 8; tries++) {
        curvature = 0;
        for (let i = first; i < end; i++) if (price[rows[i]] > 0) curvature += stiffness[rows[i]];
        let back = climb / curvature;
        if (!(back < step)) back = step * climb / (climb + descent);
        step -= back;
        climb = sign * this.#shift(move, -sign * back);
        work += 3 * (end - first);
      }
      const change = sign * step;
      for (let i = v0; i < v1; i++) amount[variables[i]] += change;
      for (let i = v1; i < v2; i++) amount[variables[i]] -= change;
      work += v2 - v0;
      shifted[move] += change;
      gain += step * descent;
      moved[movedCount++] = move;
    }
    this.work += work;
    this.gain = gain;
    return movedCount;
  }

  /** Moves the loads, and gives the new slope. */
  #shift(move: number, change: number): number {
    const { cost, rowStart, rows } = this.#moves;
    const { excess, weight, stiffness, price } = this.#walls;
    const split = rowStart[2 * move + 1], end = rowStart[2 * move + 2];
    let slope = cost[move];
    for (let i = rowStart[2 * move]; i < split; i++) {
      const row = rows[i];
      slope += price[row] = priceOf(weight[row], stiffness[row] * (excess[row] += change));
    }
    for (let i = split; i < end; i++) {
      const row = rows[i];
      slope -= price[row] = priceOf(weight[row], stiffness[row] * (excess[row] -= change));
    }
    return slope;
  }
}
