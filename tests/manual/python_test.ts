import { assertEquals } from "@std/assert";
import { runCli, temporaryFolder } from "../support/cli.ts";
import { codeIn } from "../support/pages.ts";
import { obtainProgram } from "../support/programs.ts";
import { withCommand } from "./command.ts";

const PAGE = "docs/python.md";

for (const [index, library] of ["pandas", "networkx"].entries()) {
  Deno.test(`the manual's lines for ${library} print what it shows`, async () => {
    // Debian's packages belong to its own Python, which need not be the first on PATH.
    const python = obtainProgram(
      ["python3", "/usr/bin/python3"],
      `python3-${library}`,
      `\`pip install ${library}\``,
      ["-c", `import ${library}`],
    );
    using folder = temporaryFolder();
    const { stdout, stderr } = await runCli(["-c", codeIn(PAGE, "python")[index]], {
      program: [python],
      cwd: folder.path,
      env: withCommand(folder.path),
    });
    assertEquals(stdout, codeIn(PAGE, "text")[index], stdout + stderr);
  });
}
