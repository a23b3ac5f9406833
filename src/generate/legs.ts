import type { Lattice } from "./lattice.ts";

/** Amounts to be sent from one node to another. */
export interface Legs {
  from: Int32Array;
  to: Int32Array;
  amount: Float64Array;
}

/** How full the known routes leave their fullest arc. The rest is room for rounding and for slack. */
const FILL = 0.95;

/** More passes would fill more arcs, but leave long legs with next to nothing. */
const PASSES = 3;

/**
 * Scales each amount until the lattice's two routes, with half of it on each, nearly fill an arc.
 * Those routes prove the problem feasible. Cheapest paths crowd onto fewer arcs, so capacities bind.
 */
export function fitAmounts(legs: Legs, lattice: Lattice, capacity: Float64Array): void {
  const { from, to, amount } = legs;
  const route = lattice.routeBuffer();
  const fullness = new Float64Array(capacity.length);
  for (let pass = 0; pass < PASSES; pass++) {
    fullness.fill(0);
    for (let leg = 0; leg < amount.length; leg++) {
      const count = lattice.routes(from[leg], to[leg], route);
      for (let i = 0; i < count; i++) fullness[route[i]] += amount[leg] / 2 / capacity[route[i]];
    }
    for (let leg = 0; leg < amount.length; leg++) {
      const count = lattice.routes(from[leg], to[leg], route);
      let fullest = 0;
      for (let i = 0; i < count; i++) fullest = Math.max(fullest, fullness[route[i]]);
      amount[leg] *= FILL / fullest;
    }
  }
  for (let leg = 0; leg < amount.length; leg++) amount[leg] = Number(amount[leg].toPrecision(3));
}
