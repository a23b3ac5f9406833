import {
  assert,
  assertEquals,
  assertLessOrEqual,
  assertNotEquals,
  assertRejects,
} from "@std/assert";
import { problemFromDocument } from "../../src/formats/problem_document.ts";
import { generate } from "../../src/generate/generate.ts";
import { InputError, readProblem, solveByPaper, verify } from "../../src/mod.ts";
import { dice, randomProblem } from "../support/random_problems.ts";
import { ROOT } from "../support/cli.ts";
import { exactOptimum } from "../support/exact_lp.ts";

const CASES = `${ROOT}tests/fixtures/cases`;
const grid = generate({ nodes: 16, commodities: 12 });

Deno.test("the worked cases come out right with no options", async () => {
  const rows = (await Deno.readTextFile(`${CASES}/expected.tsv`)).trim().split("\n").slice(1);
  for (const [name, optimum] of rows.map((row) => row.split("\t"))) {
    const problem = await readProblem(`${CASES}/${name}.json`);
    const solution = await solveByPaper(problem);
    assertEquals(verify(problem, solution).fault, null, name);
    assertEquals(solution.status, optimum === "infeasible" ? optimum : "solved", name);
    if (solution.cost === null) continue;
    assertLessOrEqual(Math.abs(solution.cost - +optimum), 1e-4 * Math.abs(+optimum), name);
  }
});

Deno.test("mixed problems at every scale verify, and agree with an exact LP", async () => {
  const seen: Record<string, number> = {};
  for (let seed = 0; seed < 500; seed++) {
    const { pick, whole } = dice(-seed), epsilon = pick([0.2, 0.05]);
    const [amountScale, costScale] = [0, 0].map(() => pick([1, 1, 1e-9, 1e12]));
    const shape = { commodities: whole(2, 4), roominess: 2 }, scale = amountScale * costScale;
    const optimum = exactOptimum(problemFromDocument(randomProblem(seed, shape)));
    if (optimum === "unbounded") continue;
    const problem = randomProblem(seed, { ...shape, amountScale, costScale });
    const budget = optimum === "infeasible"
      ? undefined
      : pick([undefined, undefined, optimum * scale, (optimum - 0.3 * Math.abs(optimum)) * scale]);
    const options = { epsilon, budget, seed: pick([undefined, seed]) };
    const solution = await solveByPaper(problem, options).catch((error) => {
      assert(optimum === "infeasible" && error.message.includes("unbounded"), error);
    });
    if (!solution) continue;
    const { status, reason = status, lowerBound, rounds } = solution;
    assertEquals(verify(problem, solution).fault, null, `seed ${seed}`);
    assertNotEquals(status, "stopped", `seed ${seed}`);
    if (rounds > 1 || reason === "unroutable") seen[reason] = (seen[reason] ?? 0) + 1;
    if (optimum === "infeasible") continue;
    assert(status === "solved" || reason === "budget", `seed ${seed}`);
    assertLessOrEqual(lowerBound! / scale, optimum + 1e-6, `seed ${seed}`);
  }
  const reasons = ["solved", "budget", "capacity", "unroutable"];
  assert(reasons.every((reason) => seen[reason] >= 3), JSON.stringify(seen));
});

Deno.test("a bound of 0 is left behind, or met exactly", async () => {
  for (const [capacity, least, most] of [[1, 0, 0], [0.75, 2, 3]]) {
    const problem = {
      arcs: [{ capacity }, { capacity }, { cost: 5 }].map((arc) => ({
        from: "s",
        to: "t",
        ...arc,
      })),
      commodities: Array(4).fill({ from: "s", to: "t", demand: 0.5 }),
    };
    const solution = await solveByPaper(problem, { epsilon: 0.01 });
    assertEquals([solution.status, verify(problem, solution).fault], ["solved", null]);
    assert(solution.cost! >= least && solution.cost! <= most);
  }
});

Deno.test("a seed gives the same answer again, and another seed another", async () => {
  const flows = async (seed: number) => (await solveByPaper(grid, { epsilon: 0.05, seed })).arcs;
  assertEquals(await flows(1), await flows(1));
  assertNotEquals(await flows(1), await flows(2));
});

Deno.test("a stopped run has reported each round, and its flow and bound verify", async () => {
  const limits = {
    "round-limit": { maxRounds: 4 },
    "time-limit": { timeLimit: 0 },
    "interrupted": { signal: AbortSignal.abort() },
  };
  for (const [reason, limit] of Object.entries(limits)) {
    const run = solveByPaper(grid, { epsilon: 1e-4, ...limit });
    const rounds = (await Array.fromAsync(run)).map(({ round }) => round), solution = await run;
    assertEquals([solution.reason, verify(grid, solution).fault], [reason, null]);
    assertEquals(rounds, reason === "round-limit" ? [1, 2, 3, 4] : [1]);
  }
});

Deno.test("an unbounded problem, one too large, and a goal that it lacks are refused", async () => {
  const loop = {
    arcs: [{ from: "s", to: "t" }, { id: "loop", from: "t", to: "t", cost: -1 }],
    commodities: [{ from: "s", to: "t", demand: 1 }],
  };
  await assertRejects(() => solveByPaper(loop), InputError, '"loop"');
  const large = {
    arcs: Array(5000).fill(loop.arcs[0]),
    commodities: Array(5000).fill(loop.commodities[0]),
  };
  await assertRejects(() => solveByPaper(large), InputError, "commodities × arcs");
  await assertRejects(() => solveByPaper(grid, { strict: true } as object), InputError, "strict");
});
