import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { runCli, temporaryFolder } from "../support/cli.ts";
import { CASES, expectations } from "./support.ts";

for (const [name, word] of expectations(`${CASES}/bad`)) {
  Deno.test(`${name} is refused with "${word}", and no stack trace`, async () => {
    using folder = temporaryFolder();
    const path = `${CASES}/bad/${name}`;
    const { code, stdout, stderr } = await runCli(["solve", path], { cwd: folder.path });
    assertEquals([code, stdout, /^\s+at /m.test(stderr)], [2, "", false]);
    assertMatch(stderr, /^manyflow: /);
    assertStringIncludes(stderr.replaceAll(path, ""), word);
    assertStringIncludes(stderr, name);
  });
}
