import { assertEquals, assertMatch } from "@std/assert";
import { ROOT, runCli, temporaryFolder } from "../support/cli.ts";

const FREIGHT = `${ROOT}examples/freight.json`;
const OUT = ["--out", "plan.html"];

Deno.test("report refuses what it cannot show truthfully, and writes nothing", async () => {
  using folder = temporaryFolder();
  const cwd = folder.path;
  await runCli(["solve", FREIGHT, "--out", "plan.json"], { cwd });
  const refusals = [
    [[`${ROOT}examples/bridge.json`, ...OUT], /plan.json is not a solution of .*bridge.json: /],
    [[FREIGHT, "--demand-scale", "0.5", ...OUT], /not a solution of .* same problem and input/],
    [[FREIGHT, "--capacity-scale", "2", ...OUT], /not a solution of .* lower bound/],
    [[FREIGHT, "--out", "plan.json"], /must end in .html/],
    [[FREIGHT], /needs --out/],
  ];
  for (const [args, message] of refusals) {
    const { code, stderr } = await runCli(["report", ...args, "plan.json"], { cwd });
    assertEquals(code, 2, stderr);
    assertMatch(stderr, message);
  }
  const files = [...Deno.readDirSync(cwd)].filter(({ isFile }) => isFile);
  assertEquals(files.map(({ name }) => name), ["plan.json"]);
});
