// A plan is the same on threads, across checkpoints and on the queue.

import { assertEquals, assertRejects } from "@std/assert";
import { resume, solveWithCheckpoints } from "../../src/checkpointed.ts";
import { generate, InputError, solve, verify } from "../../src/mod.ts";
import { follow } from "../manual/session.ts";
import { caseDocument } from "../planner/support.ts";
import { startCluster } from "../queue/cluster.ts";
import { temporaryFolder } from "../support/cli.ts";
import { tightProblem } from "./random.ts";
import { lanes, pair, verified } from "./support.ts";

const GRID = generate({ kind: "grid", nodes: 225, commodities: 600, seed: 1 });
const ROUGH = { epsilon: 0.05, shards: 3 };
/** It takes HiGHS to round this. */
const TIGHT = [tightProblem(3), { singlePath: true, epsilon: 0.01, shards: 2 }];

const timeless = (solution) => ({ ...solution, seconds: 0 });

const RUNS = [];
for (
  const [problem, goal] of [TIGHT, [GRID, ROUGH], [GRID, { ...ROUGH, vertex: true }], [
    caseDocument("bulky"),
    { whole: true, epsilon: 0.01 },
  ]]
) {
  RUNS.push({ problem, goal, expected: timeless(await verified(problem, goal)) });
}

Deno.test("threads and checkpoints change nothing", async () => {
  for (const { problem, goal, expected } of RUNS) {
    using folder = temporaryFolder();
    await solveWithCheckpoints(problem, folder.path, { ...goal, maxRounds: 1, threads: 1 });
    assertEquals(timeless(await resume(folder.path, { threads: 2 })), expected);
  }
});

Deno.test("a run that is stopped while it rounds has the fractional flow, and resumes", async () => {
  const [{ problem, goal, expected }] = RUNS, stop = new AbortController();
  using folder = temporaryFolder();
  const run = solveWithCheckpoints(problem, folder.path, { ...goal, signal: stop.signal });
  for await (const { round } of run) if (round === expected.rounds) stop.abort();
  const stopped = await run;
  assertEquals([expected.status, stopped.reason], ["feasible", "interrupted"]);
  assertEquals([stopped.rounds, verify(problem, stopped).fault], [expected.rounds, null]);
  assertEquals(timeless(await resume(folder.path)), expected);
});

Deno.test("the queue gives the same plan, and records its verdict", async () => {
  await using cluster = await startCluster();
  const { client } = cluster;
  for (const start of [cluster.coordinator, cluster.worker]) start();
  for (const { problem, goal, expected } of RUNS) {
    const id = await client.submit(problem, goal);
    assertEquals(timeless(await client.result(id, { wait: true })), expected);
    const { status, cost } = (await client.status(id)).verdict;
    assertEquals([status, cost], [expected.status, expected.cost]);
  }
  const half = { arcs: lanes([1, 1]), commodities: [pair(0.5)] };
  await assertRejects(() => client.submit(half, { whole: true }), InputError, "0.5");
  assertEquals((await solve(half)).status, "solved");
});

Deno.test("the page's commands print what it shows", () => follow("docs/plans.md"));
