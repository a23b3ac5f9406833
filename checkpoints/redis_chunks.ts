// Large values in Redis are hashes of numbered chunks. No chunk holds up the server or meets its
// limit on a string, and one that is sent twice over a reconnect does no harm.

import { Buffer } from "node:buffer";
import type { Redis } from "ioredis";
import { inChunks, joined } from "../src/model/packing.ts";

const CHUNK_BYTES = 2 ** 20;
/** A draft whose writer died disappears after this long. */
const DRAFT_SECONDS = 600;

/** Lua: `publish` turns a draft into a lasting key, and `whole` tells whether all of it arrived. */
export const DRAFT_FUNCTIONS = `
local function whole(draft, chunks)
  return redis.call("HLEN", draft) == tonumber(chunks)
end
local function publish(draft, key)
  redis.call("UNLINK", key)
  redis.call("RENAME", draft, key)
  redis.call("PERSIST", key)
end`;

/** Writes a draft for a script to publish, and gives the number of its chunks. */
export async function writeDraft(redis: Redis, key: string, parts: Uint8Array[]): Promise<number> {
  await redis.unlink(key);
  let count = 0;
  for (const chunk of inChunks(parts, CHUNK_BYTES)) {
    await Promise.all([
      redis.hset(key, count++, asBuffer(chunk)),
      redis.expire(key, DRAFT_SECONDS),
    ]);
  }
  return count;
}

/** Reads a published value; undefined if there is none. A missing chunk leaves it cut short. */
export async function readChunks(redis: Redis, key: string): Promise<Uint8Array | undefined> {
  const count = await redis.hlen(key);
  if (count === 0) return undefined;
  const chunks: Uint8Array[] = [];
  for (let i = 0; i < count; i++) {
    chunks.push(await redis.hgetBuffer(key, String(i)) ?? new Uint8Array());
  }
  return joined(chunks);
}

/** The same memory as a Buffer. ioredis would send any other array of bytes as text. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
