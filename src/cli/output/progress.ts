import type { RoundEvent, RunEvent } from "../../model/events.ts";
import type { Verdict } from "../../model/solution.ts";
import { errorPercent, figure } from "../../model/figures.ts";
import type { Flag, Flags } from "../command.ts";
import { warn, write } from "./terminal.ts";

/** The option that chooses how progress is shown. */
export const PROGRESS_FLAGS: Record<string, Flag> = {
  "progress": {
    value: "bar|json|none",
    help: "On standard error. Default: a bar on a terminal, else a line every few seconds",
  },
};

/** The last event of a run under `--progress json`. */
export interface EndEvent extends Pick<Verdict, "status" | "cost" | "rounds"> {
  event: "end";
  /** The time that this call spent solving. */
  seconds: number;
  /** The part of it spent on block optimizations. */
  blockSeconds: number;
  /** The part of it spent in the shards, blocks included. Threads and workers can share this. */
  shardSeconds: number;
}

const BAR_WIDTH = 16;
const ERASE_LINE = "\r\x1b[K";
/** Milliseconds between updates. */
const PAUSE = { terminal: 80, log: 5000 };

/** Shows a run's events on standard error. Dispose of it before printing anything else. */
export class Progress implements Disposable {
  readonly #style: "bar" | "json" | "none";
  readonly #epsilon: number;
  readonly #onTerminal = Deno.stderr.isTerminal();
  #nextAt = 0;
  #drawn = false;
  #filled = 0;

  /** The bar is full when gap and overload reach `epsilon`. */
  constructor(flags: Flags, epsilon: number) {
    const style = flags.choice("progress", ["bar", "json", "none"]);
    this.#style = style ?? "bar";
    this.#epsilon = epsilon;
    if (!style && !this.#onTerminal) this.#nextAt = performance.now() + PAUSE.log;
  }

  /** Shows an event. It is bound, so that it can serve as `onEvent`. */
  readonly show = (event: RunEvent | EndEvent): void => {
    if (this.#style === "json") return warn(JSON.stringify(event));
    if (this.#style === "none" || event.event !== "round") return;
    if (performance.now() < this.#nextAt) return;
    this.#nextAt = performance.now() + (this.#onTerminal ? PAUSE.terminal : PAUSE.log);
    if (!this.#onTerminal) return warn(roundLine(event));
    const line = `${this.#bar(event)} ${roundLine(event)}`;
    write(Deno.stderr, ERASE_LINE + line.slice(0, terminalWidth() - 1));
    this.#drawn = true;
  };

  /** Erases the bar, so that a message can take its line. The next round draws it again. */
  clear(): void {
    if (this.#drawn) write(Deno.stderr, ERASE_LINE);
    this.#drawn = false;
  }

  [Symbol.dispose](): void {
    this.clear();
  }

  /** Fills by digits gained, and never falls back. */
  #bar({ gap, overload }: RoundEvent): string {
    const error = Math.max(gap ?? 1, overload, this.#epsilon);
    const share = Math.log(error) / Math.log(this.#epsilon);
    this.#filled = Math.max(this.#filled, Math.floor(BAR_WIDTH * share));
    return "█".repeat(this.#filled).padEnd(BAR_WIDTH, "░");
  }
}

/** A round's figures on one line. */
export function roundLine({ round, cost, gap, overload, seconds }: RoundEvent): string {
  return `round ${round}  gap ${gap === null ? "unknown" : errorPercent(gap)}  ` +
    `overload ${errorPercent(overload)}  ${seconds.toFixed(1)} s  cost ${figure(cost)}`;
}

function terminalWidth(): number {
  return Deno.consoleSize().columns || 80;
}
