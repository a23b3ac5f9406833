import { layoutOf } from "../blocks/layout.ts";
import type { Forest } from "../blocks/task.ts";
import { RoutingBuilder } from "../model/decompose.ts";
import type { Problem } from "../model/problem.ts";
import { rowCapacities } from "../model/rows.ts";
import type { Objective, Settings } from "../model/settings.ts";
import {
  type Milestone,
  relativeGap,
  type Routing,
  type Solution,
  type StopReason,
  type Verdict,
} from "../model/solution.ts";
import { overloadOf } from "./measures.ts";
import type { CoordinatorState } from "./state.ts";
import { isNought, type Outcome } from "./stopping.ts";

/** What a solution says that the coordinator cannot know. */
export interface Circumstances {
  /** Why an unfinished run ends. */
  stop?: StopReason;
  seconds: number;
  history: Milestone[];
}

/** A value, its bound and the gap between them. */
export interface Standing {
  cost: number;
  lowerBound: number;
  gap: number | null;
}

/** How near the optimum a run is, by the measure of its objective. */
export function standingOf(state: CoordinatorState, objective: Objective): Standing {
  const standing = objective === "cost" ? costStanding(state) : congestionStanding(state);
  return state.unroutable.length > 0 ? { ...standing, lowerBound: 0, gap: null } : standing;
}

function costStanding(state: CoordinatorState): Standing {
  if (isNought(state)) return { cost: 0, lowerBound: 0, gap: 0 };
  const { measures: { cost }, costProof: { bound } } = state;
  return { cost, lowerBound: bound, gap: relativeGap(cost, bound) };
}

function congestionStanding({ measures, congestionProof }: CoordinatorState): Standing {
  const [cost, lowerBound] = [measures.congestion, congestionProof.bound];
  return { cost, lowerBound, gap: relativeGap(cost, lowerBound) };
}

/** The solution that a state amounts to. */
export function solutionOf(
  problem: Problem,
  settings: Settings,
  state: CoordinatorState,
  outcome: Outcome | StopReason,
  { seconds, history }: Circumstances,
): Solution {
  const { epsilon, strict, budget, objective } = settings;
  const { measures, costProof, congestionProof, unroutable } = state;
  const { prices } = objective === "congestion" || outcome === "capacity"
    ? congestionProof
    : costProof;
  const common = {
    objective,
    epsilon,
    strict,
    ...(budget === null ? {} : { budget }),
    rounds: state.round,
    blockSolves: state.blockSolves,
    seconds,
  };

  if (outcome === "capacity" || outcome === "budget" || outcome === "unroutable") {
    const verdict: Verdict = {
      status: "infeasible",
      reason: outcome,
      cost: null,
      lowerBound: outcome === "budget" ? costProof.bound : null,
      gap: null,
      overload: null,
      ...(outcome === "capacity" ? { congestionLowerBound: congestionProof.bound } : {}),
      ...common,
    };
    const bottlenecks = outcome === "capacity" ? rowsByRent(problem, prices) : new Int32Array(0);
    return { verdict, prices, arcFlow: null, routing: null, bottlenecks, unroutable, history };
  }

  const verdict: Verdict = {
    ...(outcome === "solved" ? { status: "solved" } : { status: "stopped", reason: outcome }),
    ...(objective === "cost" ? costStanding(state) : {
      cost: measures.cost,
      lowerBound: null,
      gap: congestionStanding(state).gap,
      congestion: measures.congestion,
      congestionLowerBound: congestionProof.bound,
    }),
    overload: overloadOf(measures),
    ...common,
  };
  let routing: Routing | undefined;
  return {
    verdict,
    prices,
    arcFlow: measures.load.slice(0, problem.arcs.cost.length),
    // Spelling out every path is the largest part of a solution, and a summary needs none of it.
    get routing(): Routing {
      return routing ??= routingOf(problem, state);
    },
    bottlenecks: new Int32Array(0),
    unroutable,
    history,
  };
}

/** The priced rows, by price × capacity, the greatest first. */
export function rowsByRent(problem: Problem, prices: Float64Array): Int32Array {
  const capacity = rowCapacities(problem);
  return Int32Array.from(prices.keys())
    .filter((row: number): boolean => prices[row] > 0)
    .sort((a: number, b: number): number =>
      prices[b] * capacity[b] - prices[a] * capacity[a] || a - b
    );
}

function routingOf(problem: Problem, { paths, flows }: CoordinatorState): Routing {
  const { pairCommodity, flowCommodity } = layoutOf(problem);
  const pairOf = new Int32Array(problem.commodities.demand.length).fill(-1);
  for (let pair = 0; pair < pairCommodity.length; pair++) pairOf[pairCommodity[pair]] = pair;

  const forestOf = new Array<Forest>(pairCommodity.length);
  for (const { forest, firstPair, endPair } of paths.groves) {
    forestOf.fill(forest, firstPair, endPair);
  }

  const builder = new RoutingBuilder(problem);
  const route = new Int32Array(problem.nodes.closed.length + 1);
  for (let commodity = 0, block = 0; commodity < pairOf.length; commodity++) {
    if (flowCommodity[block] === commodity) {
      const { arcs, amounts } = flows[block++];
      builder.addCommodity(...sortedByArc(arcs, amounts));
      continue;
    }
    const pair = pairOf[commodity];
    for (let path = paths.start[pair]; pair >= 0 && path < paths.start[pair + 1]; path++) {
      if (paths.flow[path] === 0) continue;
      const { previous, arc } = forestOf[pair];
      let first = route.length;
      for (let step = paths.end[path]; step > 0; step = previous[step]) route[--first] = arc[step];
      builder.addPiece(paths.flow[path], route, first);
    }
    builder.endCommodity(true);
  }
  return builder.build();
}

function sortedByArc(arcs: Int32Array, amounts: Float64Array): [Int32Array, Float64Array] {
  const order = Int32Array.from(arcs.keys()).sort((a: number, b: number): number =>
    arcs[a] - arcs[b]
  );
  return [
    order.map((i: number): number => arcs[i]),
    Float64Array.from(order, (i: number): number => amounts[i]),
  ];
}
