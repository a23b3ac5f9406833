import type { Batch, BatchResult, Pricing } from "../blocks/task.ts";
import { Failure } from "../model/errors.ts";
import type { Problem } from "../model/problem.ts";
import type { Span } from "./job_plan.ts";
import type { Link } from "./link.ts";
import { Mailbox, type Reply, type Ticket } from "./mailbox.ts";
import { readOptima, writeBatches, writePricing } from "./payloads.ts";

/** A round's work. */
export interface RoundWork {
  address: Omit<Ticket, "job">;
  problem: Problem;
  pricing: Pricing;
  batches: Batch[];
  spans: Span[];
}

/** A job whose results are still to come. */
interface OpenJob extends Span {
  ticket: Ticket;
  /** How often it has been issued. */
  copies: number;
  failures: number;
  /** When its latest copy was first seen in a worker's hands. */
  takenAt?: number;
}

const MAX_FAILURES = 5;

/**
 * One round on the queue. It relies on nothing in Redis staying there: whatever is lost, late or
 * failed is issued again, and the first sound reply counts.
 */
export class Round {
  readonly results: BatchResult[] = [];
  /** The time that each batch took. */
  readonly seconds: number[] = [];
  readonly #link: Link;
  readonly #mailbox: Mailbox;
  readonly #work: RoundWork;
  readonly #open = new Map<number, OpenJob>();

  constructor(link: Link, work: RoundWork) {
    this.#link = link;
    this.#mailbox = new Mailbox(link, work.address);
    this.#work = work;
    for (const [job, span] of work.spans.entries()) {
      this.#open.set(job, { ...span, ticket: { ...work.address, job }, copies: 0, failures: 0 });
    }
  }

  get complete(): boolean {
    return this.#open.size === 0;
  }

  /** Issues every job. */
  start(): Promise<void> {
    return this.#issue([...this.#open.values()]);
  }

  /** Takes a reply in. Throws Failure once a job has failed too often. */
  receive({ round, job: number, kind, body }: Reply): void {
    const { address, problem, batches } = this.#work;
    const job = this.#open.get(number);
    if (round !== address.round || job === undefined) return;
    if (kind !== "results") {
      return this.#noteFailure(job, new TextDecoder().decode(body), kind === "fatal");
    }
    try {
      const asked = batches.slice(job.first, job.end);
      const { results, seconds } = readOptima(address.fingerprint, body, problem, asked);
      for (let i = 0; i < asked.length; i++) {
        this.results[job.first + i] = results[i];
        this.seconds[job.first + i] = seconds[i];
      }
      this.#open.delete(number);
    } catch (error) {
      this.#noteFailure(job, `a worker's reply is unsound: ${(error as Error).message}`, false);
    }
  }

  /** Issues again the jobs that are gone, and those that are overdue if another worker could help. */
  async repair(workers: number): Promise<void> {
    const wanted: OpenJob[] = [];
    await Promise.all([...this.#open.values()].map(async (job: OpenJob): Promise<void> => {
      const state = await this.#link.blocks.getJobState(jobId(job));
      if (state === "active" ? isOverdue(job) && workers > 1 : state !== "waiting") {
        wanted.push(job);
      }
    }));
    await (wanted.length > 0 ? this.#issue(wanted) : this.#mailbox.keepAlive());
  }

  /** Commands on one connection keep their order, so no job is seen before its payload. */
  async #issue(jobs: OpenJob[]): Promise<void> {
    const { address: { fingerprint, round }, pricing, batches } = this.#work;
    const send = (job: OpenJob): Promise<unknown> => {
      job.copies++;
      job.takenAt = undefined;
      const payload = writeBatches(fingerprint, batches.slice(job.first, job.end));
      const options = { jobId: jobId(job), removeOnComplete: true, removeOnFail: true };
      return Promise.all([
        this.#mailbox.putBatches(job.ticket, payload),
        this.#link.blocks.add("batches", job.ticket, options),
      ]);
    };
    await Promise.all([
      this.#mailbox.putPricing(round, writePricing(fingerprint, pricing)),
      ...jobs.map(send),
    ]);
  }

  #noteFailure(job: OpenJob, cause: string, fatal: boolean): void {
    if (++job.failures < MAX_FAILURES && !fatal) return;
    throw new Failure(`batches ${job.first + 1} to ${job.end} fail on every try: ${cause}`);
  }
}

/** BullMQ ignores a job whose id it has seen, so each copy has its own. */
function jobId({ ticket: { run, owner, round, job }, copies }: OpenJob): string {
  return `${run}-${owner}-${round}-${job}-${copies}`;
}

/** The allowance doubles with each copy, in case the job is simply longer than expected. */
function isOverdue(job: OpenJob): boolean {
  const now = performance.now();
  job.takenAt ??= now;
  return (now - job.takenAt) / 1000 > Math.max(job.seconds, 0.1) * 2 ** job.copies;
}
