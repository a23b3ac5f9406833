import { assert, assertAlmostEquals, assertEquals, assertRejects } from "@std/assert";
import { problemFromDocument } from "../../src/formats/problem_document.ts";
import { budgetedFlow, InputError, type ProblemDocument, verify } from "../../src/mod.ts";
import { dice, randomProblem } from "../support/random_problems.ts";
import { exactOptimum } from "../support/exact_lp.ts";

const unbundled = (problem: ProblemDocument): ProblemDocument => ({
  ...problem,
  arcs: problem.arcs.map((arc) => ({ ...arc, bundle: null })),
});

const twoWays = (road: object, rail: object): ProblemDocument => ({
  arcs: [{ from: "s", to: "t", usage: 3, ...road }, { from: "s", to: "t", usage: 1, ...rail }],
  commodities: [{ from: "s", to: "t", demand: 10 }],
});

Deno.test("budgeted flows agree with an exact LP at every scale, and verify", async () => {
  const seen = { binding: 0, budget: 0 };
  for (let seed = 0; seed < 500; seed++) {
    const { pick } = dice(-seed), epsilon = pick([0.1, 1e-4, undefined]);
    const [amountScale, costScale] = [0, 0].map(() => pick([1, 1, 1e-9, 1e12]));
    const plain = problemFromDocument(unbundled(randomProblem(seed, { roominess: 3 })));
    if (typeof exactOptimum(plain) !== "number") continue;
    const { usage: most } = await budgetedFlow(plain, { limit: 1e9 });
    const least = exactOptimum({
      ...plain,
      arcs: { ...plain.arcs, cost: plain.arcs.usage },
      commodities: {
        ...plain.commodities,
        ownCost: Float64Array.from(plain.commodities.ownArc, (arc) => plain.arcs.usage[arc]),
      },
    }) as number;
    const limit = Math.max(
      0,
      pick([0.9 * least, least, ...[0.01, 0.5].map((x) => least + x * (most! - least))]),
    );
    const optimum = exactOptimum(plain, { limit });

    const problem = unbundled(randomProblem(seed, { roominess: 3, amountScale, costScale }));
    const solution = await budgetedFlow(problem, { limit: limit * amountScale, epsilon });
    assertEquals(verify(problem, solution).fault, null, `seed ${seed}`);
    assertEquals(solution.reason, optimum === "infeasible" ? "budget" : undefined, `seed ${seed}`);
    if (typeof optimum === "number") {
      const slack = (epsilon ?? 0) * Math.abs(optimum) + 1e-6;
      assertAlmostEquals(solution.cost! / amountScale / costScale, optimum, slack, `seed ${seed}`);
    }
    seen[optimum === "infeasible" ? "budget" : "binding"] += Number(solution.usagePrice! > 0);
  }
  assert(seen.binding > 80 && seen.budget > 30, JSON.stringify(seen));
});

Deno.test("the limit's price is what one more unit saves", async () => {
  const solution = await budgetedFlow(twoWays({ cost: 1 }, { cost: 5 }), {
    limit: 20,
    epsilon: 0.1,
  });
  assertEquals([solution.cost, solution.usage, solution.usagePrice], [30, 20, 2]);
});

Deno.test("an optimum of 0 has a gap of 0, whether nothing costs or costs cancel", async () => {
  for (const [road, rail] of [[0, 0], [-0.1, 0.1]]) {
    const solution = await budgetedFlow(twoWays({ cost: road }, { cost: rail }), { limit: 20 });
    assertEquals([solution.status, solution.cost, solution.gap], ["solved", 0, 0]);
  }
});

Deno.test("a limit of 0 leaves the arcs that use nothing", async () => {
  const { cost } = await budgetedFlow(twoWays({}, { cost: 7, usage: 0 }), { limit: 0 });
  assertEquals(cost, 70);
});

Deno.test("a demand that does not fit is unroutable, whatever the limit", async () => {
  const problem = twoWays({ capacity: 1 }, { capacity: 1 });
  const solution = await budgetedFlow(problem, { limit: 99 });
  assertEquals([solution.reason, verify(problem, solution).fault], ["unroutable", null]);
});

Deno.test("what is no budgeted flow is refused with the cause", async () => {
  const fine = twoWays({}, {}), bundled = twoWays({ bundle: "gate" }, { bundle: "gate" });
  const refused = (problem: ProblemDocument, limit: number, text: string) =>
    assertRejects(() => budgetedFlow(problem, { limit }), InputError, text);
  await refused(fine, -1, "limit is -1");
  await refused({ ...fine, commodities: [...fine.commodities, ...fine.commodities] }, 1, "are 2");
  await refused({ ...fine, arcs: [{ from: "s", to: "t" }] }, 1, '"usage"');
  await refused({ ...bundled, bundles: [{ id: "gate", capacity: 6 }] }, 99, "bundle gate");
});
