import { integers } from "../model/growable.ts";
import { type PotentialState, priceOf } from "./potential.ts";

/** A row gets a wall if this share of all the flow that could move onto it would overfill it. */
const LIKELY_INFLOW = 0.08;

/** A row is stuck if it keeps this share of its excess from one round to the next, */
const STUCK_SHARE = 0.5;
/** and that excess is at least this share of the greatest. */
const NOTABLE_SHARE = 0.08;
/** A stuck row's wall steepens by this factor each round, and eases back by it afterwards. */
const BOOST = 1.6;
const UNBOOST = 1.6;
const MOST_BOOST = 1e12;

/** Re-centring moves a weight this share of the way to its price. */
const CENTRING = 0.7;
/** In a round a weight grows by at most this factor, plus a unit. */
const MOST_GROWTH = 1.75;
const SHRINK = 0.2, FLOOR = 0.1, KW = 0.5;
const ADD = 1.5;
/** A weight under this share of the unit is 0. */
const LEAST_WEIGHT = 1e-9;

const LEVEL_STEPS = 20;
const RENT_TOLERANCE = 1e-3;

/**
 * The potential's terms for one round: a wall for each row that may come to bind. Most rows cannot,
 * and leaving them out makes moves short and keeps these arrays, which are by wall, in the cache.
 */
export class Walls {
  /** By row: its wall, or -1. */
  readonly wallOf: Int32Array;
  /** The load beyond the level; negative under it. */
  readonly excess: Float64Array;
  readonly weight: Float64Array;
  /** How fast the price rises with the load, at the level and above. */
  readonly stiffness: Float64Array;
  readonly price: Float64Array;

  readonly #potential: PotentialState;
  readonly #leastLevel: number | null;
  readonly #row: Int32Array;
  readonly #capacity: Float64Array;
  readonly #greatestWeight: Float64Array;
  readonly #leastWeight: Float64Array;

  /** The arrays are by row. `inflow` is the most that the round's moves can add to the load. */
  constructor(
    potential: PotentialState,
    load: Float64Array,
    inflow: Float64Array,
    capacity: Float64Array,
    leastLevel: number | null,
  ) {
    this.#leastLevel = leastLevel;
    const { weight, boost, hasOverflowed, alpha, unit, level } = this.#potential = potential;
    const rows = integers();
    this.wallOf = new Int32Array(load.length).fill(-1);
    for (let row = 0; row < load.length; row++) {
      if (capacity[row] === 0 || capacity[row] === Infinity) continue;
      if (load[row] > level * capacity[row]) hasOverflowed[row] = 1;
      const room = (leastLevel ?? level) * capacity[row] - load[row];
      const likely = hasOverflowed[row] ? inflow[row] : LIKELY_INFLOW * inflow[row];
      if (weight[row] === 0 && likely <= room) continue;
      this.wallOf[row] = rows.length;
      rows.push(row);
    }

    this.#row = rows.view();
    this.#capacity = new Float64Array(rows.length);
    this.#greatestWeight = new Float64Array(rows.length);
    this.#leastWeight = new Float64Array(rows.length);
    this.excess = new Float64Array(rows.length);
    this.weight = new Float64Array(rows.length);
    this.stiffness = new Float64Array(rows.length);
    this.price = new Float64Array(rows.length);
    for (let wall = 0; wall < rows.length; wall++) {
      const row = this.#row[wall], target = level * capacity[row];
      this.#capacity[wall] = capacity[row];
      this.#greatestWeight[wall] = MOST_GROWTH * weight[row] + ADD * unit;
      this.#leastWeight[wall] = weight[row] > FLOOR * unit ? SHRINK * weight[row] : 0;
      this.excess[wall] = load[row] - target;
      this.weight[wall] = weight[row];
      this.stiffness[wall] = alpha * boost[row] * (unit + KW * weight[row]) /
        Math.max(target, load[row]);
      this.price[wall] = priceOf(weight[row], this.stiffness[wall] * this.excess[wall]);
    }
  }

  get count(): number {
    return this.#row.length;
  }

  get pricedCount(): number {
    let count = 0;
    for (let wall = 0; wall < this.count; wall++) if (this.price[wall] > 0) count++;
    return count;
  }

