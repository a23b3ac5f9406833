// Follows a page of the manual as a reader would: its commands in order, in one shell.

import { assert, assertEquals } from "@std/assert";
import { ROOT, runCli, temporaryFolder } from "../support/cli.ts";
import { codeBlocks } from "../support/pages.ts";
import { withCommand } from "./command.ts";

interface Step {
  command: string;
  /** The output that the page shows, where `…` stands for anything. */
  shown?: string;
}

const SEPARATOR = "\x1e";

/**
 * Runs the page's `sh` and `console` blocks beside the checkout's examples. Each command must print
 * what is shown, and exit with 0 unless its comment gives another "exit status".
 *
 * @param changes Texts to replace in the commands. Each must occur.
 */
export async function follow(page: string, changes: Record<string, string> = {}): Promise<void> {
  using folder = temporaryFolder();
  Deno.symlinkSync(`${ROOT}examples`, `${folder.path}/examples`);
  const steps = stepsOf(page);
  let script = steps.map(({ command }) => `${command}\necho "${SEPARATOR}$?${SEPARATOR}"\n`).join(
    "",
  );
  for (const [text, replacement] of Object.entries(changes)) {
    assert(script.includes(text), `${page} has no "${text}"`);
    script = script.replaceAll(text, replacement);
  }
  const endServices = "trap 'kill -9 $(jobs -p) 2>/dev/null' EXIT";
  const { stdout } = await runCli(["-c", `exec 2>&1\n${endServices}\n${script}`], {
    program: ["bash"],
    cwd: folder.path,
    env: withCommand(folder.path),
  });
  const results = stdout.split(SEPARATOR);
  for (const [index, { command, shown }] of steps.entries()) {
    const [output, status] = results.slice(2 * index);
    const told = `${command}\n${output}`;
    assertEquals(status, command.match(/#.*exit status (\d)/)?.[1] ?? "0", told);
    assert(shown === undefined || matches(output, shown), `${page} shows otherwise: ${told}`);
  }
}

function stepsOf(page: string): Step[] {
  const steps = codeBlocks(page).flatMap(({ language, code }): Step[] => {
    if (language === "sh") {
      return code.split(/(?<!\\)\n+/).filter(Boolean).map((command) => ({ command }));
    }
    if (language !== "console") return [];
    return [...code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)]
      .map(([, command, shown]) => ({ command, shown }));
  });
  assert(steps.length > 0, `${page} has no commands`);
  return steps;
}

function matches(output: string, shown: string): boolean {
  const pieces = essence(shown).split(/ ?… ?/).map((piece) => RegExp.escape(piece));
  return new RegExp(`^${pieces.join(".*")}$`).test(essence(output));
}

/** Leaves out what may change with the solver's numerics: the work done, and the last digits. */
function essence(text: string): string {
  return text.replace(/\d+ rounds?|[\d.]+ s\b/g, "some")
    .replace(/\d+\.\d+/g, (number) => `${Number(Number(number).toFixed(2))}`)
    .replace(/\s+/g, " ").trim();
}
