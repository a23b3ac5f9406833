// The part of `@std/cli/parse-args` that this project uses, over `node:util`. See docs/install.md.

import { parseArgs as parseWithNode } from "node:util";

/** How to read a command line. */
export interface ParseOptions {
  /** Options that take text. `"_"` keeps operands as text, even where they look like numbers. */
  string?: string[];
  /** Switches, which are false unless given. */
  boolean?: string[];
  /** Options whose values are gathered in an array. */
  collect?: string[];
}

/** The operands under `_`, and each option's value under its name. */
export interface Args {
  _: (string | number)[];
  [name: string]: unknown;
}

/** Reads operands, switches and options of the form `--name=value`. */
export function parseArgs(
  args: readonly string[],
  { string = [], boolean = [], collect = [] }: ParseOptions = {},
): Args {
  const options: Record<string, { type: "string" | "boolean"; multiple?: boolean }> = {};
  const defaults: Record<string, unknown> = {};
  for (const name of string) options[name] = { type: "string", multiple: collect.includes(name) };
  for (const name of boolean) [options[name], defaults[name]] = [{ type: "boolean" }, false];
  for (const name of collect) defaults[name] = [];
  const { values, positionals } = parseWithNode({ args: [...args], options, strict: false });
  const operand = (text: string): string | number =>
    string.includes("_") || text.trim() === "" || Number.isNaN(+text) ? text : +text;
  return { ...defaults, ...values, _: positionals.map(operand) };
}
