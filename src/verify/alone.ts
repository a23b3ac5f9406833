// F of the proofs: the cheapest way to route each commodity alone, summed over the commodities.

import type { Problem } from "../model/problem.ts";
import { arcRoom } from "../model/rows.ts";
import { cheapestFlow } from "./cheapest_flow.ts";
import { Dijkstra, groupBy } from "./dijkstra.ts";
import { networkMaker, type Tariff } from "./network.ts";

/** The most pairs × arcs for which each pair is worth a minimum-cost flow of its own. */
const AFFORDABLE = 2e7;

/**
 * Lower bounds on F, each at least the one before. The first lets plain pairs take a shortest path
 * whatever its capacity, which is quick and nearly always enough.
 */
export function* costsAlone(problem: Problem, tariff: Tariff): Generator<number> {
  const { arcs, commodities } = problem;
  const room = arcRoom(problem);
  const length = arcs.cost.map((cost: number, arc: number): number =>
    room[arc] > 0 ? tariff.costWeight * cost + tariff.tolls[arc] : Infinity
  );
  const pathsSuffice = length.every((value: number): boolean => value >= 0);
  const pairs: number[] = [];
  const others: number[] = [];
  for (let k = 0; k < commodities.origin.length; k++) {
    const plain = commodities.origin[k] >= 0 && !commodities.onlyListedArcs[k] &&
      commodities.ownStart[k] === commodities.ownStart[k + 1];
    if (!plain || !pathsSuffice) others.push(k);
    else if (commodities.demand[k] > 0) pairs.push(k);
  }
  const networkOf = networkMaker(problem, tariff);
  const addFlow = (sum: number, k: number): number => sum + cheapestFlow(networkOf(k));
  const base = others.reduce(addFlow, 0);
  yield base + costAsPaths(problem, pairs, length);
  if (tariff.withinCapacity && pairs.length > 0 && pairs.length * length.length <= AFFORDABLE) {
    yield pairs.reduce(addFlow, base);
  }
}

/** The sum of demand × distance, by one search from each origin. */
function costAsPaths(
  { nodes, arcs, commodities }: Problem,
  pairs: number[],
  length: Float64Array,
): number {
  const nodeCount = nodes.ids.length;
  const origins = Int32Array.from(pairs, (k: number): number => commodities.origin[k]);
  const { first, members } = groupBy(origins, nodeCount);
  const dijkstra = new Dijkstra(nodeCount, arcs.tail, arcs.head);
  const awaited = new Float64Array(nodeCount);
  let total = 0;
  for (let origin = 0; origin < nodeCount; origin++) {
    let remaining = 0;
    for (let i = first[origin]; i < first[origin + 1]; i++) {
      const k = pairs[members[i]];
      if (awaited[commodities.destination[k]] === 0) remaining++;
      awaited[commodities.destination[k]] += commodities.demand[k];
    }
    if (remaining === 0) continue;
    dijkstra.search([origin], length, (node: number): "continue" | "dead end" | "stop" => {
      if (awaited[node] > 0) {
        total += awaited[node] * dijkstra.distance[node];
        awaited[node] = 0;
        if (--remaining === 0) return "stop";
      }
      return nodes.closed[node] && node !== origin ? "dead end" : "continue";
    });
    if (remaining > 0) return Infinity;
  }
  return total;
}
