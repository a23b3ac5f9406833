import { ThreadPool } from "../workers/thread_pool.ts";
import { drive } from "./drive.ts";
import { problemFromDocument } from "./formats/problem_document.ts";
import { solutionDocument } from "./formats/solution_document.ts";
import type { ProblemDocument, SolutionDocument } from "./model/document.ts";
import type { RunEvent } from "./model/events.ts";
import type { Problem } from "./model/problem.ts";
import { checkRunOptions } from "./model/run_options.ts";
import { type Goal, settle } from "./model/settings.ts";

/** What to solve for, and how to run. Only the {@linkcode Goal} decides a finished run's answer. */
export interface SolveOptions extends Goal {
  /** The number of cores unless given. */
  threads?: number;
  /** Aborting it stops the run, which then resolves to its flow and bound so far. */
  signal?: AbortSignal;
  /** Stop after about this many seconds. */
  timeLimit?: number;
  /** Stop after this many rounds. */
  maxRounds?: number;
  /** `"arcs"` leaves each commodity's own flow out of the solution. */
  detail?: "paths" | "arcs";
}

/** A run under way: await it for the solution, or iterate over it for its events. */
export type Run = Promise<SolutionDocument> & AsyncIterable<RunEvent>;

/**
 * Finds a minimum-cost flow and the prices that prove it, or proves that there is none.
 * Rejects with an `InputError` if the problem or an option is malformed.
 *
 * ```ts
 * import { solve } from "./mod.ts";
 *
 * const run = solve({
 *   arcs: [
 *     { from: "Lyon", to: "Nice", cost: 1, capacity: 2 },
 *     { from: "Lyon", to: "Nice", cost: 5 },
 *   ],
 *   commodities: [{ from: "Lyon", to: "Nice", demand: 3 }],
 * });
 * for await (const event of run) console.log(event);
 * const { status, cost } = await run; // "solved", 7
 * ```
 *
 * @param problem The JSON document, or what `readProblem` gives.
 */
export function solve(problem: ProblemDocument | Problem, options: SolveOptions = {}): Run {
  return withEvents(async (onEvent: (event: RunEvent) => void): Promise<SolutionDocument> => {
    const { threads, signal, timeLimit, maxRounds, detail } = options;
    checkRunOptions(options);
    const settings = settle(options);
    const model = asProblem(problem);
    using runner = new ThreadPool(model, { threads });
    const solution = await drive(model, settings, {
      runner,
      signal,
      timeLimit,
      maxRounds,
      onEvent,
    });
    return solutionDocument(model, solution, { detail });
  });
}

/** The model of a problem that may still be a document. */
export function asProblem(problem: ProblemDocument | Problem): Problem {
  const isModel = (problem as Problem | null)?.arcs?.tail instanceof Int32Array;
  return isModel ? problem as Problem : problemFromDocument(problem as ProblemDocument);
}

/** Starts some work. Each iteration over the result gives all its events, from the first. */
export function withEvents<Event, Result>(
  work: (onEvent: (event: Event) => void) => Promise<Result>,
): Promise<Result> & AsyncIterable<Event> {
  const events: Event[] = [];
  let arrival = Promise.withResolvers<void>();
  let ended = false;
  const result = work((event: Event): void => {
    events.push(event);
    arrival.resolve();
    arrival = Promise.withResolvers();
  }).finally((): void => {
    ended = true;
    arrival.resolve();
  });
  return Object.assign(result, {
    async *[Symbol.asyncIterator](): AsyncGenerator<Event> {
      // A failure surfaces at the end of the iteration, so it is not an unhandled one.
      result.catch((): void => {});
      for (let next = 0; next < events.length || !ended;) {
        if (next < events.length) yield events[next++];
        else await arrival.promise;
      }
      await result;
    },
  });
}
