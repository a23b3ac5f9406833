import { Mean } from "../../model/mean.ts";
import { picked } from "../../model/picked.ts";
import type { Progress, Shares, Sweep } from "../steps.ts";
import { Leaper } from "./leap.ts";
import { type Moves, renumberWalls } from "./moves.ts";
import { Sweeper } from "./sweep.ts";

/** Building a move costs about as much as sweeping it this many times. */
const BUILDING_WORK = 10;

/**
 * One round's way down the potential, for one shard. The shard has the share θ of each wall, which
 * is its part of the moves that cross it, and sweeps against a copy that is 1/θ times as stiff. By
 * convexity, the sum of all shards' changes lowers the potential if each lowers its own.
 */
export class Relaxation {
  readonly #moves: Moves;
  // By wall.
  readonly #pressure: Float64Array;
  readonly #stiffness: Float64Array;
  readonly #inflow: Float64Array;
  readonly #sweeper: Sweeper;
  readonly #leaper: Leaper;
  readonly #mean: Mean;

  /** The moves and their crossings go by the rows of the opening. The moves are renumbered. */
  constructor(moves: Moves, crossings: Float64Array, { places, rigidity }: Shares) {
    if (places.length < crossings.length) renumberWalls(moves, crossings.length, places);
    this.#moves = moves;
    this.#pressure = new Float64Array(places.length);
    this.#inflow = new Float64Array(places.length);
    const stiffness = this.#stiffness = picked(crossings, places);
    for (let wall = 0; wall < stiffness.length; wall++) {
      stiffness[wall] = stiffness[wall] > 0 ? rigidity[wall] / stiffness[wall] : 1;
    }
    this.#sweeper = new Sweeper(moves, this.#pressure, stiffness);
    this.#leaper = new Leaper(moves);
    this.#mean = new Mean(moves.amount);
  }

  sweep({ leap, hasMomentum, pressure, shares, isSample, reach }: Sweep): Progress {
    this.#leaper.leap(leap, hasMomentum);
    this.#pressure.set(pressure);
    this.#inflow.set(pressure);
    const work = this.#sweeper.sweep() + (shares ? BUILDING_WORK * this.#moves.walls.length : 0);
    if (isSample) this.#mean.sample();

    const Vector = pressure instanceof Float32Array ? Float32Array : Float64Array;
    const inflow = new Vector(this.#inflowOfSweep());
    if (reach === 0) return { inflow, work, strideInflow: new Vector(0), strideCost: 0 };
    const strideCost = this.#leaper.offerStride(reach, this.#inflow.fill(0));
    return { inflow, work, strideInflow: new Vector(this.#inflow), strideCost };
  }

  /** The moves, with their variables at the mean of the samples if there were any. */
  finish(): Moves {
    this.#mean.adopt();
    return this.#moves;
  }

  /** It takes the place of the pressure before the sweep, which `#inflow` holds until then. */
  #inflowOfSweep(): Float64Array {
    const pressure = this.#pressure, stiffness = this.#stiffness, inflow = this.#inflow;
    for (let wall = 0; wall < inflow.length; wall++) {
      inflow[wall] = (pressure[wall] - inflow[wall]) / stiffness[wall];
    }
    return inflow;
  }
}
