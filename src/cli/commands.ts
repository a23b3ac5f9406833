import type { Command } from "./command.ts";

/** Each command and what it does. `budgeted-flow` lives in `budgeted_flow.ts`, and so on. */
export const COMMANDS: Record<string, string> = {
  "solve": "Find a minimum-cost flow, with a proof",
  "verify": "Recheck every claim of a solution",
  "convert": "Write a problem as JSON, or as MPS for any LP solver",
  "generate": "Write a seeded, feasible problem of any size",
};

/** Imports one command. */
export async function loadCommand(name: string): Promise<Command> {
  // Deno follows a literal specifier at start-up, and would read every command and its packages.
  const file = new URL(`${name.replaceAll("-", "_")}.ts`, import.meta.url);
  return (await import(file.href)).command;
}
