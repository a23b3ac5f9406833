import type { Verdict } from "../../model/solution.ts";
import { percent } from "../../model/figures.ts";

/** What a verdict promises, for a reader who has not seen the manual. */
export function meaningOf(verdict: Verdict, isAllMet: boolean): string {
  const { status, objective, epsilon, strict, budget, limit, congestion, overload } = verdict;
  const tolerance = percent(epsilon, 6);
  if (status === "infeasible") {
    return "This is proved: no plan keeps to these terms, so none is shown.";
  }
  const demand = isAllMet ? "Every demand is met" : "Some demand is left unmet";
  if (status === "stopped") {
    const but = isAllMet ? "but" : "and";
    return objective !== "congestion" && overload! > epsilon
      ? `${demand}, ${but} capacities are exceeded by up to ${percent(overload!)}, so this is ` +
        "not yet a plan to act on."
      : `${demand}, ${but} the run has not reached its tolerance of ${tolerance}.`;
  }
  if (objective === "congestion") {
    const fit = congestion! <= 1 ? "fits the capacities" : "needs more capacity than there is";
    return `This flow meets every demand${isAllMet ? "" : " that has no penalty"} and ${fit}. ` +
      "Its congestion, the load of the fullest arc, bundle or node over its capacity, is within " +
      `${tolerance} of the least possible. Costs are ignored.`;
  }
  const load = `no capacity is exceeded${
    strict || overload === 0 ? "" : ` by more than ${tolerance}`
  }`;
  if (objective === "throughput") {
    return `${demand}. The delivery is proved to be at most ${tolerance} below the greatest ` +
      `possible, and ${load}. Costs only break ties.`;
  }
  const cost = budget === undefined
    ? `The cost is proved to be at most ${tolerance} above the least possible`
    : `The cost keeps to the budget within ${tolerance}, though a cheaper plan may exist`;
  const usage = limit === undefined ? "" : " within the limit on usage";
  return `${demand}${isAllMet ? usage : ", at its penalty"}. ${cost}, and ${load}.`;
}
