import { checkWritable, filesWritten, writeSolution } from "../../formats/write_solution.ts";
import type { Detail } from "../../model/document.ts";
import { InputError } from "../../model/errors.ts";
import type { Problem } from "../../model/problem.ts";
import type { Solution } from "../../model/solution.ts";
import { EXIT, type Flag, type Flags } from "../command.ts";
import { summary } from "./summary.ts";
import { print, warn } from "./terminal.ts";

/** The options of every command that ends with a solution. */
export const OUTPUT_FLAGS: Record<string, Flag> = {
  "out": {
    value: "FILE",
    help: "Write the solution as JSON, or as tables if FILE ends in .csv; - is standard output",
  },
  "detail": { value: "paths|arcs", help: "arcs leaves out the flow of each commodity" },
};

const INPUT_FILE_FLAGS = ["demands", "commodity-arcs", "nodes"];

const STATUS = {
  solved: EXIT.ok,
  feasible: EXIT.ok,
  infeasible: EXIT.infeasible,
  stopped: EXIT.stopped,
};

/** Refuses output that could not be written or would replace an input, before any work is done. */
export function checkOutput(flags: Flags, problemPath?: string): void {
  detailFrom(flags);
  const out = flags.text("out");
  if (out === undefined || out === "-") return;
  checkWritable(out);
  const inputs = INPUT_FILE_FLAGS.flatMap((name: string): string[] => flags.texts(name));
  for (const input of problemPath === undefined ? inputs : [problemPath, ...inputs]) {
    const clash = filesWritten(out).find((file: string): boolean => isSameFile(input, file));
    if (clash === undefined) continue;
    const what = clash === out ? "the problem" : `${clash}, which holds the problem`;
    throw new InputError(`--out ${out} would replace ${what}; choose another file`);
  }
}

/** Writes the solution where `--out` says, sums it up for people, and gives the exit status. */
export async function deliver(
  problem: Problem,
  solution: Solution,
  flags: Flags,
  usualDetail?: Detail,
): Promise<number> {
  const { status } = solution.verdict;
  const out = flags.text("out");
  const detail = detailFrom(flags) ?? usualDetail;
  if (out !== undefined) await writeSolution(out, problem, solution, { detail });
  if (out === undefined || !["-", "/dev/stdout"].includes(out)) {
    print(await account(problem, solution));
  } else if (status !== "solved" && (flags.text("progress") ?? "bar") === "bar") {
    warn(await account(problem, solution));
  }
  return STATUS[status];
}

async function account(problem: Problem, solution: Solution): Promise<string> {
  if (solution.verdict.status !== "infeasible") return summary(problem, solution).join("\n");
  const { deliverableOf } = await import("../../explain/deliverable.ts");
  const { explanation } = await import("./explanation.ts");
  return explanation(problem, solution, await deliverableOf(problem, solution.verdict)).join("\n");
}

function detailFrom(flags: Flags): Detail | undefined {
  return flags.choice("detail", ["paths", "arcs"]);
}

function isSameFile(a: string, b: string): boolean {
  try {
    return Deno.realPathSync(a) === Deno.realPathSync(b);
  } catch {
    return false;
  }
}
