import { ThreadPool } from "../../workers/thread_pool.ts";
import { drive } from "../drive.ts";
import type { Problem } from "../model/problem.ts";
import { type Settings, settle } from "../model/settings.ts";
import type { Solution } from "../model/solution.ts";
import type { Command, Flags } from "./command.ts";
import { checkOutput, deliver, OUTPUT_FLAGS } from "./deliver.ts";
import { GOAL_FLAGS, goalFrom, LIMIT_FLAGS, limitsFrom } from "./goal_flags.ts";
import { INPUT_FLAGS, loadProblem } from "./input.ts";
import { catchInterrupts } from "./interrupt.ts";
import { Progress, PROGRESS_FLAGS } from "./progress.ts";
import { TimedRunner } from "./timed_runner.ts";

export const command: Command = {
  operands: ["PROBLEM"],
  description: "Finds a minimum-cost flow, with prices that prove how near the optimum it is, or " +
    "proves that no flow fits. It prints a summary; --out writes the whole solution.",
  flags: {
    ...GOAL_FLAGS,
    ...OUTPUT_FLAGS,
    ...LIMIT_FLAGS,
    ...PROGRESS_FLAGS,
    "threads": { value: "N", help: "Default: all cores. The answer is the same for any number" },
    "method": { value: "fast|paper", help: "paper is the method exactly as analysed, and slow" },
    "seed": {
      value: "N",
      help: "For the random choices of --method paper; the fast method makes none",
    },
    ...INPUT_FLAGS,
  },
  examples: [
    "solve examples/freight.json",
    "solve examples/freight.json --strict --epsilon 1e-6 --out plan.json",
    "solve examples/freight.json --demand-scale 2 --objective congestion",
    "solve links.csv --demands trips.csv --undirected --out flows.csv",
  ],
  async run([path]: string[], flags: Flags): Promise<number> {
    const settings = settle(goalFrom(flags));
    checkOutput(flags, path);
    if (flags.choice("method", ["fast", "paper"]) === "paper") {
      return (await import("./solve_paper.ts")).solvePaper(path, settings, flags);
    }
    flags.number("seed", { whole: true });
    const problem = await loadProblem(path, flags);
    return deliver(problem, await solveHere(problem, settings, flags), flags);
  },
};

async function solveHere(problem: Problem, settings: Settings, flags: Flags): Promise<Solution> {
  using progress = new Progress(flags, settings.epsilon);
  using interrupts = catchInterrupts();
  using pool = new ThreadPool(problem, {
    threads: flags.number("threads", { min: 1, whole: true }),
  });
  const runner = new TimedRunner(pool);
  const solution = await drive(problem, settings, {
    runner,
    signal: interrupts.signal,
    ...limitsFrom(flags),
    onEvent: progress.show,
  });
  progress.show(runner.endEvent(solution.verdict));
  return solution;
}
