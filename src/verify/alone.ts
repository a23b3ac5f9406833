// F of the proofs: the cheapest way to route each commodity alone, summed over the commodities.

import { doubles, integers } from "../model/growable.ts";
import type { Problem } from "../model/problem.ts";
import { arcRoom } from "../model/rows.ts";
import { cheapestFlow, type Network } from "./cheapest_flow.ts";
import { Dijkstra, groupBy } from "./dijkstra.ts";
import { Terms } from "./terms.ts";

/** What a commodity pays, and what holds it back, when it is routed alone. */
export interface Tariff {
  /** An arc's length is `costWeight × cost + toll`. */
  costWeight: number;
  /** One per arc. */
  tolls: Float64Array;
  /** Whether a commodity must keep within the shared capacities. Closed arcs stay closed anyway. */
  withinCapacity: boolean;
}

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
  const costAlone = flowPricer(problem, tariff);
  const addFlow = (sum: number, k: number): number => sum + costAlone(k);
  const base = others.reduce(addFlow, 0);
  yield base + costAsPaths(problem, pairs, length);
  if (tariff.withinCapacity && pairs.length > 0 && pairs.length * length.length <= AFFORDABLE) {
    yield pairs.reduce(addFlow, base);
  }
}

/** A function that gives the cost of a commodity's cheapest flow, or Infinity if it does not fit. */
export function flowPricer(problem: Problem, tariff: Tariff): (commodity: number) => number {
  const terms = new Terms(problem);
  const room = arcRoom(problem).map((most: number): number =>
    tariff.withinCapacity || most === 0 ? most : Infinity
  );
  const everyArc = Int32Array.from(room.keys());
  const { ownStart, ownArc, onlyListedArcs } = problem.commodities;
  return (k: number): number => {
    terms.select(k);
    const arcs = onlyListedArcs[k] ? ownArc.subarray(ownStart[k], ownStart[k + 1]) : everyArc;
    return cheapestFlow(networkOf(problem, terms, arcs, room, tariff));
  };
}

/** The selected commodity's open arcs, with only the nodes that matter to it. */
function networkOf(
  { arcs }: Problem,
  terms: Terms,
  candidates: Int32Array,
  room: Float64Array,
  { costWeight, tolls }: Tariff,
): Network {
  const numbers = new Map<number, number>();
  function numberOf(node: number): number {
    if (!numbers.has(node)) numbers.set(node, numbers.size);
    return numbers.get(node)!;
  }
  for (const node of terms.supplies.keys()) numberOf(node);
  const [tail, head, length, upper] = [integers(), integers(), doubles(), doubles()];
  for (const arc of candidates) {
    const most = Math.min(terms.limit(arc), room[arc]);
    if (most === 0) continue;
    tail.push(numberOf(arcs.tail[arc]));
    head.push(numberOf(arcs.head[arc]));
    length.push(costWeight * terms.cost(arc) + tolls[arc]);
    upper.push(most);
  }
  const supply = new Float64Array(numbers.size);
  supply.set([...terms.supplies.values()]);
  return {
    supply,
    tail: tail.view(),
    head: head.view(),
    length: length.view(),
    upper: upper.view(),
  };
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
