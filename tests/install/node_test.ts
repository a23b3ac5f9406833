// The entry for Node.js, in a project outside the checkout that has installed the tarball.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { readProblem, solve } from "../../src/mod.ts";
import { nodeTypes } from "../../tools/build_node_types.ts";
import { ROOT, temporaryFolder } from "../support/cli.ts";
import { codeIn } from "../support/pages.ts";
import { timeless } from "../support/runs.ts";
import { slowProblem } from "../support/slow_problem.ts";
import { pack, QUICK, shell } from "./npm.ts";

Deno.test("the types for Node.js are the library's", () => {
  const committed = Deno.readTextFileSync(`${ROOT}node/mod.d.mts`);
  assert(committed === nodeTypes(), "node/mod.d.mts is out of date; run `deno task node-types`");
});

Deno.test("a Node.js project installs the tarball", async (test) => {
  using folder = temporaryFolder();
  const project = folder.path;
  const [slow] = slowProblem(project);
  await shell(project, "cp", "-R", `${ROOT}tests/install/node_project/.`, ".");
  await Deno.writeTextFile(`${project}/package.json`, "{}");
  await shell(project, "npm", "install", ...QUICK, await pack(project), "typescript@5.9.3");
  const [example] = codeIn("docs/node.md", "js");

  await test.step("the manual's example runs", async () => {
    await Deno.writeTextFile(`${project}/example.mjs`, example);
    assertMatch(await shell(project, "node", "example.mjs"), /^round 1\b[^]*\nsolved 7\ntrue$/);
  });

  await test.step("TypeScript accepts right calls and refuses wrong ones", async () => {
    const settings = "--noEmit --strict --checkJs --module nodenext --skipDefaultLibCheck";
    const files = ["typed.mts", "example.mjs"];
    await shell(project, "node_modules/.bin/tsc", ...settings.split(" "), ...files);
  });

  await test.step("signals, events, errors and odd values cross to Deno and back", async () => {
    await shell(project, "node", "behaviour.mjs");
  });

  await test.step("its answer is the library's to the last bit", async () => {
    const options = { epsilon: 1e-12, maxRounds: 2 };
    const script = `import { readProblem, solve } from "manyflow";
      const solution = await solve(await readProblem("slow.json"), ${JSON.stringify(options)});
      console.log(JSON.stringify(solution));`;
    assertEquals(
      timeless(await shell(project, "node", "--input-type=module", "--eval", script)),
      timeless(JSON.stringify(await solve(await readProblem(slow), options))),
    );
  });
});
