import type { Queue } from "bullmq";
import { QUEUES, RUN_ID } from "./keys.ts";
import type { Link } from "./link.ts";
import { noSuchRun } from "./run_store.ts";

/** What BullMQ keeps for a queue even when it is empty. */
const BULLMQ_LEFTOVERS = ["meta", "id", "events", "marker", "stalled", "stalled-check"];

const REMOVE = `
local all, open, users, problem = unpack(KEYS)
redis.call("UNLINK", unpack(KEYS, 5))
redis.call("ZREM", all, ARGV[1])
redis.call("SREM", open, ARGV[1])
redis.call("SREM", users, ARGV[1])
if redis.call("EXISTS", users) == 0 then redis.call("UNLINK", problem) end`;

const TIDY = `if redis.call("EXISTS", KEYS[1]) == 0 then redis.call("UNLINK", unpack(KEYS, 2)) end`;

/**
 * Deletes all that Redis holds of a run, even of one that is running, damaged or of another
 * version. Its problem goes too unless another run shares it.
 */
export async function removeRun(link: Link, id: string): Promise<void> {
  const { redis, keys } = link;
  if (!RUN_ID.test(id) || await redis.zscore(keys.all, id) === null) throw noSuchRun(link, id);
  const run = keys.run(id);
  const [fingerprint, owner] = await redis.hmget(run.record, "fingerprint", "owner");
  await link.script(REMOVE, [
    keys.all,
    keys.open,
    keys.problemUsers(fingerprint ?? ""),
    keys.problem(fingerprint ?? ""),
    ...Object.values(run),
    ...Object.values(keys.scratch(id, owner ?? "")),
  ], [id]);
  await withdraw(link, link.runs, id);
  await withdrawBlockJobs(link, id);
  await dropEvents(link);
  await tidyQueues(link);
}

/** Takes the jobs whose ids start in a given way off the queue of blocks. */
export async function withdrawBlockJobs(link: Link, idStart: string): Promise<void> {
  for (const jobId of await link.blocks.getRanges(["waiting", "active"], 0, -1)) {
    if (jobId.startsWith(idStart)) await withdraw(link, link.blocks, jobId);
  }
}

/** BullMQ spares a locked job, but the lock may be that of a process that has died. */
async function withdraw({ redis }: Link, queue: Queue, jobId: string): Promise<void> {
  await Promise.all([redis.unlink(`${queue.toKey(jobId)}:lock`), queue.remove(jobId)]);
}

/** Deletes BullMQ's logs of events, which nobody reads and which would grow with every round. */
export async function dropEvents({ redis, keys }: Link): Promise<void> {
  await redis.unlink(
    Object.values(QUEUES).map((queue: string): string => `${keys.prefix}:${queue}:events`),
  );
}

/** Deletes BullMQ's bookkeeping if no run is left. */
export async function tidyQueues(link: Link): Promise<void> {
  const leftovers = BULLMQ_LEFTOVERS.flatMap((key: string): string[] => [
    link.runs.toKey(key),
    link.blocks.toKey(key),
  ]);
  await link.script(TIDY, [link.keys.all, ...leftovers]);
}
