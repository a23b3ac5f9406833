// A row is one shared capacity. There is one for each arc, and then one for each bundle.

import { arcId, type Problem } from "./problem.ts";

/** Every row's capacity. */
export function rowCapacities({ arcs, bundles }: Problem): Float64Array {
  const capacity = new Float64Array(arcs.capacity.length + bundles.capacity.length);
  capacity.set(arcs.capacity);
  capacity.set(bundles.capacity, arcs.capacity.length);
  return capacity;
}

/** Every row's load under the given total flow on each arc. */
export function rowLoads({ arcs, bundles }: Problem, arcFlow: Float64Array): Float64Array {
  const load = new Float64Array(arcFlow.length + bundles.capacity.length);
  load.set(arcFlow);
  for (let arc = 0; arc < arcFlow.length; arc++) {
    if (arcs.bundle[arc] >= 0) load[arcFlow.length + arcs.bundle[arc]] += arcFlow[arc];
  }
  return load;
}

/** Every arc's toll: its own price plus its bundle's. */
export function arcTolls({ arcs }: Problem, prices: Float64Array): Float64Array {
  const tolls = prices.slice(0, arcs.bundle.length);
  for (let arc = 0; arc < tolls.length; arc++) {
    if (arcs.bundle[arc] >= 0) tolls[arc] += prices[tolls.length + arcs.bundle[arc]];
  }
  return tolls;
}

/** The most that each arc can carry: the lesser of its own capacity and its bundle's. */
export function arcRoom({ arcs, bundles }: Problem): Float64Array {
  return arcs.capacity.map((capacity: number, arc: number): number =>
    arcs.bundle[arc] < 0 ? capacity : Math.min(capacity, bundles.capacity[arcs.bundle[arc]])
  );
}

/** The name of a row's arc or bundle. */
export function rowId(problem: Problem, row: number): string {
  const arcCount = problem.arcs.tail.length;
  return row < arcCount ? arcId(problem, row) : problem.bundles.ids[row - arcCount];
}
