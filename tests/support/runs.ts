// Runs that take a dozen rounds or more, and their undisturbed answers.

import { assertEquals, assertGreater } from "@std/assert";
import { drive } from "../../src/drive.ts";
import { writeProblem } from "../../src/formats/write_problem.ts";
import { generate } from "../../src/generate/generate.ts";
import type { Problem } from "../../src/model/problem.ts";
import { settle } from "../../src/model/settings.ts";
import type { Solution } from "../../src/model/solution.ts";
import { ThreadPool } from "../../workers/thread_pool.ts";

/** Tests disturb a run within this many rounds. */
const DISTURBED_ROUNDS = 10;

/** So tight that a faster solver still needs its rounds, and cut off so that a slower one ends. */
export const LONG = { epsilon: 1e-12, maxRounds: 24 };
export const LONG_FLAGS = ["--epsilon", `${LONG.epsilon}`, "--max-rounds", `${LONG.maxRounds}`];

export const PAIRS = generate({ kind: "grid", nodes: 400, commodities: 500, seed: 1 });
export const ROADS = generate({ kind: "road", nodes: 400, commodities: 1500, seed: 2 });
export const DEPOTS = generate({ kind: "depots", nodes: 200, commodities: 30, seed: 3 });

/** Writes a problem into a folder, and gives the file's path. */
export async function problemFile(folder: string, problem: Problem = PAIRS): Promise<string> {
  await writeProblem(`${folder}/problem.json`, problem);
  return `${folder}/problem.json`;
}

/** The answer of one thread that nothing disturbs. */
export async function undisturbed(problem: Problem, options = LONG): Promise<Solution> {
  using runner = new ThreadPool(problem, { threads: 1 });
  return await drive(problem, settle(options), { runner, maxRounds: options.maxRounds });
}

/** Asserts that a solution is that of an undisturbed long run, to the last bit. */
export async function assertUndisturbed(actual: Solution | null, problem: Problem = PAIRS) {
  const expected = await undisturbed(problem);
  assertGreater(expected.verdict.rounds, DISTURBED_ROUNDS, "the tests need a harder problem");
  assertSameAnswer(actual, expected);
}

export function assertSameAnswer(actual: Solution | null, expected: Solution) {
  assertEquals({ ...actual?.verdict, seconds: 0 }, { ...expected.verdict, seconds: 0 });
  assertEquals({ ...actual, verdict: null }, { ...expected, verdict: null });
}

/** A solution's JSON text, but for the one field that may differ between runs. */
export function timeless(document: string) {
  return { ...JSON.parse(document), seconds: 0 };
}
