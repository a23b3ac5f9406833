import { BlockOptimizer } from "../src/blocks/optimizer.ts";
import type { Batch, BatchResult, BlockRunner, Pricing } from "../src/blocks/task.ts";
import { roundSize } from "../src/coordinator/batching.ts";
import { Failure, InputError } from "../src/model/errors.ts";
import type { Problem } from "../src/model/problem.ts";
import type { Order, Reply } from "./block_thread.ts";

/** Threads start at once where a round scans this many arcs, */
const LARGE_ROUND = 5e6;
/** and otherwise once blocks have taken this many milliseconds, about what starting one costs. */
const WARM_UP = 100;

/** A thread holds a second batch so that it need not wait while the caller's thread computes. */
const BATCHES_IN_HAND = 2;

interface Round {
  pricing: Pricing;
  batches: Batch[];
  results: BatchResult[];
  /** The first batch that nobody has taken. */
  next: number;
  done: number;
}

interface Thread {
  worker: Worker;
  ready: boolean;
  pricing?: Pricing;
  /** The batches that it holds, oldest first. */
  inHand: { round: Round; index: number }[];
}

/** Runs blocks on the calling thread, and on more threads where that gains time. */
export class ThreadPool implements BlockRunner, Disposable {
  readonly #problem: Problem;
  readonly #size: number;
  readonly #optimizer: BlockOptimizer;
  #threads: Thread[] = [];
  #millisecondsSpent: number;
  #round?: Round;
  #failure?: Error;
  #wake: () => void = (): void => {};

  /** `threads` counts the calling thread, and is the number of cores unless given. */
  constructor(
    problem: Problem,
    { threads = navigator.hardwareConcurrency }: { threads?: number } = {},
  ) {
    if (!Number.isInteger(threads) || threads < 1) {
      throw new InputError(`threads is ${threads}; it must be a whole number, at least 1`);
    }
    this.#problem = problem;
    this.#size = threads;
    this.#optimizer = new BlockOptimizer(problem);
    const { paths, flows } = roundSize(problem);
    this.#millisecondsSpent = paths + flows >= LARGE_ROUND ? WARM_UP : 0;
  }

  async run(pricing: Pricing, batches: Batch[], signal?: AbortSignal): Promise<BatchResult[]> {
    const round = this.#round = { pricing, batches, results: [], next: 0, done: 0 } as Round;
    try {
      if (this.#millisecondsSpent >= WARM_UP) this.#grow(Math.min(this.#size, batches.length) - 1);
      do {
        for (const thread of this.#threads) this.#feed(thread);
        if (round.next < batches.length) this.#runHere(round, round.next++);
        else if (round.done < batches.length) await this.#nextReply();
        // Replies and signals get their turn.
        await new Promise<void>((resolve: () => void): void => void setImmediate(resolve));
        if (this.#failure) throw this.#failure;
        signal?.throwIfAborted();
      } while (round.done < batches.length);
      return round.results;
    } finally {
      this.#round = undefined;
    }
  }

  [Symbol.dispose](): void {
    for (const { worker } of this.#threads) worker.terminate();
    this.#threads = [];
  }

  #runHere(round: Round, index: number): void {
    const started = performance.now();
    round.results[index] = this.#optimizer.optimize(round.pricing, round.batches[index]);
    round.done++;
    this.#millisecondsSpent += performance.now() - started;
  }

  #nextReply(): Promise<void> {
    return new Promise((resolve: () => void): void => void (this.#wake = resolve));
  }

  #feed(thread: Thread): void {
    const round = this.#round;
    if (!round || !thread.ready) return;
    // Near the end of a round a second batch would only keep the others waiting.
    const share = round.batches.length - round.next > 2 * this.#size ? BATCHES_IN_HAND : 1;
    while (thread.inHand.length < share && round.next < round.batches.length) {
      if (thread.pricing !== round.pricing) {
        send(thread, { pricing: thread.pricing = round.pricing });
      }
      send(thread, { batch: round.batches[round.next] });
      thread.inHand.push({ round, index: round.next++ });
    }
  }

  #grow(count: number): void {
    while (this.#threads.length < count) {
      const worker = new Worker(new URL("./block_thread.ts", import.meta.url), { type: "module" });
      const thread: Thread = { worker, ready: false, inHand: [] };
      worker.onmessage = ({ data: reply }: MessageEvent<Reply>): void => {
        if (reply === "ready") thread.ready = true;
        else {
          const { round, index } = thread.inHand.shift()!;
          round.results[index] = reply;
          round.done++;
        }
        this.#wake();
      };
      worker.onerror = (event: ErrorEvent): void => {
        event.preventDefault();
        this.#failure = new Failure(`a solver thread failed: ${event.message}`);
        this.#wake();
      };
      send(thread, { problem: withoutNames(this.#problem) });
      this.#threads.push(thread);
    }
  }
}

function send({ worker }: Thread, order: Order): void {
  worker.postMessage(order);
}

/** Blocks need no names, and strings are slow to copy to a thread. */
function withoutNames({ nodes, arcs, bundles, commodities }: Problem): Problem {
  return {
    nodes: { ...nodes, ids: [] },
    arcs: { ...arcs, ids: null },
    bundles: { ...bundles, ids: [] },
    commodities: { ...commodities, ids: "position" },
  };
}
