// A started run gives one answer, wherever it runs and however it is disturbed.

import { assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { resume, solveWithCheckpoints } from "../../src/checkpointed.ts";
import { solve } from "../../src/mod.ts";
import { plannerRoads } from "../planner/support.ts";
import { startCluster } from "../queue/cluster.ts";
import { runCli, temporaryFolder } from "../support/cli.ts";
import { timeless } from "../support/runs.ts";

const EARLIER = plannerRoads();
const PROBLEM = {
  ...EARLIER,
  arcs: EARLIER.arcs.map((arc, i) => i % 9 ? arc : { ...arc, cost: 2 * arc.cost }),
};
const GOAL = { epsilon: 1e-12, shards: 3, maxRounds: 5 };
const FLAGS = ["--epsilon", "1e-12", "--shards", "3", "--max-rounds", "5", "--out", "-"];
const plain = (solution) => timeless(JSON.stringify(solution));

Deno.test("a solution, its file and its checkpoint are the same start", async () => {
  using folder = temporaryFolder();
  // A stopped run's solution has the flow of its checkpoint, and a solved run's a plan made of that.
  const cwd = folder.path,
    start = await solveWithCheckpoints(EARLIER, `${cwd}/earlier`, {
      epsilon: 1e-12,
      maxRounds: 10,
    });
  const expected = plain(await solve(PROBLEM, { ...GOAL, start, threads: 1 }));
  assertNotEquals(expected.history, (await solve(PROBLEM, GOAL)).history);
  for (const path of ["earlier", "earlier/state.manyflow"]) {
    assertEquals(plain(await solve(PROBLEM, { ...GOAL, start: `${cwd}/${path}` })), expected);
  }
  Deno.writeTextFileSync(`${cwd}/problem.json`, JSON.stringify(PROBLEM));
  Deno.writeTextFileSync(`${cwd}/start.json`, JSON.stringify(start));
  const args = [
    "solve",
    "problem.json",
    "--start",
    "start.json",
    "--checkpoint",
    "saved",
    ...FLAGS,
  ];
  assertEquals(timeless((await runCli(args, { cwd })).stdout), expected);

  // As if it had been killed before its first save.
  Deno.removeSync(`${cwd}/saved/state.manyflow`);
  assertEquals(plain(await resume(`${cwd}/saved`, { maxRounds: GOAL.maxRounds })), expected);

  const cold = await runCli([
    "solve",
    "problem.json",
    "--start",
    "problem.json",
    "--max-rounds",
    "1",
  ], { cwd });
  assertMatch(cold.stderr, /problem.json: this is no solution.*starting from scratch/);
});

Deno.test("the queue gives the same answer from a start, which may be one of its runs", async () => {
  await using cluster = await startCluster();
  const { client, cwd } = cluster;
  cluster.coordinator();
  const start = await solve(EARLIER, { epsilon: 1e-3 });
  const id = await client.submit(PROBLEM, { ...GOAL, start });
  cluster.worker();
  const solution = await client.result(id, { wait: true });
  assertEquals(plain(solution), plain(await solve(PROBLEM, { ...GOAL, start })));

  Deno.writeTextFileSync(`${cwd}/problem.json`, JSON.stringify(EARLIER));
  const { stdout } = await cluster.run("solve", "problem.json", "--start", id, ...FLAGS);
  assertEquals(timeless(stdout), plain(await solve(EARLIER, { ...GOAL, start: solution })));
});
