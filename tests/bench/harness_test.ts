import {
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { markdown } from "../../bench/table.ts";
import { ROOT, runCli, temporaryFolder } from "../support/cli.ts";

const program = [Deno.execPath(), "run", "-A", `${ROOT}bench/main.ts`];

async function bench(folder, ...args) {
  const { code } = await runCli([...args, "--repeat", "1", "--out", folder], { program });
  return { code, ...JSON.parse(await Deno.readTextFile(`${folder}/results.json`)) };
}

Deno.test("the benchmark verifies its answer, holds a peer to it, and keeps earlier rows", async () => {
  using folder = temporaryFolder();
  const wrongPeer = `${folder.path}/peer`;
  await Deno.writeTextFile(wrongPeer, "#!/bin/sh\necho objective,optimal\necho 1,1\n", {
    mode: 0o755,
  });
  await bench(folder.path, "--suite", "npm-highs", "--only", "grid-tiny");
  const { code, rows } = await bench(
    folder.path,
    "--suite",
    "strict",
    "--only",
    "grid-tiny",
    "--mcfcg",
    wrongPeer,
  );
  assertEquals(code, 0);
  assertEquals(rows.map(({ run, rival }) => [run.outcome, rival.outcome]), [["solved", "solved"], [
    "solved",
    "failed",
  ]]);
  assertMatch(rows[1].rival.fault, /its cost is 1, not near/);
  assertStringIncludes(await Deno.readTextFile(`${folder.path}/results.svg`), "npm highs");
});

Deno.test("an answer that misses the published optimum fails the benchmark", async () => {
  using folder = temporaryFolder();
  await Deno.copyFile(`${ROOT}examples/bridge.json`, `${folder.path}/bridge.json`);
  await Deno.writeTextFile(
    `${folder.path}/optima.tsv`,
    "file\toptions\toptimum\nbridge.json\t\t16\n",
  );
  const { code, rows } = await bench(
    folder.path,
    "--data",
    folder.path,
    "--suite",
    "large",
    "--only",
    "bridge",
  );
  assertEquals([code, rows[0].run.outcome], [1, "failed"]);
});

Deno.test("the table marks a speed-up as a lower bound where the peer was cut off", () => {
  const run = (outcome, seconds, megabytes = 50) => ({
    solver: "peer",
    outcome,
    seconds,
    megabytes,
  });
  const text = markdown({
    machine: "a test",
    rows: [
      { suite: "strict", instance: "a", run: run("solved", 2), rival: run("solved", 4) },
      { suite: "strict", instance: "b", run: run("solved", 6), rival: run("capped", 300) },
      { suite: "strict", instance: "c", run: run("failed", 1), rival: run("solved", 9) },
      {
        suite: "commodities",
        instance: "d",
        run: run("solved", 8, 150),
        rival: { ...run("solved", 1), solver: "A tenth" },
      },
    ],
  });
  assertMatch(text, /\| b \|.*\| at least 300 \| 50 \| ≥ 50× \|/);
  assertStringIncludes(text, "over 2 of 3 instances: at least 10×.");
  assertMatch(text, /\| d \|.*\| 8× \| 3× \|/);
});

Deno.test("the model of more workers adds up real processes' times, and is plotted", async () => {
  using folder = temporaryFolder();
  const options = ["--shards", "3", "--workers", "1,2", "--warm-up", "0"];
  const { code, stdout, stderr } = await runCli(
    [
      `${ROOT}examples/freight.json`,
      ...options,
      "--plot",
      `${folder.path}/plot.svg`,
      "--name",
      "a<b",
    ],
    { program: [Deno.execPath(), "run", "-A", `${ROOT}bench/scaling.ts`] },
  );
  assertEquals(code, 0, stderr);
  const rows = [...stdout.matchAll(/^ +[12] +(.*)%/gm)].map(([, cells]) =>
    cells.split(/ +/).map(Number)
  );
  assertEquals(rows.length, 2);
  for (const [, model, , workers, coordinator, redis, network] of rows) {
    assertGreater(Math.min(workers, coordinator, network), 0);
    assertAlmostEquals(workers + coordinator + redis + network, model, 0.03);
  }
  assertMatch(await Deno.readTextFile(`${folder.path}/plot.svg`), /a&lt;b.*>1\.0×</);
});
