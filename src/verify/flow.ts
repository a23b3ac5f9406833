// Whether a solution's flow is a flow at all: conserved, within each commodity's own terms, and
// adding up to the totals that it reports.

import { arcId, commodityId, type Problem, suppliesOf } from "../model/problem.ts";
import type { Routing } from "../model/solution.ts";
import { type Audit, Fault, figure, largest, need } from "./audit.ts";
import { Terms } from "./terms.ts";

/** The share of a commodity's largest amount that may be lost to rounding. */
const FLOW_ROUNDING = 1e-7;

/** Checks every commodity's flow, and returns the totals by arc and the cost, both recomputed. */
export function checkRouting(
  problem: Problem,
  routing: Routing,
  reported: Float64Array,
  audit: Audit,
): { arcFlow: Float64Array; cost: number } {
  const commodityCount = problem.commodities.origin.length;
  need(routing.pieceStart.length === commodityCount + 1, "there is not one flow per commodity");
  const ledger = new Ledger(problem, routing);
  for (let k = 0; k < commodityCount; k++) ledger.enter(k);
  const { arcFlow, cost } = ledger;
  const noise = 1e-9 * largest(arcFlow);
  arcFlow.forEach((sum: number, arc: number): void => {
    if (Math.abs(sum - reported[arc]) <= FLOW_ROUNDING * sum + noise) return;
    throw new Fault(
      `arc ${arcId(problem, arc)}: its flow is reported as ${figure(reported[arc])}, ` +
        `but the commodities send ${figure(sum)}`,
    );
  });
  audit.confirmed.push("Every demand is met, and every commodity keeps within its own limits.");
  return { arcFlow, cost };
}

/** Checks what totals by arc can show, and returns their cost if they settle it. */
export function checkTotals(problem: Problem, arcFlow: Float64Array, audit: Audit): number | null {
  const { nodes, arcs, commodities } = problem;
  const [supplied, awaited, leaving, arriving] = Array.from(
    { length: 4 },
    (): Float64Array => new Float64Array(nodes.ids.length),
  );
  for (let k = 0; k < commodities.origin.length; k++) {
    for (const [node, amount] of suppliesOf(problem, k)) {
      (amount > 0 ? supplied : awaited)[node] += Math.abs(amount);
    }
  }
  let cost = 0;
  arcFlow.forEach((flow: number, arc: number): void => {
    leaving[arcs.tail[arc]] += flow;
    arriving[arcs.head[arc]] += flow;
    cost += flow * arcs.cost[arc];
  });
  const floor = 1e-12 * largest(arcFlow);
  nodes.ids.forEach((id: string, node: number): void => {
    const [gained, lost] = [supplied[node] + arriving[node], awaited[node] + leaving[node]];
    const noise = FLOW_ROUNDING * gained + floor;
    need(Math.abs(gained - lost) <= noise, `flow is not conserved at node ${id}`);
    const crossed = nodes.closed[node] && leaving[node] > supplied[node] + noise;
    need(!crossed, `flow passes through node ${id}, which cannot be crossed`);
  });
  audit.confirmed.push("The total flow is conserved at every node.");
  audit.unchecked.push(
    "That the totals split into a flow for each commodity: the solution has arcs only.",
  );
  const costsAreShared = commodities.ownCost.every((own: number, i: number): boolean =>
    own === arcs.cost[commodities.ownArc[i]]
  );
  if (costsAreShared) return cost;
  audit.unchecked.push("The cost, which depends on that split. It is taken as reported.");
  return null;
}

/** Adds up the commodities' flows, checking each as it is entered. */
class Ledger {
  readonly arcFlow: Float64Array;
  cost = 0;
  readonly #problem: Problem;
  readonly #routing: Routing;
  readonly #terms: Terms;
  /** The commodity being entered, by arc and by node. Both are all 0 between commodities. */
  readonly #flow: Float64Array;
  readonly #excess: Float64Array;
  #commodity = 0;

  constructor(problem: Problem, routing: Routing) {
    this.arcFlow = new Float64Array(problem.arcs.tail.length);
    this.#problem = problem;
    this.#routing = routing;
    this.#terms = new Terms(problem);
    this.#flow = new Float64Array(problem.arcs.tail.length);
    this.#excess = new Float64Array(problem.nodes.ids.length);
  }

  enter(commodity: number): void {
    const { asPaths, pieceStart, arcStart, arcs, flow } = this.#routing;
    const { tail, head } = this.#problem.arcs;
    const [first, end] = [pieceStart[commodity], pieceStart[commodity + 1]];
    this.#commodity = commodity;
    this.#terms.select(commodity);
    let scale = 0;
    for (const [node, amount] of this.#terms.supplies) {
      this.#excess[node] = amount;
      scale = Math.max(scale, amount);
    }
    for (let piece = first; piece < end; piece++) {
      if (!(flow[piece] >= 0 && flow[piece] < Infinity)) this.#fail(`a flow is ${flow[piece]}`);
      if (asPaths[commodity]) this.#checkPath(arcStart[piece], arcStart[piece + 1]);
      for (let i = arcStart[piece]; i < arcStart[piece + 1]; i++) {
        this.#flow[arcs[i]] += flow[piece];
        this.#excess[tail[arcs[i]]] -= flow[piece];
        this.#excess[head[arcs[i]]] += flow[piece];
        scale = Math.max(scale, flow[piece]);
      }
    }
    const noise = FLOW_ROUNDING * scale;
    for (const node of this.#terms.supplies.keys()) this.#closeNode(node, noise);
    for (let i = arcStart[first]; i < arcStart[end]; i++) {
      this.#closeNode(tail[arcs[i]], noise);
      this.#closeNode(head[arcs[i]], noise);
      this.#closeArc(arcs[i], noise);
    }
  }

  #checkPath(start: number, end: number): void {
    const { arcs } = this.#routing;
    const { tail, head } = this.#problem.arcs;
    for (let i = start + 1; i < end; i++) {
      if (head[arcs[i - 1]] === tail[arcs[i]]) continue;
      this.#fail(`a path is broken before arc ${arcId(this.#problem, arcs[i])}`);
    }
    const { supplies } = this.#terms;
    if (start === end) return;
    if (!(supplies.get(tail[arcs[start]])! > 0 && supplies.get(head[arcs[end - 1]])! < 0)) {
      this.#fail("a path does not lead from its origin to its destination");
    }
  }

  #closeNode(node: number, noise: number): void {
    const excess = this.#excess[node];
    this.#excess[node] = 0;
    if (Math.abs(excess) <= noise) return;
    this.#fail(
      `flow is not conserved at node ${this.#problem.nodes.ids[node]}: ` +
        `${figure(Math.abs(excess), 6)} ${excess > 0 ? "is left over" : "is missing"}`,
    );
  }

  #closeArc(arc: number, noise: number): void {
    const flow = this.#flow[arc];
    this.#flow[arc] = 0;
    this.arcFlow[arc] += flow;
    this.cost += flow * this.#terms.cost(arc);
    const limit = this.#terms.limit(arc);
    if (flow <= limit + noise) return;
    this.#fail(
      `it sends ${figure(flow)} on arc ${arcId(this.#problem, arc)}, ` +
        (limit === 0 ? "which it may not use" : `over its own capacity of ${figure(limit)}`),
    );
  }

  #fail(cause: string): never {
    throw new Fault(`commodity ${commodityId(this.#problem, this.#commodity)}: ${cause}`);
  }
}
