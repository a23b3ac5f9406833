import type { Command, Flag } from "./command.ts";
import { COMMANDS } from "./commands.ts";

const WIDTH = 100;

/** What `manyflow --help` prints. */
export function generalHelp(): string {
  return `manyflow finds minimum-cost multicommodity flows, and proves how good they are.

Usage: manyflow COMMAND [options]

Commands:
${definitions(Object.entries(COMMANDS))}

Examples:
  manyflow solve examples/freight.json --out plan.json
  manyflow verify examples/freight.json plan.json
  manyflow solve --help

Exit status: 0 done, 1 failure, 2 bad input, 3 proved infeasible, 4 stopped early.`;
}

/** What `manyflow NAME --help` prints. */
export function commandHelp(
  name: string,
  { operands, description, flags, examples }: Command,
): string {
  return [
    `Usage: ${["manyflow", name, ...operands, "[options]"].join(" ")}`,
    wrap(description, WIDTH).join("\n"),
    optionsHelp(flags),
    ["Examples:", ...examples].join("\n  manyflow "),
  ].join("\n\n");
}

/** A list of options, `--help` among them. */
export function optionsHelp(flags: Record<string, Flag>): string {
  const options = Object.entries({ ...flags, help: { help: "Show this text" } }).map((
    [flag, { value, help }]: [string, Flag],
  ): [string, string] => [value ? `--${flag} ${value}` : `--${flag}`, help]);
  return `Options:\n${definitions(options)}`;
}

/** What `manyflow --version` prints. */
export async function version(): Promise<string> {
  const config = await import("../../deno.json", { with: { type: "json" } });
  return `manyflow ${config.default.version}`;
}

/** Terms in one column, and their wrapped explanations in another. */
function definitions(entries: [string, string][]): string {
  const indent = 4 + Math.max(...entries.map(([term]: [string, string]): number => term.length));
  return entries.map(([term, text]: [string, string]): string =>
    `  ${term}`.padEnd(indent) + wrap(text, WIDTH - indent).join("\n".padEnd(indent + 1))
  ).join("\n");
}

function wrap(text: string, width: number): string[] {
  const lines = text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "g"));
  return lines ?? [];
}
