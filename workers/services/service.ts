// What the worker and the coordinator service have in common.

import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { type Job, Worker } from "bullmq";
import type { Warn } from "../../checkpoints/generations.ts";
import { NUMERICS } from "../../src/coordinator/numerics.ts";
import { unlessAborted } from "../../src/model/signals.ts";
import { newToken } from "../../src/queue/keys.ts";
import { Link } from "../../src/queue/link.ts";
import { announce, type Member } from "../../src/queue/members.ts";
import { tidyQueue } from "../../src/queue/queues.ts";
import { checkServer } from "../../src/queue/server_checks.ts";
import { HEARTBEAT_MS, LEASE_MS, repeatedly } from "../../src/queue/timing.ts";

/** The options of any service. */
export interface ServiceOptions {
  /** Starts every key in Redis. `manyflow` unless given. */
  prefix?: string;
  /** Ends the service, once it has handed on what it is doing. */
  signal?: AbortSignal;
  /** Takes a line for the operator whenever something of note happens. */
  log?: Warn;
}

/** What a service has lately done. */
export type Activity = Pick<
  Member,
  "batches" | "batchesPerSecond" | "load" | "shards" | "holdings"
>;

/** What a service does. */
export interface Duty extends Pick<Member, "role" | "threads"> {
  /** Names its queue, given its id. */
  queue(id: string): string;
  /** The jobs that it works on at once. */
  concurrency: number;
  process(job: Job): Promise<void>;
  activity?(): Activity;
}

const IDLE: Activity = { batches: 0, batchesPerSecond: 0, load: 0, shards: 0 };

/** BullMQ's complaints about what is routine here: an outage, or a job that was taken away. */
const ROUTINE =
  /lock|Missing key|not in the active state|ECONN|EPIPE|Connection is closed|Socket timeout|max number of clients/i;

/** Connects, however long that takes, and runs a service. Resolves when the signal has ended it. */
export async function withPatientLink(
  url: string,
  { prefix, signal, log }: ServiceOptions,
  service: (link: Link) => Promise<void>,
): Promise<void> {
  try {
    using link = await Link.open(url, { prefix, signal, warn: log, patience: Infinity });
    await unlessAborted(checkServer(link), signal);
    await service(link);
  } catch (error) {
    if (!signal?.aborted || error !== signal.reason) throw error;
  }
}

/** Processes the duty's queue, and is listed as connected, until the signal aborts. */
export async function serve(link: Link, duty: Duty, signal?: AbortSignal): Promise<void> {
  const { role, threads } = duty, id = newToken(), queue = duty.queue(id);
  const identity = { id, role, threads, numerics: NUMERICS, startedAt: Date.now() };
  const place = { host: Deno.hostname(), pid: Deno.pid };
  const showUp = (): Promise<void> =>
    announce(link, { ...identity, ...place, ...duty.activity?.() ?? IDLE });
  // A replica refuses this, so the service is not called ready on one.
  await unlessAborted(showUp(), signal);

  const worker = new Worker(queue, duty.process, {
    ...link.queueOptions,
    concurrency: duty.concurrency,
    lockDuration: LEASE_MS,
    lockRenewTime: 2 * HEARTBEAT_MS,
    // Nobody else serves a worker's queue. Its shifts are watched by their coordinators.
    skipStalledCheck: role === "worker",
    stalledInterval: HEARTBEAT_MS,
    // A stall is a crash of ours and no fault of the job. A run's lease counts them.
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    runRetryDelay: HEARTBEAT_MS,
    drainDelay: 1,
  });
  const tidy = (): Promise<void> => tidyQueue(link, queue).catch((): void => {});
  worker.on("completed", tidy).on("failed", tidy).on("error", ({ message }: Error): void => {
    if (link.redis.status !== "ready") return;
    if (ROUTINE.test(message)) tidy();
    else link.warn(message);
  });
  {
    using _presence = repeatedly(HEARTBEAT_MS, showUp);
    link.warn(`${role} ready on ${link.label}, for ${threads} at a time`);
    if (!signal?.aborted) await once(signal ?? new EventTarget(), "abort");
  }
  // It signs off first, so that no more shifts come its way.
  await unlessTroubled(link, Promise.all([link.redis.hdel(link.keys.members, id), worker.close()]));
  await unlessTroubled(link, tidy());
}

/** Without a Redis that answers, a graceful end would wait for ever. An abrupt one loses nothing. */
async function unlessTroubled(link: Link, work: Promise<unknown>): Promise<void> {
  let isDone = false;
  const done = work.catch((): void => {}).then((): boolean => isDone = true);
  while (!isDone && !link.isTroubled) {
    await Promise.race([done, delay(HEARTBEAT_MS / 10)]);
  }
}
