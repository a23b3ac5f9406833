// Installs the package with the real npm, into temporary folders only.

import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { ROOT, runCli, spawnCli, temporaryFolder } from "../support/cli.ts";
import { startRedis } from "../support/redis.ts";
import { slowProblem } from "../support/slow_problem.ts";
import { pack, QUICK, shell } from "./npm.ts";

const FREIGHT = `${ROOT}examples/freight.json`;

/** The options that run the installed command in a folder whose own configuration is broken. */
async function install(folder, source) {
  const prefix = ["--prefix", `${folder}/prefix`];
  await shell(folder, "npm", "install", "--global", ...prefix, ...QUICK, source);
  const cwd = `${folder}/some project`;
  await Deno.mkdir(cwd);
  for (const name of ["deno.json", "package.json"]) await Deno.writeTextFile(`${cwd}/${name}`, "{");
  return { program: [`${folder}/prefix/bin/manyflow`], cwd };
}

function answerOf({ stdout, stderr }) {
  assertStringIncludes(stdout, '"status"', stderr);
  return { ...JSON.parse(stdout), seconds: 0 };
}

Deno.test("a tarball installs a command that works in any folder", async (test) => {
  using folder = temporaryFolder();
  const installed = await install(folder.path, await pack(folder.path));
  const slow = slowProblem(folder.path);

  await test.step("it runs on the Deno that came with it", async () => {
    const nodeOnly = `${folder.path}/node-only`;
    await Deno.mkdir(nodeOnly);
    await Deno.symlink(await shell(ROOT, "node", "-p", "process.execPath"), `${nodeOnly}/node`);
    const { stdout } = await runCli(["solve", FREIGHT], { ...installed, env: { PATH: nodeOnly } });
    assertMatch(stdout, /Cost +6657\n/);
  });

  await test.step("its threads give the checkout's answer", async () => {
    const args = ["solve", ...slow, "--max-rounds", "12", "--out", "-", "--threads"];
    assertEquals(
      answerOf(await runCli([...args, "3"], installed)),
      answerOf(await runCli([...args, "1"], { cwd: folder.path })),
    );
  });

  for (const signal of ["SIGINT", "SIGTERM"]) {
    await test.step(`it passes ${signal} on, and the exit status back`, async () => {
      await using run = spawnCli(["solve", ...slow, "--progress", "json"], installed);
      await run.waitFor(/"round":2\b/);
      run.kill(signal);
      assertEquals((await run.finished).code, 4);
      assertMatch(run.stdout, /^Interrupted/);
    });
  }

  await test.step("it solves on the queue", async () => {
    await using redis = await startRedis();
    const worker = spawnCli(["worker", "--redis", redis.url], installed);
    try {
      const args = ["solve", FREIGHT, "--out", "-"];
      const queued = await runCli([...args, "--redis", redis.url], installed);
      assertEquals(answerOf(queued), answerOf(await runCli(args, installed)));
    } finally {
      // The launcher cannot pass SIGKILL on.
      worker.kill("SIGTERM");
      await worker.finished;
    }
  });

  await test.step("it writes a report", async () => {
    await runCli(["solve", FREIGHT, "--out", "plan.json"], installed);
    const { stderr } = await runCli(
      ["report", FREIGHT, "plan.json", "--out", "plan.html"],
      installed,
    );
    const page = await Deno.readTextFile(`${installed.cwd}/plan.html`).catch(() => stderr);
    assertStringIncludes(page, "Gotthard");
  });
});

Deno.test("a git URL installs the command", async () => {
  using folder = temporaryFolder();
  // A repository of the files as they are now, which the checkout's last commit may not be.
  await shell(folder.path, "tar", "-xzf", await pack(folder.path));
  const repository = `${folder.path}/package`;
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  await shell(repository, "git", "init");
  await shell(repository, "git", "add", ".");
  await shell(repository, "git", ...author, "commit", "--no-gpg-sign", "--message", "Package");
  const installed = await install(folder.path, `git+file://${repository}`);
  assertMatch((await runCli(["solve", FREIGHT], installed)).stdout, /Cost +6657\n/);
});

Deno.test("a Deno program outside the checkout imports the library", async () => {
  using folder = temporaryFolder();
  const [slow] = slowProblem(folder.path);
  await Deno.writeTextFile(`${folder.path}/deno.json`, JSON.stringify({ links: [ROOT] }));
  await Deno.writeTextFile(`${folder.path}/lanes.csv`, "from,to,cost,capacity\na,b,1,1\na,b,5,9\n");
  await Deno.writeTextFile(`${folder.path}/orders.csv`, "from,to,demand\na,b,3\n");
  await Deno.writeTextFile(
    `${folder.path}/program.ts`,
    `import { readProblem, solve } from "@manyflow/manyflow";
    const small = await solve(await readProblem("lanes.csv", { demands: "orders.csv" }));
    const options = { epsilon: 1e-12, maxRounds: 12, threads: 2 };
    const large = await solve(await readProblem(${JSON.stringify(slow)}), options);
    console.log(small.cost?.toFixed(6), large.reason);`,
  );
  const output = await shell(folder.path, Deno.execPath(), "run", "-A", "program.ts");
  assertEquals(output, "11.000000 round-limit");
});
