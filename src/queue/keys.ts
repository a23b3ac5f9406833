import { InputError } from "../model/errors.ts";

/** The prefix of all keys where none is given. */
export const DEFAULT_PREFIX = "manyflow";

/** The names of the two BullMQ queues. */
export const QUEUES = { runs: "runs", blocks: "blocks" } as const;

/** The ids of runs, as {@linkcode newRunId} makes them. BullMQ refuses an id that is a number. */
export const RUN_ID = /^run-[0-9a-f]{12}$/;

/** An id that no other run has. */
export function newRunId(): string {
  return `run-${newToken()}`;
}

/** Twelve random hexadecimal digits. */
export function newToken(): string {
  return crypto.randomUUID().slice(-12);
}

/** The keys of one run. */
export interface RunKeys {
  /** A hash: see run_record.ts. */
  record: string;
  /** Holds the owner's token for as long as the owner keeps renewing it. */
  lease: string;
  /** The latest round events, scored by round. */
  progress: string;
  checkpoint: string;
  previousCheckpoint: string;
  solution: string;
}

/** The keys that one owner of a run works in. No other owner shares them, and they expire. */
export interface ScratchKeys {
  /** A hash of the current round's pricing and batches. */
  round: string;
  /** A stream of the workers' replies. */
  replies: string;
  /** A checkpoint or solution that is being written. */
  draft: string;
}

/** Every name that manyflow uses in Redis, apart from BullMQ's own. */
export class Keys {
  readonly prefix: string;
  /** The ids of all runs, scored by the time of submission. */
  readonly all: string;
  /** The ids of the runs that are queued or running. */
  readonly open: string;
  /** A hash of the connected workers and coordinators. */
  readonly members: string;

  constructor(prefix: string = DEFAULT_PREFIX) {
    if (prefix === "") throw new InputError("the prefix is empty; give a name, or leave it out");
    this.prefix = prefix;
    this.all = `${prefix}:all`;
    this.open = `${prefix}:open`;
    this.members = `${prefix}:members`;
  }

  problem(fingerprint: string): string {
    return `${this.prefix}:problem:${fingerprint}`;
  }

  /** The ids of the runs that share a problem. */
  problemUsers(fingerprint: string): string {
    return `${this.problem(fingerprint)}:users`;
  }

  run(id: string): RunKeys {
    const record = `${this.prefix}:run:${id}`;
    return {
      record,
      lease: `${record}:lease`,
      progress: `${record}:progress`,
      checkpoint: `${record}:checkpoint`,
      previousCheckpoint: `${record}:previous-checkpoint`,
      solution: `${record}:solution`,
    };
  }

  scratch(id: string, owner: string): ScratchKeys {
    const base = `${this.prefix}:run:${id}:${owner}`;
    return { round: `${base}:round`, replies: `${base}:replies`, draft: `${base}:draft` };
  }
}
