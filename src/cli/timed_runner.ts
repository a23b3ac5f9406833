import type { Batch, BatchResult, BlockRunner, Pricing } from "../blocks/task.ts";
import type { EndEvent } from "./progress.ts";

/** Runs blocks on another runner, and keeps the time that they take. */
export class TimedRunner implements BlockRunner {
  readonly #runner: BlockRunner;
  readonly #started = performance.now();
  #waited = 0;

  constructor(runner: BlockRunner) {
    this.#runner = runner;
  }

  async run(pricing: Pricing, batches: Batch[], signal?: AbortSignal): Promise<BatchResult[]> {
    const started = performance.now();
    try {
      return await this.#runner.run(pricing, batches, signal);
    } finally {
      this.#waited += performance.now() - started;
    }
  }

  /** The time since this runner was made, and the part of it spent on blocks. */
  endEvent(): EndEvent {
    const seconds = (performance.now() - this.#started) / 1000;
    return { event: "end", seconds, blockSeconds: this.#waited / 1000 };
  }
}
