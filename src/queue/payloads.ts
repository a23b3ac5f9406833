// The sealed payloads of a round. Each reader throws Damage for anything that does not fit.

import * as v from "valibot";
import { decode, encode } from "../../checkpoints/codecs.ts";
import type { Kind } from "../../checkpoints/envelope.ts";
import type { Shape } from "../../checkpoints/shapes.ts";
import { isSoundResult } from "../blocks/soundness.ts";
import type { Batch, BatchResult, Pricing } from "../blocks/task.ts";
import { Damage, joined } from "../model/packing.ts";
import type { Problem } from "../model/problem.ts";

/** What a worker makes of a job. */
export interface Optima {
  /** One per batch. */
  results: BatchResult[];
  /** The time that each batch took, by which the next round is cut into jobs. */
  seconds: number[];
}

function object<T>(): Shape<T> {
  return v.custom<T>((data: unknown): boolean => data instanceof Object);
}

const OPTIMA: Shape<Optima> = v.object({
  results: v.array(object<BatchResult>()),
  seconds: v.array(v.pipe(v.number(), v.finite(), v.minValue(0))),
});

export function writePricing(fingerprint: string, pricing: Pricing): Uint8Array {
  return joined(encode("pricing", fingerprint, pricing));
}

export function writeBatches(fingerprint: string, batches: Batch[]): Uint8Array {
  return joined(encode("batches", fingerprint, batches));
}

export function writeOptima(fingerprint: string, optima: Optima): Uint8Array {
  return joined(encode("results", fingerprint, optima));
}

export function readPricing(fingerprint: string, bytes: Uint8Array): Pricing {
  return read("pricing", fingerprint, bytes, object<Pricing>());
}

export function readBatches(fingerprint: string, bytes: Uint8Array): Batch[] {
  return read("batches", fingerprint, bytes, v.array(object<Batch>()));
}

/** Reads a worker's reply, and checks that it answers these batches of this problem. */
export function readOptima(
  fingerprint: string,
  bytes: Uint8Array,
  problem: Problem,
  batches: Batch[],
): Optima {
  const { results, seconds } = read("results", fingerprint, bytes, OPTIMA);
  const fits = results.length === batches.length && seconds.length === batches.length &&
    batches.every((batch: Batch, i: number): boolean => isSoundResult(problem, batch, results[i]));
  if (!fits) throw new Damage("the results do not fit their batches");
  return { results, seconds };
}

function read<T>(kind: Kind, fingerprint: string, bytes: Uint8Array, shape: Shape<T>): T {
  return decode(bytes, shape, { kind, fingerprint, name: `the payload "${kind}"` });
}
