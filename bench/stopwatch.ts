import type { Run } from "./results.ts";
import { timeProcess, type Timing } from "./timed_process.ts";

/** A longer run varies too little to be worth repeating. */
const REPEAT_UNDER_SECONDS = 10;

/** Times every solver by the same rules. */
export class Stopwatch {
  /** Where the solvers run, and leave their files. */
  readonly folder: string;
  readonly #cap: number;
  readonly #repeat: number;

  constructor(folder: string, { cap, repeat }: { cap: number; repeat: number }) {
    this.folder = folder;
    this.#cap = cap;
    this.#repeat = repeat;
  }

  /** The median run of a command, or the first that does not succeed. `cap` can cut it off sooner. */
  async time(
    solver: string,
    command: string[],
    cap: number = Infinity,
  ): Promise<{ run: Run; timing: Timing }> {
    const timings: Timing[] = [];
    let last: Timing;
    do timings.push(
      last = await timeProcess(command, this.folder, Math.min(cap, this.#cap)),
    ); while (
      last.code === 0 && last.seconds < REPEAT_UNDER_SECONDS && timings.length < this.#repeat
    );
    const samples = timings.map(({ seconds }: Timing): number => seconds);
    timings.sort((a: Timing, b: Timing): number => a.seconds - b.seconds);
    const timing = last.code === 0 ? timings[timings.length >> 1] : last;
    const { seconds, megabytes, capped, code } = timing;
    const run: Run = { solver, outcome: capped ? "capped" : "solved", seconds, samples, megabytes };
    if (capped || code === 0) return { run, timing };
    return {
      run: { ...run, outcome: "failed", fault: `status ${code}: ${lastLine(timing)}` },
      timing,
    };
  }
}

/** A process's last words. */
export function lastLine({ stdout, stderr }: Timing): string {
  return (stderr.trim() || stdout.trim()).split("\n").at(-1)!;
}
