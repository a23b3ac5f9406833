import type { Problem } from "../model/problem.ts";
import { rowLoads } from "../model/rows.ts";
import type { FlowStore } from "./flow_store.ts";
import type { PathStore } from "./path_store.ts";

/** The current flow, summed up. */
export interface Measures {
  /** By row. */
  load: Float64Array;
  cost: number;
  /** The cost with profits counted as costs too: the scale of its rounding error. */
  grossCost: number;
  /** The greatest `load / capacity`. */
  congestion: number;
}

/** Sums the flow afresh, so that no rounding carries over from round to round. */
export function measure(
  problem: Problem,
  capacity: Float64Array,
  paths: PathStore,
  flows: FlowStore,
): Measures {
  const arcCost = problem.arcs.cost;
  const arcFlow = new Float64Array(arcCost.length);
  paths.spread(arcFlow);
  let cost = 0, grossCost = 0;
  for (let arc = 0; arc < arcCost.length; arc++) {
    cost += arcCost[arc] * arcFlow[arc];
    grossCost += Math.abs(arcCost[arc]) * arcFlow[arc];
  }
  const own = flows.spread(arcFlow);
  const load = rowLoads(problem, arcFlow);
  let congestion = 0;
  for (let row = 0; row < load.length; row++) {
    if (load[row] > congestion * capacity[row]) congestion = load[row] / capacity[row];
  }
  return { load, cost: cost + own.cost, grossCost: grossCost + own.grossCost, congestion };
}

/** The greatest `load / capacity - 1`, at least 0. */
export function overloadOf({ congestion }: Measures): number {
  return Math.max(0, congestion - 1);
}

/** What the flow and the capacities come to at some prices. */
export interface Valuation {
  /** The sum of price × capacity. */
  rent: number;
  /** The sum of price × load. */
  tolls: number;
  /** The sum of price × load beyond capacity. */
  overflow: number;
}

export function valueAt(
  prices: Float64Array,
  load: Float64Array,
  capacity: Float64Array,
): Valuation {
  let rent = 0, tolls = 0, overflow = 0;
  for (let row = 0; row < prices.length; row++) {
    if (prices[row] === 0) continue;
    rent += prices[row] * capacity[row];
    tolls += prices[row] * load[row];
    overflow += prices[row] * Math.max(0, load[row] - capacity[row]);
  }
  return { rent, tolls, overflow };
}
