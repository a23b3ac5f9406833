import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { ROOT, runCli, spawnCli, temporaryFolder } from "../support/cli.ts";

const FREIGHT = `${ROOT}examples/freight.json`, EMISSIONS = `${ROOT}examples/emissions.json`;
const BY_PAPER = ["solve", FREIGHT, "--method", "paper"];

Deno.test("what both commands write passes verify", async () => {
  using folder = temporaryFolder();
  const out = `${folder.path}/solution.json`;
  const runs: [string[], number, RegExp][] = [
    [[...BY_PAPER, "--epsilon", "0.1", "--seed", "3"], 0, /^Solved/],
    [[...BY_PAPER, "--budget", "1"], 3, /more than the budget/],
    [["budgeted-flow", EMISSIONS, "--limit", "1500"], 0, /Usage +1,?500/],
    [["budgeted-flow", EMISSIONS, "--limit", "100"], 3, /more than the limit/],
  ];
  for (const [args, status, summary] of runs) {
    const { code, stdout, stderr } = await runCli([...args, "--out", out]);
    assertEquals(code, status, stderr);
    assertMatch(stdout, summary);
    assertEquals((await runCli(["verify", args[1], out])).code, 0);
  }
});

Deno.test("options and problems that they cannot take are refused by name", async () => {
  const refusals: [string[], string][] = [
    [[...BY_PAPER, "--strict"], "--strict does not go with --method paper"],
    [[...BY_PAPER, "--objective", "congestion"], "--objective congestion does not go"],
    [[...BY_PAPER, "--checkpoint", "saved"], "--checkpoint does not go"],
    [["budgeted-flow", EMISSIONS], "needs --limit"],
    [["budgeted-flow", FREIGHT, "--limit", "1"], "freight.json: a budgeted flow takes one"],
  ];
  for (const [args, text] of refusals) {
    const { code, stderr } = await runCli(args);
    assertEquals(code, 2);
    assertStringIncludes(stderr, text);
  }
});

Deno.test("SIGINT stops the paper's method with its flow so far", async () => {
  await using run = spawnCli([...BY_PAPER, "--epsilon", "1e-9", "--progress", "json"]);
  await run.waitFor(/"round":2,/);
  run.kill("SIGINT");
  const { code, stdout } = await run.finished;
  assertEquals(code, 4);
  assertMatch(stdout, /^Interrupted/);
});

Deno.test("the examples that are not flows run", async () => {
  const outputOf = async (name: string) =>
    (await runCli([`${ROOT}examples/${name}.ts`], { program: [Deno.execPath(), "run"] })).stdout;
  assertMatch(await outputOf("machines"), /7 hours: solved.*6 hours: infeasible/s);
  assertMatch(await outputOf("charging"), /^Charging: solved/);
});
