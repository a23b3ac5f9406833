import { integers } from "../model/growable.ts";

/** What the potential keeps from round to round. The arrays are by row. */
export interface PotentialState {
  /** The potential's gradient: the prices that the next round's blocks see. */
  price: Float64Array;
  /** A row's price where its load is at the level. */
  weight: Float64Array;
  /** By how much a row's α exceeds the common one. */
  boost: Float64Array;
  /** A priced row's excess a round ago, as a share of its capacity. */
  lastExcess: Float64Array;
  alpha: number;
  /** A modest price, which sets how steep the wall of a row with no weight is. */
  unit: number;
  /** The share of its capacity that each row aims for. */
  level: number;
}

/** The rows that one round's moves can affect. The arrays are by row. */
export interface Walls {
  rows: Int32Array;
  capacity: Float64Array;
  /** The load beyond the level; negative under it. */
  excess: Float64Array;
  weight: Float64Array;
  /** The most that the weight may reach in this round. */
  ceiling: Float64Array;
  /** How fast the price rises with the load, at the level and above. */
  stiffness: Float64Array;
  price: Float64Array;
}

const KIND = 0, BTH = 0.1, BOOST = 1.5, UNBOOST = 1.5, KAPPA = 1, GROW = 1.5, ADD = 1, ETA = 0.5;

/** The potential before any row has a price. */
export function flatPotential(rowCount: number): PotentialState {
  return {
    price: new Float64Array(rowCount),
    weight: new Float64Array(rowCount),
    boost: new Float64Array(rowCount).fill(1),
    lastExcess: new Float64Array(rowCount),
    alpha: 1,
    unit: 1,
    level: 1,
  };
}

/**
 * A row's price, `weight × exp(rise / weight)`, where `rise` is its stiffness times its excess.
 * Above the level the exponential goes on as its tangent, so that no overload makes it overflow.
 * Below, it is taken as (1 + z/8)^8: that costs three products, and is exactly 0 on slack rows.
 */
export function priceOf(weight: number, rise: number): number {
  if (rise >= 0) return weight + rise;
  if (KIND === 1) return weight + rise > 0 ? weight + rise : 0;
  if (rise <= -8 * weight) return 0;
  let factor = 1 + rise / (8 * weight);
  factor *= factor;
  factor *= factor;
  return weight * factor * factor;
}

/** Shapes each row's wall for a round. `touched` lists the rows of the moves. */
export function raiseWalls(
  potential: PotentialState,
  load: Float64Array,
  capacity: Float64Array,
  touched: Int32Array,
  overload: number,
  everyRow: boolean,
): Walls {
  const { price, weight, boost, lastExcess, alpha, unit, level } = potential;
  const isTouched = new Uint8Array(load.length);
  for (let i = 0; i < touched.length; i++) isTouched[touched[i]] = 1;
  const rows = integers();
  const excess = new Float64Array(load.length);
  const stiffness = new Float64Array(load.length), ceiling = new Float64Array(load.length);
  for (let row = 0; row < load.length; row++) {
    if (capacity[row] === 0 || capacity[row] === Infinity) continue;
    excess[row] = load[row] - level * capacity[row];
    const isPriced = weight[row] > 0 || excess[row] > 0;
    const share = isPriced ? excess[row] / capacity[row] : 0;
    const isStuck = share * lastExcess[row] > 0 &&
      Math.abs(share) > 0.5 * Math.abs(lastExcess[row]) &&
      Math.abs(share) > BTH * Math.min(overload, 1);
    boost[row] = isStuck ? Math.min(1e12, boost[row] * BOOST) : Math.max(1, boost[row] / UNBOOST);
    lastExcess[row] = share;
    price[row] = 0;
    if (!isPriced && !isTouched[row] && !(everyRow && load[row] > 0)) continue;
    rows.push(row);
    stiffness[row] = alpha * boost[row] * (unit + KAPPA * weight[row]) /
      Math.max(level * capacity[row], load[row]);
    ceiling[row] = GROW * weight[row] + ADD * unit;
    price[row] = priceOf(weight[row], stiffness[row] * excess[row]);
  }
  return { rows: rows.view(), capacity, excess, weight, ceiling, stiffness, price };
}

/** Moves each weight toward its row's price, which is the exponential method of multipliers. */
export function recentre(
  { rows, excess, weight, ceiling, stiffness, price }: Walls,
  least: number,
): void {
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const moved = weight[row] + ETA * (price[row] - weight[row]);
    weight[row] = moved < least ? 0 : moved < ceiling[row] ? moved : ceiling[row];
    price[row] = priceOf(weight[row], stiffness[row] * excess[row]);
  }
}

/**
 * Where congestion is minimised the level is a variable too, and is best where the rent is 1.
 * The rent is convex in the level, so Newton's method is safe. Gives the change.
 */
export function balanceLevel({ rows, capacity, excess, weight, stiffness, price }: Walls): number {
  let total = 0;
  for (let tries = 0; tries < 20; tries++) {
    let rent = 0, slope = 0, nearest = -Infinity;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      rent += price[row] * capacity[row];
      if (price[row] > 0) slope += stiffness[row] * capacity[row] * capacity[row];
      else {nearest = Math.max(
          nearest,
          (excess[row] - 1 / (stiffness[row] * capacity[row])) / capacity[row],
        );}
    }
    const change = Math.max(slope > 0 ? (rent - 1) / slope : -Infinity, nearest);
    if (!Number.isFinite(change) || (tries > 0 && Math.abs(rent - 1) < 1e-3)) break;
    total += change;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      price[row] = priceOf(weight[row], stiffness[row] * (excess[row] -= change * capacity[row]));
    }
  }
  return total;
}
