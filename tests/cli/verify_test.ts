import { assertEquals, assertMatch } from "@std/assert";
import { ROOT, runCli, temporaryFolder } from "../support/cli.ts";

const BRIDGE = `${ROOT}examples/bridge.json`;

/** Solves the bridge example, lets `edit` at the solution, and verifies what is left. */
async function verifyAfter({ solveWith = [], edit = () => {}, verifyWith = [] }) {
  using folder = temporaryFolder();
  const cwd = folder.path;
  const { stdout } = await runCli(["solve", BRIDGE, "--out", "-", ...solveWith], { cwd });
  const solution = JSON.parse(stdout);
  edit(solution);
  await Deno.writeTextFile(`${cwd}/plan.json`, JSON.stringify(solution));
  return await runCli(["verify", BRIDGE, "plan.json", ...verifyWith], { cwd });
}

Deno.test("a false claim ends with status 1 and is named", async () => {
  const { code, stderr } = await verifyAfter({ edit: (plan) => plan.cost = 16 });
  assertEquals(code, 1);
  assertMatch(stderr, /^manyflow: the solution is wrong: plan.json: cost is reported as 16, .*\n$/);
});

Deno.test("a solution of another problem is wrong, and a missing one is bad input", async () => {
  assertEquals((await verifyAfter({ edit: (plan) => plan.arcs.pop() })).code, 1);
  assertEquals((await runCli(["verify", BRIDGE, "missing.json"])).code, 2);
});

Deno.test("verify takes the input options of solve", async () => {
  const scaled = ["--demand-scale", "2"];
  assertEquals((await verifyAfter({ solveWith: scaled, verifyWith: scaled })).code, 0);
  assertEquals((await verifyAfter({ solveWith: scaled })).code, 1);
});

Deno.test("an option demands more than the solution claims", async () => {
  const { code, stderr } = await verifyAfter({ verifyWith: ["--budget", "16"] });
  assertEquals(code, 1);
  assertMatch(stderr, /of the budget 16/);
});

Deno.test("verify says what it cannot check in a solution of arcs only", async () => {
  const { code, stdout } = await verifyAfter({ solveWith: ["--detail", "arcs"] });
  assertEquals(code, 0);
  assertMatch(stdout, /^Verified as far as it can be checked.*Not checked:\n {2}That the totals/s);
});
