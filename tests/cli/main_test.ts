import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { COMMANDS, loadCommand } from "../../src/cli/commands.ts";
import { parseCommandLine } from "../../src/cli/flags.ts";
import { ROOT, runCli, temporaryFolder } from "../support/cli.ts";
import { PAGES } from "../support/pages.ts";

const FREIGHT = `${ROOT}examples/freight.json`;

Deno.test("--help lists every command, and is an error only where nothing was asked", async () => {
  const [asked, bare] = await Promise.all([runCli(["--help"]), runCli([])]);
  assertEquals([asked.code, bare.code, bare.stderr], [0, 2, asked.stdout]);
  for (const name of Object.keys(COMMANDS)) assertStringIncludes(asked.stdout, `\n  ${name} `);
});

Deno.test("a command's help has its options and examples", async () => {
  const { code, stdout } = await runCli(["solve", "--help"]);
  assertEquals(code, 0);
  assertMatch(
    stdout,
    /^Usage: manyflow solve PROBLEM.*--epsilon E.*Examples:\n {2}manyflow solve/s,
  );
});

Deno.test("every example in a command's help is a command line that it takes", async () => {
  for (const name of Object.keys(COMMANDS)) {
    const { examples } = await loadCommand(name);
    assert(examples.length > 0, `${name} has no example`);
    for (const example of examples) {
      const [called, ...args] = example.replace(/ [|>&].*/, "").match(/"[^"]*"|'[^']*'|\S+/g);
      parseCommandLine(called, await loadCommand(called), args);
    }
  }
});

Deno.test("the manual names every command and option", async () => {
  const manual = PAGES.map((page) => Deno.readTextFileSync(ROOT + page)).join();
  const missing = new Set();
  for (const name of Object.keys(COMMANDS)) {
    const options = Object.keys((await loadCommand(name)).flags).map((flag) => `--${flag}`);
    for (const word of [name, ...options]) {
      if (!new RegExp(`[\`[ ]${word}[\`\\] ]`).test(manual)) missing.add(word);
    }
  }
  assertEquals([...missing], []);
});

Deno.test("--version is that of the package", async () => {
  const { version } = JSON.parse(await Deno.readTextFile(`${ROOT}package.json`));
  assertEquals((await runCli(["--version"])).stdout, `manyflow ${version}\n`);
});

Deno.test("an unknown command is refused with the nearest one", async () => {
  const { code, stderr } = await runCli(["slove", FREIGHT]);
  assertEquals(code, 2);
  assertMatch(stderr, /^manyflow: there is no command "slove"; did you mean solve\?[^\n]*\n$/);
});

Deno.test("a reader that goes away causes no complaint", async () => {
  for (const output of [[], ["--out", "-"]]) {
    const args = ["run", "-A", `${ROOT}main.ts`, "solve", FREIGHT, ...output];
    const child = new Deno.Command(Deno.execPath(), { args, stdout: "piped", stderr: "piped" })
      .spawn();
    await child.stdout.cancel();
    assertEquals([await new Response(child.stderr).text(), (await child.status).code], ["", 0]);
  }
});

Deno.test("a first solve on a new machine needs no package", async () => {
  using cache = temporaryFolder();
  const program = [Deno.execPath(), "run", "-A", "--cached-only", `${ROOT}main.ts`];
  const { code, stderr } = await runCli(["solve", FREIGHT], {
    program,
    env: { DENO_DIR: cache.path },
  });
  assertEquals([stderr, code], ["", 0]);
});
