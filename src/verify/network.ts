import { doubles, integers } from "../model/growable.ts";
import type { Problem } from "../model/problem.ts";
import { arcRoom } from "../model/rows.ts";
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

/** One commodity's flow problem: the arcs open to it, and only the nodes that matter to it. */
export interface Network {
  /** Each node's number in the problem. */
  nodes: number[];
  /** By node; positive leaves. */
  supply: Float64Array;
  /** Each arc's number in the problem. */
  arcs: Int32Array;
  tail: Int32Array;
  head: Int32Array;
  length: Float64Array;
  /** Infinity if unlimited. */
  upper: Float64Array;
}

/** A function that gives each commodity's network under the tariff. */
export function networkMaker(
  problem: Problem,
  { costWeight, tolls, withinCapacity }: Tariff,
): (commodity: number) => Network {
  const { ownStart, ownArc, onlyListedArcs } = problem.commodities;
  const terms = new Terms(problem);
  const room = arcRoom(problem).map((most: number): number =>
    withinCapacity || most === 0 ? most : Infinity
  );
  return (k: number): Network => {
    terms.select(k);
    const numbers = new Map<number, number>();
    function numberOf(node: number): number {
      if (!numbers.has(node)) numbers.set(node, numbers.size);
      return numbers.get(node)!;
    }
    for (const node of terms.supplies.keys()) numberOf(node);
    const [arcs, tail, head] = [integers(), integers(), integers()];
    const [length, upper] = [doubles(), doubles()];
    for (
      const arc of onlyListedArcs[k] ? ownArc.subarray(ownStart[k], ownStart[k + 1]) : room.keys()
    ) {
      const most = Math.min(terms.limit(arc), room[arc]);
      if (most === 0) continue;
      arcs.push(arc);
      tail.push(numberOf(problem.arcs.tail[arc]));
      head.push(numberOf(problem.arcs.head[arc]));
      length.push(costWeight * terms.cost(arc) + tolls[arc]);
      upper.push(most);
    }
    const supply = new Float64Array(numbers.size);
    supply.set([...terms.supplies.values()]);
    return {
      nodes: [...numbers.keys()],
      supply,
      arcs: arcs.view(),
      tail: tail.view(),
      head: head.view(),
      length: length.view(),
      upper: upper.view(),
    };
  };
}

/** The tariff under which every arc is free, for asking only whether a commodity fits. */
export function freeTariff({ arcs }: Problem, withinCapacity: boolean): Tariff {
  return { costWeight: 0, tolls: new Float64Array(arcs.tail.length), withinCapacity };
}
