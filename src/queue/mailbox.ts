// How a round's data passes between a coordinator and the workers. A BullMQ job only says where to
// look: payloads are binary, and would have to be base64 inside it.

import type { Buffer } from "node:buffer";
import type { Redis } from "ioredis";
import * as v from "valibot";
import { asBuffer } from "../../checkpoints/redis_chunks.ts";
import { COUNT, type Shape } from "../../checkpoints/shapes.ts";
import { RUN_ID, type ScratchKeys } from "./keys.ts";
import type { Link } from "./link.ts";
import { FINGERPRINT } from "./run_record.ts";

/** The data of a job on the queue of blocks. */
export interface Ticket {
  run: string;
  /** The fencing token of the coordinator that wants it. */
  owner: string;
  fingerprint: string;
  /** Counts that coordinator's rounds. */
  round: number;
  /** Counts the jobs of the round. */
  job: number;
}

export const TICKET: Shape<Ticket> = v.object({
  run: v.pipe(v.string(), v.regex(RUN_ID)),
  owner: v.pipe(v.string(), v.regex(/^[0-9a-f]{12}$/)),
  fingerprint: FINGERPRINT,
  round: COUNT,
  job: COUNT,
});

/** What a worker sends back: sealed results, or the text of an error. */
export interface Reply {
  round: number;
  job: number;
  /** After `failure` another worker may do better; after `fatal` none will. */
  kind: "results" | "failure" | "fatal";
  body: Uint8Array;
}

/** The keys of a coordinator that died are gone after this long. */
const EXPIRY_SECONDS = 120;
const REPLIES_AT_ONCE = 16;

const OPEN = `
if redis.call("EXISTS", KEYS[1]) == 0 then redis.call("XADD", KEYS[1], "MAXLEN", 0, "*", "", "") end`;

/** One owner's round data and replies. */
export class Mailbox {
  readonly #redis: Redis;
  readonly #keys: ScratchKeys;

  constructor({ redis, keys }: Link, { run, owner }: Pick<Ticket, "run" | "owner">) {
    this.#redis = redis;
    this.#keys = keys.scratch(run, owner);
  }

  /** Stores a round's pricing, and makes sure that replies have somewhere to go. */
  async putPricing(round: number, pricing: Uint8Array): Promise<void> {
    await Promise.all([
      this.#redis.eval(OPEN, 1, this.#keys.replies),
      this.#redis.hset(this.#keys.round, `${round}-pricing`, asBuffer(pricing)),
      this.keepAlive(),
    ]);
  }

  async putBatches({ round, job }: Ticket, batches: Uint8Array): Promise<void> {
    await this.#redis.hset(this.#keys.round, `${round}-${job}`, asBuffer(batches));
  }

  /** Null once the round is over. */
  pricing(round: number): Promise<Uint8Array | null> {
    return this.#redis.hgetBuffer(this.#keys.round, `${round}-pricing`);
  }

  /** Null once the round is over. */
  batches({ round, job }: Ticket): Promise<Uint8Array | null> {
    return this.#redis.hgetBuffer(this.#keys.round, `${round}-${job}`);
  }

  /** Adds to the stream only if it exists, so a reply that nobody waits for leaves no trace. */
  async reply(
    { round, job }: Ticket,
    kind: Reply["kind"],
    body: Uint8Array | string,
  ): Promise<void> {
    const fields = [
      "round",
      round,
      "job",
      job,
      kind,
      typeof body === "string" ? body : asBuffer(body),
    ];
    await this.#redis.xadd(this.#keys.replies, "NOMKSTREAM", "*", ...fields);
  }

  /** Takes out the replies that have come, waiting a while for one on a connection of its own. */
  async collect(listener: Redis, waitMs: number): Promise<Reply[]> {
    const { replies } = this.#keys;
    const read = await listener
      .xreadBuffer("COUNT", REPLIES_AT_ONCE, "BLOCK", waitMs, "STREAMS", replies, "0");
    if (read === null) return [];
    const [[, entries]] = read;
    listener.xdel(replies, ...entries.map(([id]: Entry): Buffer => id)).catch((): void => {});
    return entries.flatMap(repliesIn);
  }

  async keepAlive(): Promise<void> {
    await Promise.all([
      this.#redis.expire(this.#keys.round, EXPIRY_SECONDS),
      this.#redis.expire(this.#keys.replies, EXPIRY_SECONDS),
    ]);
  }

  /** Deletes the round's data, so that workers drop what is left of its jobs. */
  async endRound(): Promise<void> {
    await this.#redis.unlink(this.#keys.round);
  }

  async close(): Promise<void> {
    await this.#redis.unlink(Object.values(this.#keys));
  }
}

type Entry = [id: Buffer, fields: Buffer[]];

function repliesIn([, [, round, , job, name, body]]: Entry): Reply[] {
  const kind = name?.toString();
  if (kind !== "results" && kind !== "failure" && kind !== "fatal") return [];
  return [{ round: Number(round), job: Number(job), kind, body }];
}
