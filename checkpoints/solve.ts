import type { RunEvent } from "../src/model/events.ts";
import type { Problem } from "../src/model/problem.ts";
import { type Goal, settle } from "../src/model/settings.ts";
import type { Solution } from "../src/model/solution.ts";
import { ThreadPool } from "../workers/thread_pool.ts";
import { FolderRun } from "./folder_run.ts";
import type { Warn } from "./generations.ts";

/** How a run with checkpoints is driven. None of it changes the answer of a finished run. */
export interface CheckpointOptions {
  /** The seconds between saves; 0 saves after every round. 30 unless given. */
  every?: number;
  /** All cores unless given. */
  threads?: number;
  /** Stops the run with a checkpoint and the solution so far. */
  signal?: AbortSignal;
  /** Seconds, for this call. */
  timeLimit?: number;
  /** Counted from the run's first round. */
  maxRounds?: number;
  /** Told of each round, and of each checkpoint once it is on the disk. */
  onEvent?: (event: RunEvent) => void;
  /** Told of a damaged checkpoint or a failed save, neither of which ends the run. `console.warn` unless given. */
  warn?: Warn;
}

/** Solves, and keeps checkpoints in a folder, the last one too. Refuses a folder that holds a run. */
export async function solveWithCheckpoints(
  problem: Problem,
  folder: string,
  options: Goal & CheckpointOptions = {},
): Promise<Solution> {
  using run = await FolderRun.begin(problem, settle(options), folder);
  return await driveOnThreads(run, options);
}

/** Continues the run in a folder. With a tighter `epsilon` it takes even a finished run further. */
export async function resume(
  folder: string,
  options: Pick<Goal, "epsilon"> & CheckpointOptions = {},
): Promise<{ problem: Problem; solution: Solution }> {
  using run = await FolderRun.reopen(folder, options.epsilon, options.warn ?? console.warn);
  return { problem: run.problem, solution: await driveOnThreads(run, options) };
}

async function driveOnThreads(
  run: FolderRun,
  { threads, warn = console.warn, ...options }: CheckpointOptions,
): Promise<Solution> {
  using runner = new ThreadPool(run.problem, { threads });
  return await run.drive({ ...options, runner, warn });
}