  /** Moves each weight toward its price, which is the exponential method of multipliers. */
  recentre(): void {
    const { excess, weight, stiffness, price } = this, greatest = this.#greatestWeight;
    const least = LEAST_WEIGHT * this.#potential.unit;
    for (let wall = 0; wall < price.length; wall++) {
      const moved = Math.max(
        this.#leastWeight[wall],
        weight[wall] + CENTRING * (price[wall] - weight[wall]),
      );
      weight[wall] = moved < least ? 0 : moved < greatest[wall] ? moved : greatest[wall];
      price[wall] = priceOf(weight[wall], stiffness[wall] * excess[wall]);
    }
  }

  /**
   * Where congestion is minimised the level is a variable too, and is best where the rent is 1.
   * The rent is convex in the level, so Newton's method is safe.
   */
  balanceLevel(): void {
    if (this.#leastLevel === null) return;
    const potential = this.#potential;
    const { excess, weight, stiffness, price } = this, capacity = this.#capacity;
    for (let steps = 0; steps < LEVEL_STEPS; steps++) {
      // The level falls no further than to where one more wall would take all the rent.
      let rent = 0, slope = 0, least = this.#leastLevel - potential.level;
      for (let wall = 0; wall < price.length; wall++) {
        const steepness = stiffness[wall] * capacity[wall] * capacity[wall];
        rent += price[wall] * capacity[wall];
        if (price[wall] > 0) slope += steepness;
        else least = Math.max(least, excess[wall] / capacity[wall] - 1 / steepness);
      }
      const change = slope > 0 ? Math.max((rent - 1) / slope, least) : least;
      if (change === 0 || (steps > 0 && Math.abs(rent - 1) < RENT_TOLERANCE)) return;
      potential.level += change;
      for (let wall = 0; wall < price.length; wall++) {
        excess[wall] -= change * capacity[wall];
        price[wall] = priceOf(weight[wall], stiffness[wall] * excess[wall]);
      }
    }
  }

  /** What more load would pay on its way up the walls, at the mean of its first and last price. */
  tollsOn(inflow: Float64Array): number {
    const { excess, weight, stiffness, price } = this;
    let tolls = 0;
    for (let wall = 0; wall < price.length; wall++) {
      const last = priceOf(weight[wall], stiffness[wall] * (excess[wall] + inflow[wall]));
      tolls += inflow[wall] * (price[wall] + last) / 2;
    }
    return tolls;
  }

  load(inflow: Float64Array): void {
    const { excess, weight, stiffness, price } = this;
    for (let wall = 0; wall < price.length; wall++) {
      price[wall] = priceOf(weight[wall], stiffness[wall] * (excess[wall] += inflow[wall]));
    }
  }

  /** Makes the present prices the next round's. */
  keepPrices(): void {
    const price = this.#potential.price = new Float64Array(this.wallOf.length);
    for (let wall = 0; wall < this.count; wall++) price[this.#row[wall]] = this.price[wall];
  }

  keepWeights(): void {
    const { weight } = this.#potential;
    for (let wall = 0; wall < this.count; wall++) weight[this.#row[wall]] = this.weight[wall];
  }
}

/** Steepens the rows that stay well off the level, as their prices have far to go. */
export function boostStuckRows(
  { weight, boost, lastExcess, level }: PotentialState,
  load: Float64Array,
  capacity: Float64Array,
  overload: number,
): void {
  const notable = NOTABLE_SHARE * Math.min(overload, 1);
  for (let row = 0; row < load.length; row++) {
    const isPriced = weight[row] > 0 || (capacity[row] > 0 && load[row] > level * capacity[row]);
    const excess = isPriced ? load[row] / capacity[row] - level : 0;
    const isStuck = excess * lastExcess[row] > 0 &&
      Math.abs(excess) > Math.max(notable, STUCK_SHARE * Math.abs(lastExcess[row]));
    boost[row] = isStuck
      ? Math.min(MOST_BOOST, boost[row] * BOOST)
      : Math.max(1, boost[row] / UNBOOST);
    lastExcess[row] = excess;
  }
}
