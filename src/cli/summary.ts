import { arcId, type Problem } from "../model/problem.ts";
import { rowCapacities, rowLoads } from "../model/rows.ts";
import type { Routing, Solution, StopReason, Verdict } from "../model/solution.ts";
import { count, figure, percent, table } from "./figures.ts";
import { commodityLabel, nodeLabel, rowLabel } from "./labels.ts";

const MOST_BOTTLENECKS = 5;
const MOST_ROUTES = 30;
/** A flow settles later than its cost does. */
const FLOW_DIGITS = 5;
/** A gap or an overload below this is not worth a reader's attention. */
const NEGLIGIBLE = 1e-8;

const STOPS: Record<StopReason, string> = {
  "time-limit": "Stopped at the time limit",
  "round-limit": "Stopped at the round limit",
  "interrupted": "Interrupted",
  "cancelled": "Cancelled",
  "stalled": "Stalled short of the tolerance",
};

/** A solved or stopped run in a few lines: its figures, its bottlenecks, and its routes if few. */
export function summary(problem: Problem, solution: Solution): string[] {
  const { verdict, routing } = solution;
  const digits = trustedDigits(verdict);
  return [
    headline(verdict),
    "",
    ...table("lrl", figures(verdict, digits)),
    ...bottlenecks(problem, solution, digits),
    ...routing ? routes(problem, routing, digits) : [],
  ];
}

/** The digits that the gap and the overload leave standing, so that 10.99999999 reads 11. */
function trustedDigits({ gap, overload, objective }: Verdict): number {
  const error = Math.max(Math.abs(gap ?? 0), objective === "cost" ? overload! : 0);
  return Math.max(4, Math.min(8, Math.floor(-Math.log10(error))));
}

function headline({ status, reason, rounds, seconds }: Verdict): string {
  const work = `${count(rounds, "round")} and ${figure(seconds, 2)} s`;
  if (status === "solved") return `Solved in ${work}.`;
  return `${STOPS[reason as StopReason]} after ${work}. This is the flow so far.`;
}

function figures(verdict: Verdict, digits: number): string[][] {
  const { cost, lowerBound, gap, overload, budget, limit, usage, usagePrice } = verdict;
  const share = (value: number): string => percent(Math.abs(value) < NEGLIGIBLE ? 0 : value);
  const gapNote = gap === null ? "" : `gap ${share(gap)}`;
  if (verdict.objective === "congestion") {
    return [
      ["Congestion", figure(verdict.congestion!, digits), "times the capacities lets all through"],
      ["Lower bound", figure(verdict.congestionLowerBound!, digits), gapNote],
    ];
  }
  const rows = [
    ["Cost", figure(cost!, digits), budget === undefined ? "" : `budget ${figure(budget, 12)}`],
    ["Lower bound", figure(lowerBound!, digits), gapNote],
    [
      "Overload",
      share(overload!),
      gap! < -NEGLIGIBLE ? "which lets the cost be under the bound" : "",
    ],
  ];
  if (limit === undefined) return rows;
  const note = `limit ${figure(limit, 12)}; one more unit saves ${figure(usagePrice!, 4)}`;
  return [...rows, ["Usage", figure(usage!, digits), note]];
}

function bottlenecks(problem: Problem, solution: Solution, digits: number): string[] {
  const { prices, arcFlow, verdict: { congestion } } = solution;
  const capacity = rowCapacities(problem);
  const load = rowLoads(problem, arcFlow!);
  // Prices fade toward 0 without reaching it, so a row with room to spare may still have one.
  const full = 0.95 * (congestion ?? 1);
  const worth = 10 ** -digits * Math.abs(congestion ? 0 : solution.verdict.cost!) / 100;
  const binding: number[] = [];
  let rent = 0;
  for (let row = 0; row < prices.length; row++) {
    if (prices[row] === 0) continue;
    rent += prices[row] * capacity[row];
    if (prices[row] * capacity[row] > worth && load[row] >= full * capacity[row]) binding.push(row);
  }
  if (binding.length === 0) return [];
  binding.sort((a: number, b: number): number => prices[b] - prices[a]);
  const cells = (row: number): string[] => [
    rowLabel(problem, row),
    figure(load[row], Math.min(digits, FLOW_DIGITS)),
    figure(capacity[row]),
    congestion
      ? percent(prices[row] * capacity[row] / rent)
      : figure(prices[row], digits > 4 ? 4 : 3),
  ];
  const of = binding.length > MOST_BOTTLENECKS ? `, of ${figure(binding.length)}` : "";
  return [
    "",
    ...table("lrrr", [
      [`Chief bottlenecks${of}`, "Flow", "Capacity", congestion ? "Blame" : "One more unit saves"],
      ...binding.slice(0, MOST_BOTTLENECKS).map(cells),
    ]),
  ];
}

function routes(problem: Problem, routing: Routing, digits: number): string[] {
  const { pieceStart, flow, arcStart, arcs } = routing;
  const { demand } = problem.commodities;
  if (flow.length > 10 * MOST_ROUTES) return [];
  const rows: string[][] = [];
  for (let k = 0; k < demand.length; k++) {
    let label = commodityLabel(problem, k);
    for (let piece = pieceStart[k]; piece < pieceStart[k + 1]; piece++) {
      const route = arcs.subarray(arcStart[piece], arcStart[piece + 1]);
      if (route.length === 0 || flow[piece] <= 10 ** -Math.min(digits, FLOW_DIGITS) * demand[k]) {
        continue;
      }
      rows.push([
        label,
        figure(flow[piece], Math.min(digits, FLOW_DIGITS)),
        routeLabel(problem, route),
      ]);
      label = "";
    }
  }
  if (rows.length === 0 || rows.length > MOST_ROUTES) return [];
  return ["", ...table("lrl", [["Commodity", "Flow", "Route"], ...rows])];
}

/** The nodes along a route, with an arc's name where another joins the same two. */
function routeLabel(problem: Problem, route: Int32Array): string {
  const { tail, head } = problem.arcs;
  const hasTwin = (arc: number): boolean =>
    tail.some((from: number, other: number): boolean =>
      from === tail[arc] && head[other] === head[arc] && other !== arc
    );
  const step = (arc: number): string =>
    nodeLabel(problem, head[arc]) + (hasTwin(arc) ? ` (by arc ${arcId(problem, arc)})` : "");
  return [nodeLabel(problem, tail[route[0]]), ...Array.from(route, step)].join(" → ");
}
