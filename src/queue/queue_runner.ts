import type { Redis } from "ioredis";
import type { Batch, BatchResult, BlockRunner, Pricing } from "../blocks/task.ts";
import type { Problem } from "../model/problem.ts";
import { planJobs } from "./job_plan.ts";
import type { Link } from "./link.ts";
import { Mailbox, type Ticket } from "./mailbox.ts";
import { listMembers, type Member, withRole } from "./members.ts";
import { dropEvents, withdrawBlockJobs } from "./removal.ts";
import { Round } from "./round.ts";
import { unlessAborted } from "./timing.ts";
import { NO_WORKER } from "./watching.ts";

/** Whose blocks a runner runs. The problem must be in Redis under that fingerprint. */
export interface Assignment extends Pick<Ticket, "run" | "owner" | "fingerprint"> {
  problem: Problem;
  /** Called every so often while the round waits and no worker is connected. */
  onStarving?: () => void;
}

/** After this long without a reply, a round looks into what has become of its jobs. */
const SILENCE_MS = 250;
/** What a batch is taken to need before one has been timed. */
const UNTIMED_SECONDS = 0.1;

/** Runs a run's blocks on the workers of the queue. */
export class QueueRunner implements BlockRunner, AsyncDisposable {
  readonly #link: Link;
  readonly #assignment: Assignment;
  readonly #mailbox: Mailbox;
  readonly #listener: Redis;
  readonly #closing = new AbortController();
  #rounds = 0;
  #batchSeconds: number[] = [];
  #workers: Member[] | undefined;
  #starving = false;

  constructor(link: Link, assignment: Assignment) {
    this.#link = link;
    this.#assignment = assignment;
    this.#mailbox = new Mailbox(link, assignment);
    this.#listener = link.duplicate();
  }

  run(pricing: Pricing, batches: Batch[], signal?: AbortSignal): Promise<BatchResult[]> {
    const stop = AbortSignal.any([this.#closing.signal, ...signal ? [signal] : []]);
    return unlessAborted(this.#run(pricing, batches, stop), stop);
  }

  /** Ends any round, and takes all that is left of it out of Redis. */
  async [Symbol.asyncDispose](): Promise<void> {
    const { run, owner } = this.#assignment;
    this.#closing.abort();
    this.#listener.disconnect();
    // Without Redis there is no waiting for it: the keys expire, and workers drop the jobs.
    if (this.#link.redis.status !== "ready") return;
    await this.#mailbox.close();
    await withdrawBlockJobs(this.#link, `${run}-${owner}`);
    await dropEvents(this.#link);
  }

  async #run(pricing: Pricing, batches: Batch[], stop: AbortSignal): Promise<BatchResult[]> {
    const { problem, run, owner, fingerprint } = this.#assignment;
    const workers = this.#workers ?? await this.#findWorkers();
    const threads = workers.reduce((sum: number, { threads }: Member): number => sum + threads, 0);
    const expected = batches.map((_: Batch, i: number): number =>
      this.#batchSeconds[i] ?? UNTIMED_SECONDS
    );
    const address = { run, owner, fingerprint, round: ++this.#rounds };
    const spans = planJobs(expected, threads);
    const round = new Round(this.#link, { address, problem, pricing, batches, spans });
    stop.throwIfAborted();
    await round.start();
    while (!round.complete) {
      const replies = await this.#mailbox.collect(this.#listener, SILENCE_MS);
      stop.throwIfAborted();
      for (const reply of replies) round.receive(reply);
      if (replies.length === 0) await this.#lookInto(round, stop);
    }
    this.#batchSeconds = round.seconds;
    // The coordinator need not wait for these, and any failure will show again in the next round.
    Promise.allSettled([this.#mailbox.endRound(), dropEvents(this.#link), this.#findWorkers()]);
    return round.results;
  }

  async #lookInto(round: Round, stop: AbortSignal): Promise<void> {
    const { length } = await this.#findWorkers();
    if (length === 0 && !this.#starving) this.#link.warn(NO_WORKER);
    this.#starving = length === 0;
    if (this.#starving) this.#assignment.onStarving?.();
    stop.throwIfAborted();
    await round.repair(length);
  }

  async #findWorkers(): Promise<Member[]> {
    return this.#workers = withRole(await listMembers(this.#link), "worker");
  }
}
