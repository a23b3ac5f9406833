import type { Problem } from "../model/problem.ts";
import { rowCapacities } from "../model/rows.ts";
import type { Solution } from "../model/solution.ts";
import { type Obstacle, obstaclesOf, shortageOf } from "../report/diagnosis.ts";
import { count, figure, table } from "./figures.ts";
import { commodityLabel, nodeLabel, rowLabel } from "./labels.ts";

const MOST_LISTED = 10;

/** Says in a few lines why a problem is infeasible, and what to change. */
export function explanation(problem: Problem, solution: Solution): string[] {
  const { reason, budget, limit, lowerBound } = solution.verdict;
  if (reason === "capacity") return explainShortage(problem, solution);
  if (reason === "unroutable") return explainObstacles(problem, solution);
  if (limit !== undefined) {
    return [`Infeasible: every flow uses more than the limit of ${figure(limit, 12)}.`];
  }
  return [
    `Infeasible: every flow costs more than the budget of ${figure(budget!, 12)}.`,
    ...lowerBound === null ? [] : [`The cheapest costs at least ${figure(lowerBound)}.`],
    "Solve without --budget to find the least cost.",
  ];
}

function explainShortage(problem: Problem, solution: Solution): string[] {
  const { rows, capacity, demand, growth, share } = shortageOf(problem, solution);
  const capacities = rowCapacities(problem);
  const cells = (
    row: number,
  ): string[] => [rowLabel(problem, row), "capacity", figure(capacities[row])];
  const others = solution.bottlenecks.length - rows.length;
  const these = rows.length === 1 ? "this bottleneck, which holds" : "these, which together hold";
  const lines = [
    "Infeasible: the demand does not fit the capacities.",
    "",
    demand === null
      ? `The proof rests on these${others > 0 ? `, and on ${figure(others)} lesser ones` : ""}:`
      : `A demand of ${figure(demand)} must cross ${these} ${figure(capacity)}:`,
    ...table("llr", rows.slice(0, MOST_LISTED).map(cells)),
    ...andMore(rows.length),
    "",
  ];
  // Both are rounded so that they stay true.
  if (share !== null) {
    lines.push(`At most ${Math.ceil(1e4 * share - 1e-6) / 100}% of the demand fits.`);
  }
  if (growth !== null) {
    const factor = figure(Math.floor(1e4 * growth + 1e-6) / 1e4, 12);
    lines.push(`The capacities would have to grow by a factor of at least ${factor}.`);
  }
  return [...lines, "Solve with --objective congestion to find the least factor that is enough."];
}

function explainObstacles(problem: Problem, solution: Solution): string[] {
  const { length } = solution.unroutable;
  return [
    `Infeasible: ${count(length, "commodity", "commodities")} cannot be routed, even alone.`,
    "",
    ...obstaclesOf(problem, solution, MOST_LISTED).map((obstacle: Obstacle): string =>
      `  Commodity ${commodityLabel(problem, obstacle.commodity)}: ${cause(problem, obstacle)}.`
    ),
    ...andMore(length),
  ];
}

function cause(problem: Problem, obstacle: Obstacle): string {
  if (obstacle.cause !== "narrow") {
    const direction = obstacle.cause === "unreachable" ? "to" : "onward from";
    return `no route that it may use leads ${direction} ${nodeLabel(problem, obstacle.node)}`;
  }
  const { commodity, fits, arcs } = obstacle;
  const amounts = `only ${figure(fits)} of ${figure(problem.commodities.demand[commodity])} fits`;
  if (arcs.length === 0) return `${amounts}, as its routes do not join supply and demand evenly`;
  const named = arcs.slice(0, 3).map((arc: number): string => rowLabel(problem, arc)).join(", ");
  return `${amounts} through ${named}${arcs.length > 3 ? ` and ${arcs.length - 3} more` : ""}`;
}

function andMore(total: number): string[] {
  return total > MOST_LISTED ? [`  and ${figure(total - MOST_LISTED)} more`] : [];
}
