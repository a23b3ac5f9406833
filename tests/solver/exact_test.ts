// The solver against an exact LP, on seeded random problems.

import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLessOrEqual,
  assertRejects,
} from "@std/assert";
import { problemFromDocument } from "../../src/formats/problem_document.ts";
import { type Goal, InputError, type ProblemDocument, solve, verify } from "../../src/mod.ts";
import { exactOptimum } from "../support/exact_lp.ts";
import { dice, randomProblem } from "../support/random_problems.ts";
import { contestedProblem, inUnits } from "./contested.ts";

/** What the exact LP itself may be off by, as a share. */
const LP_ERROR = 1e-8;

const UNITS = [1, 1, 1e-9, 1e12];

async function answerOf(shards: number, problem: ProblemDocument, goal: Goal, label: string) {
  const solution = await solve(problem, { ...goal, shards, threads: 1 });
  const { valid, fault } = verify(problem, solution);
  assert(valid, `${label}: ${fault}`);
  return solution;
}

/** Runs a test with one shard, and with several. It gets a function that gives proved answers. */
function testSharded(name: string, test) {
  for (const shards of [1, 5]) {
    Deno.test(`${name} (shards: ${shards})`, () => test((...args) => answerOf(shards, ...args)));
  }
}

/** A contested problem in random units, with the optimum that it has in ordinary ones. */
function* contests(firstSeed: number, count: number, slacks: number[], objective = "cost") {
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const { pick } = dice(~seed);
    const slack = pick(slacks), amount = pick(UNITS), cost = pick(UNITS);
    const plain = contestedProblem(seed, slack);
    const exact = exactOptimum(problemFromDocument(plain), { objective });
    const optimum = objective === "cost" && exact !== "infeasible" ? exact * amount * cost : exact;
    yield { problem: inUnits(plain, amount, cost), optimum, label: `seed ${seed}` };
  }
}

function assertBrackets({ status, cost, lowerBound }, optimum, tolerance: number, label: string) {
  assertEquals(status, "solved", label);
  assertLessOrEqual(lowerBound, optimum + LP_ERROR * Math.abs(optimum), label);
  assertLessOrEqual(cost, optimum + (tolerance + LP_ERROR) * Math.abs(optimum), label);
}

const FITTING = [1 + 1e-7, 1.001, 1.05, 1.5, 3];

testSharded(
  "with no options, tight and badly scaled problems are solved, nearly all exactly",
  async (provedAnswer) => {
    let exact = 0;
    for (const { problem, optimum, label } of contests(0, 200, FITTING)) {
      const solution = await provedAnswer(problem, {}, label);
      assertBrackets(solution, optimum, 1e-3, label);
      if (Math.abs(solution.cost - optimum) <= 1e-6 * optimum) exact++;
    }
    assertGreater(exact, 195);
  },
);

testSharded("a given epsilon is kept, down to 1e-6", async (provedAnswer) => {
  for (const epsilon of [0.1, 1e-3, 1e-6]) {
    for (const { problem, optimum, label } of contests(1000, 50, FITTING)) {
      const solution = await provedAnswer(problem, { epsilon }, label);
      assertBrackets(solution, optimum, epsilon, label);
      assertLessOrEqual(solution.overload, epsilon, label);
    }
  }
});

testSharded(
  "a strict flow overloads nothing, and so costs no less than the optimum",
  async (provedAnswer) => {
    for (const { problem, optimum, label } of contests(2000, 100, FITTING)) {
      const solution = await provedAnswer(problem, { epsilon: 1e-4, strict: true }, label);
      assertBrackets(solution, optimum, 1e-4, label);
      assertLessOrEqual(solution.overload, 1e-9, label);
      assertLessOrEqual(optimum * (1 - 1e-5), solution.cost, label);
    }
  },
);

testSharded("prices far above the costs still give a close bound", async (provedAnswer) => {
  for (const { problem, optimum, label } of contests(10_000, 8, FITTING)) {
    const solution = await provedAnswer(problem, { epsilon: 1e-4, strict: true }, label);
    assertBrackets(solution, optimum, 1e-4, label);
  }
});

testSharded(
  "a problem that does not fit is proved not to, and has no flows",
  async (provedAnswer) => {
    let blamed = 0;
    for (const { problem, optimum, label } of contests(3000, 100, [0.5, 0.98])) {
      if (optimum !== "infeasible") continue;
      const { status, reason, bottlenecks, commodities } = await provedAnswer(problem, {}, label);
      assertEquals([status, commodities], ["infeasible", undefined], label);
      if (reason === "capacity" && bottlenecks.length > 0) blamed++;
      else assertEquals(reason, "unroutable", label);
    }
    assertGreater(blamed, 50);
  },
);

testSharded("the least congestion is bracketed within epsilon", async (provedAnswer) => {
  for (const { problem, optimum, label } of contests(4000, 100, [0.3, 1, 4], "congestion")) {
    const goal = { objective: "congestion", epsilon: 1e-4 };
    const { status, congestion, congestionLowerBound } = await provedAnswer(problem, goal, label);
    assertBrackets(
      { status, cost: congestion, lowerBound: congestionLowerBound },
      optimum,
      1e-4,
      label,
    );
  }
});

testSharded(
  "a budget is met if it can be, and is proved too small if it is",
  async (provedAnswer) => {
    for (const { problem, optimum, label } of contests(5000, 60, [1.05, 1.5])) {
      if (optimum === 0) continue;
      const met = await provedAnswer(problem, { budget: 1.01 * optimum }, label);
      assertEquals(met.status, "solved", label);
      assertLessOrEqual(met.cost, 1.01 * optimum * (1 + 1e-3), label);
      const missed = await provedAnswer(problem, { budget: 0.9 * optimum, strict: true }, label);
      assertEquals([missed.status, missed.reason], ["infeasible", "budget"], label);
    }
  },
);

testSharded(
  "profits, closed nodes and terms per commodity end as the LP does",
  async (provedAnswer) => {
    const outcomes = { solved: 0, infeasible: 0, unbounded: 0 };
    for (let seed = 0; seed < 300; seed++) {
      const problem = randomProblem(seed, { commodities: 1 + seed % 4, roominess: 3 });
      const optimum = exactOptimum(problemFromDocument(problem)), label = `seed ${seed}`;
      if (optimum === "unbounded") {
        await assertRejects(() => solve(problem), InputError, "unbounded");
        outcomes.unbounded++;
        continue;
      }
      // A commodity that gains without end is bad input, whether or not the others fit.
      const solution = await provedAnswer(problem, {}, label).catch((error) => {
        if (optimum === "infeasible" && error instanceof InputError) return null;
        throw error;
      });
      if (solution === null) continue;
      assertEquals(solution.status, optimum === "infeasible" ? "infeasible" : "solved", label);
      if (optimum !== "infeasible") {
        assertAlmostEquals(solution.cost, optimum, 1e-6 * Math.max(1, Math.abs(optimum)), label);
      }
      outcomes[solution.status]++;
    }
    for (const count of Object.values(outcomes)) assertGreater(count, 5);
  },
);
