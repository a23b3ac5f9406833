// Random problems whose commodities compete for capacity, from just too little to plenty.

import { problemFromDocument } from "../../src/formats/problem_document.ts";
import type { ProblemDocument } from "../../src/model/document.ts";
import { exactOptimum } from "../support/exact_lp.ts";
import { balancedUnits, dice } from "../support/random_problems.ts";

/** Its capacities are `slack` times the least that let every demand through. */
export function contestedProblem(seed: number, slack: number): ProblemDocument {
  const draft = draftProblem(seed);
  const least = exactOptimum(problemFromDocument(draft), { objective: "congestion" }) as number;
  return withCapacities(draft, slack * least || 1);
}

/** The same problem with amounts and costs in other units. Its optimum grows by their product. */
export function inUnits(problem: ProblemDocument, amount: number, cost: number): ProblemDocument {
  const { arcs, bundles, commodities } = withCapacities(problem, amount);
  return {
    bundles,
    arcs: arcs.map((arc) => ({ ...arc, cost: arc.cost * cost })),
    commodities: commodities.map(({ demand, supply, arcs, ...ends }) => ({
      ...supply
        ? {
          supply: Object.fromEntries(Object.entries(supply).map(([at, n]) => [at, n * amount])),
        }
        : { ...ends, demand: demand * amount },
      ...arcs && { arcs: arcs.map((own) => ({ ...own, cost: own.cost * cost })) },
    })),
  };
}

function withCapacities(problem: ProblemDocument, factor: number): ProblemDocument {
  const scaled = (row) => ({ ...row, capacity: row.capacity && row.capacity * factor });
  return { ...problem, arcs: problem.arcs.map(scaled), bundles: problem.bundles.map(scaled) };
}

/** A ring, so that everything can be routed, and chords. Few distinct numbers make it degenerate. */
function draftProblem(seed: number): ProblemDocument {
  const { whole, chance, pick } = dice(seed);
  const nodeCount = whole(3, pick([6, 12, 20])), node = () => whole(1, nodeCount);
  const most = pick([1, 4, 30]), dearest = pick([1, 5, 100]), outliers = pick([0, 0, 0.1]);
  const cost = () => whole(0, dearest) * 0.7 * (chance(outliers) ? 1000 : 1);
  const arcs = Array.from({ length: whole(2, 5) * nodeCount }, (_, i) => ({
    from: i < nodeCount ? i + 1 : node(),
    to: i < nodeCount ? (i + 1) % nodeCount + 1 : node(),
    cost: cost(),
    capacity: chance(0.05) ? null : whole(1, most),
    bundle: chance(0.1) ? "shared" : null,
  }));

  const pair = () => ({ from: node(), to: node(), demand: whole(1, most) / 3 });
  const supplyMap = () => {
    const thirds = balancedUnits(whole, whole(1, 3), nodeCount, most);
    return { supply: Object.fromEntries(thirds.map(([at, count]) => [at, count / 3])) };
  };
  const ownCosts = () =>
    arcs.map((_, i) => ({ arc: i + 1, cost: cost() })).filter(() => chance(0.3));
  const flowShare = pick([0, 0.3, 1]);
  const commodity = () => {
    if (!chance(flowShare)) return pair();
    return chance(0.5) ? supplyMap() : { ...pair(), arcs: ownCosts() };
  };
  return {
    arcs,
    bundles: [{ id: "shared", capacity: whole(1, 3 * most) }],
    commodities: Array.from({ length: whole(2, 12) }, commodity),
  };
}
