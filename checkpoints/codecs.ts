import { createHash } from "node:crypto";
import { zstdCompressSync, zstdDecompressSync } from "node:zlib";
import { Damage, joined, pack, unpack } from "../src/model/packing.ts";
import type { Problem } from "../src/model/problem.ts";
import { type Expectation, type Kind, seal, unseal } from "./envelope.ts";
import { checked, PROBLEM, type Shape } from "./shapes.ts";

/** A problem with its fingerprint, the SHA-256 of its packed bytes in hexadecimal. */
export interface Identified {
  problem: Problem;
  fingerprint: string;
}

const MAX_PROBLEM_BYTES = 2 ** 32 - 1;

/** Packs and seals plain data. The parts share the memory of its arrays. */
export function encode(kind: Kind, fingerprint: string, data: unknown): Uint8Array[] {
  return seal(kind, fingerprint, pack(data));
}

/** Undoes {@linkcode encode}. Throws as {@linkcode unseal} does. */
export function decode<T>(bytes: Uint8Array, shape: Shape<T>, expected: Expectation): T {
  return checked(shape, unpack(unseal(bytes, expected).body));
}

/** A problem is written once and read by every worker, so it alone is worth compressing. */
export function encodeProblem(problem: Problem): { fingerprint: string; parts: Uint8Array[] } {
  const packed = joined(pack(problem));
  const fingerprint = fingerprintOf(packed);
  return { fingerprint, parts: seal("problem", fingerprint, [zstdCompressSync(packed)]) };
}

/** Undoes {@linkcode encodeProblem}. Throws as {@linkcode unseal} does. */
export function decodeProblem(bytes: Uint8Array, expected: Omit<Expectation, "kind">): Identified {
  const { fingerprint, body } = unseal(bytes, { ...expected, kind: "problem" });
  const packed = decompressed(body);
  if (fingerprintOf(packed) !== fingerprint) throw new Damage("it does not match its fingerprint");
  return { problem: checked(PROBLEM, unpack(packed)), fingerprint };
}

function decompressed(bytes: Uint8Array): Uint8Array {
  try {
    return zstdDecompressSync(bytes, { maxOutputLength: MAX_PROBLEM_BYTES });
  } catch {
    throw new Damage("it cannot be decompressed");
  }
}

function fingerprintOf(packed: Uint8Array): string {
  return createHash("sha256").update(packed).digest("hex");
}
