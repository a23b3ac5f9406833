import { Queue } from "bullmq";
import { Redis } from "ioredis";
import type { Warn } from "../../checkpoints/generations.ts";
import { Failure } from "../model/errors.ts";
import { type Address, parseAddress } from "./address.ts";
import { Keys, QUEUES } from "./keys.ts";

/** How to reach a Redis. */
export interface LinkOptions {
  /** Starts every key, so that several clusters can share a Redis. `manyflow` unless given. */
  prefix?: string;
  /** The seconds of an outage that a call sits out. Infinity also waits for the first connection. */
  patience?: number;
  /** Takes warnings, such as that the connection was lost. */
  warn?: Warn;
  /** Gives up waiting for the first connection. */
  signal?: AbortSignal;
}

const DEFAULT_PATIENCE = 5;
const CONNECT_MS = 4000;
const RETRY_MS = 250;
/** Answers that no retry will change. */
const REFUSAL = /^(WRONGPASS|NOAUTH|NOPERM|DENIED|ERR)\b/;

/** A connection to Redis, with the names and the BullMQ queues of one cluster. */
export class Link implements Disposable {
  readonly redis: Redis;
  readonly keys: Keys;
  /** The URL, fit to print. */
  readonly label: string;
  readonly warn: Warn;
  readonly #queues = new Map<string, Queue>();
  #closed = false;

  private constructor(
    { label, options }: Address,
    { prefix, patience = DEFAULT_PATIENCE, warn = (): void => {} }: LinkOptions,
  ) {
    this.keys = new Keys(prefix);
    this.label = label;
    this.warn = warn;
    const limited = Number.isFinite(patience);
    this.redis = new Redis({
      ...options,
      protocol: 2,
      disableClientInfo: true,
      connectTimeout: CONNECT_MS,
      retryStrategy: (): number => RETRY_MS,
      maxRetriesPerRequest: limited ? Math.ceil(1000 * patience / RETRY_MS) : null,
      commandTimeout: limited ? 1000 * patience : undefined,
    });
    this.redis.on("error", (): void => {});
  }

  /** Connects. Throws InputError for a malformed URL, and Failure if Redis is out of reach. */
  static async open(url: string, options: LinkOptions = {}): Promise<Link> {
    const link = new Link(parseAddress(url), options);
    try {
      await link.#firstConnection(options.patience === Infinity, options.signal);
    } catch (error) {
      link[Symbol.dispose]();
      throw error;
    }
    link.#reportOutages();
    return link;
  }

  /** The queue of runs, which coordinators serve. */
  get runs(): Queue {
    return this.#queue(QUEUES.runs);
  }

  /** The queue of block batches, which workers serve. */
  get blocks(): Queue {
    return this.#queue(QUEUES.blocks);
  }

  /** Runs a Lua script. It must bear running twice, as a reconnect sends it again. */
  script(lua: string, keys: string[], args: (string | number)[] = []): Promise<unknown> {
    return this.redis.eval(lua, keys.length, ...keys, ...args);
  }

  /** A second connection, for commands that block. */
  duplicate(): Redis {
    return this.redis.duplicate().on("error", (): void => {});
  }

  /** Turns an error of Redis or of the connection into a Failure, and leaves others alone. */
  explained(error: unknown): unknown {
    if (!(error instanceof Error)) return error;
    if (error.name === "ReplyError") {
      return new Failure(`Redis at ${this.label} refused a command: ${error.message}`);
    }
    return isOutage(error) ? new Failure(`Redis at ${this.label} no longer answers`) : error;
  }

  [Symbol.dispose](): void {
    this.#closed = true;
    this.redis.disconnect();
  }

  #queue(name: string): Queue {
    if (!this.#queues.has(name)) {
      const options = { connection: this.redis, prefix: this.keys.prefix, skipMetasUpdate: true };
      this.#queues.set(name, new Queue(name, options).on("error", (): void => {}));
    }
    return this.#queues.get(name)!;
  }

  async #firstConnection(patient: boolean, signal?: AbortSignal): Promise<void> {
    const { promise, resolve, reject } = Promise.withResolvers<void>();
    let warned = false;
    const onTrouble = ({ message }: Error): void => {
      if (REFUSAL.test(message)) {
        return reject(new Failure(`Redis at ${this.label} refused the connection: ${message}`));
      }
      const complaint = `cannot reach Redis at ${this.label}: ${message}`;
      if (!patient) return reject(new Failure(complaint));
      if (!warned) this.warn(`${complaint}; still trying`);
      warned = true;
    };
    const onAbort = (): void => reject(signal?.reason);
    const timer = setTimeout((): void => onTrouble(new Error("it does not answer")), CONNECT_MS);
    this.redis.on("error", onTrouble).once("ready", resolve);
    signal?.addEventListener("abort", onAbort);
    try {
      signal?.throwIfAborted();
      await promise;
    } finally {
      clearTimeout(timer);
      this.redis.off("error", onTrouble);
      signal?.removeEventListener("abort", onAbort);
    }
  }

  #reportOutages(): void {
    let connected = true;
    this.redis.on("close", (): void => {
      if (connected && !this.#closed) this.warn(`lost Redis at ${this.label}; reconnecting`);
      connected = false;
    });
    this.redis.on("ready", (): void => {
      if (!connected) this.warn(`reached Redis at ${this.label} again`);
      connected = true;
    });
  }
}

/** Whether a command failed for want of a connection. */
export function isOutage(error: unknown): boolean {
  return error instanceof Error &&
    (error.name === "MaxRetriesPerRequestError" ||
      /^(Command timed out|Command aborted|Connection is closed)/.test(error.message));
}
