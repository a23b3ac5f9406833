import { assertEquals } from "@std/assert";
import { ROOT, runCli, temporaryFolder } from "../support/cli.ts";

Deno.test("on a new machine solve downloads no package, and report fetches its own", async () => {
  using folder = temporaryFolder();
  const options = { cwd: folder.path, env: { DENO_DIR: `${folder.path}/cache` } };
  const problem = `${ROOT}examples/freight.json`;
  await runCli(["solve", problem, "--out", "plan.json"], options);
  assertEquals([...Deno.readDirSync(`${folder.path}/cache/npm`)], []);
  const { code, stderr } = await runCli(
    ["report", problem, "plan.json", "--out", "plan.html"],
    options,
  );
  assertEquals(code, 0, stderr);
});
