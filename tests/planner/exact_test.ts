// Seeded mixes of all the planner's fields against the exact LP, with one shard and with several.

import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLessOrEqual,
} from "@std/assert";
import { InputError, solve, verify } from "../../src/mod.ts";
import { exactAnswer } from "./exact.ts";
import { plannerProblem } from "./random.ts";

const VALUE = { cost: "cost", congestion: "congestion", throughput: "delivered" };

/** Solves in one shard or three by turns, and verifies with and without the commodities' flows. */
async function provedAnswer(problem, goal, seed: number) {
  const solution = await solve(problem, { ...goal, shards: seed % 2 ? 3 : 1, threads: 1 });
  for (const shown of [solution, { ...solution, commodities: undefined }]) {
    assertEquals(verify(problem, shown).fault, null, `seed ${seed}`);
  }
  return solution;
}

/** The problems that have an optimum under the objective. */
function* solvable(firstSeed: number, count: number, objective = "cost") {
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const problem = plannerProblem(seed), optimum = exactAnswer(problem, objective);
    if (typeof optimum === "number") yield { problem, optimum, seed, label: `seed ${seed}` };
  }
}

for (const [objective, count] of [["cost", 300], ["congestion", 120], ["throughput", 150]]) {
  Deno.test(`under the ${objective} objective, every mix of fields ends as the LP does`, async () => {
    const outcomes = { solved: 0, infeasible: 0, pricedHub: 0 };
    for (let seed = 0; seed < count; seed++) {
      const problem = plannerProblem(seed), label = `seed ${seed}`;
      const optimum = exactAnswer(problem, objective);
      const solution = await provedAnswer(problem, { objective }, seed).catch((error) => {
        // A commodity that gains without end is bad input, whether or not the others fit.
        if (error instanceof InputError && typeof optimum !== "number") return null;
        throw error;
      });
      if (solution === null) continue;
      assertEquals(solution.status, typeof optimum === "number" ? "solved" : "infeasible", label);
      assert(optimum !== "unbounded", label);
      outcomes[solution.status]++;
      if (solution.nodes?.some(({ price }) => price > 1e-3)) outcomes.pricedHub++;
      if (solution.status === "infeasible") continue;
      const tolerance = (objective === "throughput" ? 1e-4 : 1e-5) * Math.max(1, Math.abs(optimum));
      assertAlmostEquals(solution[VALUE[objective]], optimum, tolerance, label);
    }
    for (const seen of Object.values(outcomes)) assertGreater(seen, 5);
  });
}

Deno.test("a strict plan overloads no arc, bundle or hub", async () => {
  for (const objective of ["cost", "throughput"]) {
    for (const { problem, optimum, seed, label } of solvable(1000, 80, objective)) {
      const solution = await provedAnswer(
        problem,
        { objective, strict: true, epsilon: 1e-6 },
        seed,
      );
      assertEquals(solution.status, "solved", label);
      assertLessOrEqual(solution.overload, 1e-9, label);
      const tolerance = 1e-5 * Math.max(1, Math.abs(optimum));
      assertAlmostEquals(solution[VALUE[objective]], optimum, tolerance, label);
    }
  }
});

Deno.test("a budget counts the costs of nodes and supplies, and penalties", async () => {
  for (const { problem, optimum, seed, label } of solvable(2000, 80)) {
    const margin = 0.05 * Math.abs(optimum) + 0.01;
    const met = await provedAnswer(problem, { budget: optimum + margin }, seed);
    assertEquals(met.status, "solved", label);
    const missed = await provedAnswer(problem, { budget: optimum - margin, strict: true }, seed);
    assertEquals([missed.status, missed.reason], ["infeasible", "budget"], label);
  }
});

Deno.test("among the plans that deliver the most, a small problem gets a cheapest", async () => {
  let [cheapest, tried] = [0, 0];
  for (const { problem, optimum, seed } of solvable(3000, 150, "throughput")) {
    if (/"cost":-|"supplyCost":{[^}]*-/.test(JSON.stringify(problem))) continue;
    const { costs, delivered, unmet } = await provedAnswer(
      problem,
      { objective: "throughput" },
      seed,
    );
    const penalty = 1e4, commodities = problem.commodities.map((each) => ({ ...each, penalty }));
    const least = exactAnswer({ ...problem, commodities }) -
      penalty * (delivered + unmet - optimum);
    tried++;
    if (costs.arcs + costs.nodes + costs.supply <= 1.001 * least + 1e-3) cheapest++;
  }
  assertGreater(tried, 80);
  assertGreater(cheapest, 0.95 * tried);
});

Deno.test("where minimums leave no room to deliver anything, no false claim is made", async () => {
  const { delivered } = await provedAnswer(
    plannerProblem(10375),
    { objective: "throughput" },
    10375,
  );
  assertAlmostEquals(delivered, 0, 1e-6);
});

Deno.test("a run that is stopped after one round still has a true plan and bound", async () => {
  for (const objective of ["cost", "throughput"]) {
    for (const { problem, seed } of solvable(4000, 60, objective)) {
      await provedAnswer(problem, { objective, maxRounds: 1 }, seed);
    }
  }
});
