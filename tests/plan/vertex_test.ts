import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLessOrEqual,
} from "@std/assert";
import { generate } from "../../src/mod.ts";
import { exactAnswer } from "../planner/exact.ts";
import { plannerProblem } from "../planner/random.ts";
import { caseDocument } from "../planner/support.ts";
import { ROOT } from "../support/cli.ts";
import { amountsOf, extraPaths, lanes, pair, verified } from "./support.ts";

Deno.test("a small problem's whole vertex comes out whole, whatever the epsilon", async () => {
  const freight = JSON.parse(Deno.readTextFileSync(`${ROOT}examples/freight.json`));
  for (const [problem, cost] of [[caseDocument("many-optima"), 57], [freight, 6657]]) {
    const solution = await verified(problem);
    assertEquals([solution.cost, solution.overload], [cost, 0]);
    for (const { arcs, commodities } of [solution, await verified(problem, { epsilon: 0.01 })]) {
      const amounts = [...amountsOf({ commodities }), ...arcs.map(({ flow }) => flow)];
      assertEquals(amounts.filter((amount) => !Number.isInteger(amount)), []);
    }
  }
});

Deno.test("amounts are whole in their own units, though volumes are not", async () => {
  const commodities = [pair(7, { volume: 0.1, penalty: 4 }), pair(3, { volume: 0.3, penalty: 90 })];
  const solution = await verified({ arcs: lanes([1, 1.3]), commodities });
  assertEquals([amountsOf(solution).sort(), solution.unmet], [[3, 4], 3]);
});

Deno.test("small problems get the exact optimum under every objective", async () => {
  let solved = 0;
  for (let seed = 0; seed < 60; seed++) {
    const problem = plannerProblem(seed),
      objective = ["cost", "congestion", "throughput"][seed % 3];
    const optimum = exactAnswer(problem, objective);
    if (typeof optimum !== "number") continue;
    const { cost, congestion, delivered, overload } = await verified(problem, { objective });
    assertAlmostEquals(
      delivered ?? congestion ?? cost,
      optimum,
      1e-12 * (1 + Math.abs(optimum)),
      `${seed}`,
    );
    assert(objective === "congestion" || overload < 1e-14, `${seed}`);
    solved++;
  }
  assertGreater(solved, 30);
});

Deno.test("a large problem is cleaned in part, and to a vertex on request", async () => {
  const problem = generate({ kind: "grid", nodes: 400, commodities: 1500, seed: 1 });
  for (const objective of ["cost", "congestion"]) {
    const goal = { objective, epsilon: 0.01 };
    const [usual, vertex] = [
      await verified(problem, goal),
      await verified(problem, { ...goal, vertex: true }),
    ];
    const level = (vertex.congestion ?? 1) * (1 - 1e-9);
    const full = vertex.arcs.filter(({ flow }, arc) => flow >= level * problem.arcs.capacity[arc]);
    assertLessOrEqual(extraPaths(vertex), Math.min(full.length, extraPaths(usual)));
    assertLessOrEqual(vertex.cost, usual.cost * (1 + 1e-11));
    const last = vertex.history.at(-1);
    for (const { cost, congestion, overload } of [usual, vertex]) {
      assertLessOrEqual(congestion ?? cost, last.cost * (1 + 1e-11));
      assertLessOrEqual(overload, last.overload + 1e-11);
    }
    const rough = await verified(problem, { ...goal, maxRounds: vertex.rounds - 1 });
    assertGreater(extraPaths(rough), full.length, "the solver's own flow is a vertex already");
  }
});
