// Whether the figures that a solution reports are those of its flow.

import { arcId, type Problem } from "../model/problem.ts";
import { rowCapacities, rowId, rowLoads } from "../model/rows.ts";
import { relativeGap, type Solution, type Verdict } from "../model/solution.ts";
import { type Audit, Fault, figure, largest, need } from "./audit.ts";
import { checkRouting, checkTotals } from "./flow.ts";

/** A flow's figures, recomputed. */
export interface Measures {
  cost: number;
  /** The greatest `flow / capacity`. */
  congestion: number;
  overload: number;
  usage: number;
}

/** Checks the flow and the figures reported for it. */
export function checkMeasures(problem: Problem, solution: Solution, audit: Audit): Measures {
  const { verdict } = solution;
  const measures = measure(problem, solution, audit);
  const { cost, congestion, overload, usage } = measures;
  const agree = (name: keyof Measures, slack: number): void =>
    need(
      Math.abs((verdict[name] ?? NaN) - measures[name]) <= slack,
      `${name} is reported as ${figure(verdict[name])}, but is ${figure(measures[name])}`,
    );
  agree("cost", audit.costSlack(cost));
  agree("overload", audit.rounding * (1 + overload));
  if (verdict.objective === "congestion") agree("congestion", audit.rounding * congestion);
  if (verdict.limit !== undefined) agree("usage", audit.rounding * Math.abs(usage));
  checkGap(verdict, audit);
  audit.confirmed.push(
    verdict.objective === "congestion"
      ? `The flow's congestion is ${figure(congestion)}.`
      : `The flow costs ${figure(cost)}, and its overload is ${figure(overload, 3)}.`,
  );
  return measures;
}

function measure(problem: Problem, solution: Solution, audit: Audit): Measures {
  const { arcFlow: reported, routing, verdict } = solution;
  need(reported?.length === problem.arcs.tail.length, "there is not one flow per arc");
  const odd = reported.findIndex((flow: number): boolean => !(flow >= 0 && flow < Infinity));
  if (odd >= 0) throw new Fault(`arc ${arcId(problem, odd)}: its flow is ${reported[odd]}`);
  const { arcFlow, cost } = routing
    ? checkRouting(problem, routing, reported, audit)
    : { arcFlow: reported, cost: checkTotals(problem, reported, audit) ?? verdict.cost ?? NaN };
  const congestion = congestionOf(problem, arcFlow);
  const usage = problem.arcs.usage.reduce(
    (sum: number, perUnit: number, arc: number): number => sum + perUnit * arcFlow[arc],
    0,
  );
  return { cost, congestion, overload: Math.max(0, congestion - 1), usage };
}

function congestionOf(problem: Problem, arcFlow: Float64Array): number {
  const capacity = rowCapacities(problem);
  const dust = 1e-12 * largest(arcFlow);
  return rowLoads(problem, arcFlow).reduce((most: number, load: number, row: number): number => {
    if (capacity[row] > 0) return Math.max(most, load / capacity[row]);
    need(load <= dust, `${rowId(problem, row)} has capacity 0, but carries ${figure(load)}`);
    return most;
  }, 0);
}

function checkGap(verdict: Verdict, audit: Audit): void {
  const [value, bound] = verdict.objective === "congestion"
    ? [verdict.congestion, verdict.congestionLowerBound]
    : [verdict.cost, verdict.lowerBound];
  need(typeof bound === "number", "the lower bound is missing");
  const gap = relativeGap(value!, bound);
  const agrees = gap === null || verdict.gap === null
    ? gap === verdict.gap
    : Math.abs(gap - verdict.gap) <= audit.rounding * (1 + Math.abs(gap));
  need(agrees, `gap is reported as ${verdict.gap}, but is ${gap}`);
}
