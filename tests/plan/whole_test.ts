import { assertEquals, assertGreater, assertLessOrEqual, assertRejects } from "@std/assert";
import { InputError, solve } from "../../src/mod.ts";
import { exactAnswer } from "../planner/exact.ts";
import { caseDocument, plannerRoads } from "../planner/support.ts";
import { pairProblem, tightProblem, wholeDepots, wholeProblem } from "./random.ts";
import { amountsOf, lanes, pair, verified } from "./support.ts";

/** Each family gets so many seeds. The variable asks for more. */
const SEEDS = Number(Deno.env.get("PLAN_SEEDS") ?? 5);

const FAMILIES = [
  [wholeProblem, { whole: true }],
  [wholeProblem, { whole: true, objective: "throughput" }],
  [wholeProblem, { whole: true, objective: "congestion" }],
  [pairProblem, { singlePath: true }],
  [tightProblem, { singlePath: true }],
];

for (const [index, [make, goal]] of FAMILIES.entries()) {
  Deno.test(`${make.name} with ${JSON.stringify(goal)} gets the plan of the exact MIP`, async () => {
    let plans = 0;
    for (let seed = index * SEEDS; seed < (index + 1) * SEEDS; seed++) {
      const problem = make(seed);
      if (typeof exactAnswer(problem, goal.objective) !== "number") continue;
      const optimum = exactAnswer(problem, goal.objective, goal);
      const { status, reason, cost, congestion, delivered } = await verified(problem, goal);
      assertEquals(reason, optimum === "infeasible" ? "no-whole-plan" : undefined, `${seed}`);
      if (status === "stopped") continue;
      const error = Math.abs((delivered ?? congestion ?? cost) - optimum);
      assertLessOrEqual(error, 1e-3 * Math.abs(optimum) + 1e-6, `${seed}`);
      plans++;
    }
    assertGreater(plans, SEEDS / 3);
  });
}

Deno.test("a plan is solved only within epsilon of the fractional bound", async () => {
  const problem = caseDocument("no-splitting");
  const { status, cost, lowerBound } = await verified(problem, { singlePath: true });
  assertEquals([status, cost, Math.round(lowerBound)], ["feasible", 24, 22]);
  assertEquals((await verified(problem, { singlePath: true, epsilon: 0.5 })).status, "solved");
});

Deno.test("finding no plan is never called infeasible", async () => {
  const halves = { arcs: lanes([1, 1.5], [2, 1.5]), commodities: [pair(3)] };
  const overBudget = [caseDocument("no-splitting"), { singlePath: true, budget: 23 }];
  for (
    const [problem, goal] of [[halves, { whole: true }], [halves, { singlePath: true }], overBudget]
  ) {
    const { status, reason } = await verified(problem, goal);
    assertEquals([status, reason], ["stopped", "no-whole-plan"]);
  }
  const tooMuch = await verified({ ...halves, commodities: [pair(4)] }, { whole: true });
  assertEquals(tooMuch.status, "infeasible");
});

Deno.test("large demands trade places until they fit", async () => {
  const demands = Array.from({ length: 120 }, (_, i) => 1000 + (i * i * 7919 + i * 104729) % 9000);
  const capacity = 1.04 * demands.reduce((sum, demand) => sum + demand) / 40;
  const arcs = lanes(...Array.from({ length: 40 }, (_, i) => [100 + i, capacity]));
  const problem = { arcs, commodities: demands.map((demand) => pair(demand)) };
  assertEquals((await verified(problem, { singlePath: true, epsilon: 0.05 })).status, "solved");
});

Deno.test("a single path goes through its minimums, and round no cycle", async () => {
  const arcs = ["AB", "AC", "CD", "DC", "DB"].map(([from, to]) => ({
    id: from + to,
    from,
    to,
    cost: 2,
    capacity: 9,
  }));
  const pathOf = async (own) => {
    const problem = { arcs, commodities: [pair(4, { arcs: own })] };
    return (await verified(problem, { singlePath: true })).commodities[0].paths;
  };
  assertEquals(await pathOf([{ arc: "CD", minimum: 0.5 }]), [{
    arcs: ["AC", "CD", "DB"],
    flow: 4,
  }]);
  assertEquals(await pathOf([{ arc: "DC", cost: -50 }]), [{ arcs: ["AB"], flow: 4 }]);
});

Deno.test("larger problems are rounded by local search, with every field of the planner's", async () => {
  const roads = plannerRoads(), { supply, ...terms } = roads.commodities.pop();
  const rounded = Object.entries<number>(supply).map((
    [node, amount],
  ) => [node, Math.round(amount)]);
  const commodities = roads.commodities.map((own) => ({ ...own, demand: Math.ceil(own.demand) }));
  const withMap = [...commodities, { ...terms, supply: Object.fromEntries(rounded) }];
  const cases = [
    [{ ...roads, commodities: withMap }, { whole: true, epsilon: 0.01 }],
    [{ ...roads, commodities }, { whole: true, singlePath: true, epsilon: 0.03 }],
    [wholeDepots(), { whole: true, epsilon: 0.03 }],
  ];
  for (const [problem, goal] of cases) {
    const solution = await verified(problem, goal);
    assertEquals([solution.status, amountsOf(solution).every(Number.isInteger)], ["solved", true]);
  }
});

Deno.test("data that cannot work is refused by name", async () => {
  const map = { id: "oats", supply: { A: 2.5, B: -2.5 } },
    own = (terms) => ({ id: "oats", arcs: [{ arc: 1, ...terms }] });
  const refusals = [
    [pair(0.5, { id: "oats" }), { whole: true }, "its demand of 0.5 cannot go in whole units"],
    [map, { whole: true }, 'its demand of 2.5 at "B" cannot'],
    [map, { singlePath: true }, "a supply map cannot take a single path"],
    [
      pair(3, own({ minimum: 1.2, capacity: 1.8 })),
      { whole: true },
      "no whole number lies between",
    ],
    [
      pair(3, own({ minimum: 4 })),
      { singlePath: true },
      'its minimum of 4 on arc "1" is more than the 3',
    ],
    [
      pair(3, own({ minimum: 1, capacity: 2 })),
      { singlePath: true },
      'it has a minimum on arc "1", so',
    ],
  ];
  for (const [commodity, goal, cause] of refusals) {
    const problem = { arcs: lanes([1, 9], [2, 9]), commodities: [pair(1), commodity] };
    await assertRejects(() => solve(problem, goal), InputError, `commodity "oats": ${cause}`);
  }
  const problem = { arcs: lanes([1, null]), commodities: [pair(100 * 1.1)] };
  await assertRejects(() => solve(problem, { whole: true, vertex: true }), InputError, "vertex");
  assertEquals(amountsOf(await verified(problem, { whole: true })), [110]);
});
