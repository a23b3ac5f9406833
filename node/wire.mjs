// @ts-check
// Messages between Node.js and Deno, as lines of JSON. Both sides load this file.
//
// What JSON would lose travels as a tag: a string of MARK, a kind, a colon and a detail. Long
// lists and typed arrays go ahead in slices, since a large solution would not fit in one string.

import { Buffer } from "node:buffer";

const MARK = "\0";
const MARK_IN_JSON = "\\u0000";
const SLICE = { items: 1024, bytes: 2 ** 20 };
const NEWLINE = 10;

/** @type {Record<string, new (buffer: ArrayBuffer) => ArrayBufferView>} */
const TYPED_ARRAYS = { Uint8Array, Int32Array, Float64Array };

/**
 * The lines that carry a message, each with its line end.
 *
 * @param {unknown} message
 * @returns {Buffer[]}
 */
export function encode(message) {
  /** @type {Buffer[]} */
  const lines = [];
  let lists = 0;

  /** @type {(list: number | null, value: unknown) => void} */
  const addLine = (list, value) => {
    lines.push(Buffer.from(`${JSON.stringify([list, value], tagged)}\n`));
  };

  /** @type {(length: number, size: number, slice: (from: number, to: number) => unknown) => number} */
  const sendAhead = (length, size, slice) => {
    const list = lists++;
    for (let from = 0; from < length; from += size) addLine(list, slice(from, from + size));
    return list;
  };

  /** @type {(key: string, value: any) => unknown} */
  const tagged = (_, value) => {
    if (typeof value === "string") return value.startsWith(MARK) ? tag("text", value) : value;
    if (typeof value === "number") {
      if (Object.is(value, -0)) return tag("number", "-0");
      return Number.isFinite(value) ? value : tag("number", value);
    }
    if (value === undefined || value === null || typeof value === "boolean") return value;
    if (Array.isArray(value)) {
      if (value.length <= SLICE.items) return value;
      return tag("list", sendAhead(value.length, SLICE.items, (from, to) => value.slice(from, to)));
    }
    if (ArrayBuffer.isView(value) && Object.hasOwn(TYPED_ARRAYS, value.constructor.name)) {
      const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
      const list = sendAhead(
        bytes.length,
        SLICE.bytes,
        (from, to) => bytes.toString("base64", from, to),
      );
      return tag(value.constructor.name, list);
    }
    // JSON would drop a function or empty a Map, and so hide a mistake from the library's checks.
    return typeof value === "object" && !(Symbol.iterator in value) ? value : tag("other", "");
  };

  addLine(null, message);
  return lines;
}

/** @type {(kind: string, detail: unknown) => string} */
const tag = (kind, detail) => `${MARK}${kind}:${detail}`;

/** Turns a stream of bytes back into messages. */
export class Decoder {
  /** @type {Uint8Array[]} */
  #unfinishedLine = [];
  /** @type {Map<number, any[]>} */
  #slicesByList = new Map();

  /**
   * The messages that these bytes complete.
   *
   * @param {Uint8Array} bytes
   * @returns {Generator<any>}
   */
  *take(bytes) {
    for (let end; (end = bytes.indexOf(NEWLINE)) >= 0; bytes = bytes.subarray(end + 1)) {
      const line = Buffer.concat([...this.#unfinishedLine.splice(0), bytes.subarray(0, end)]);
      const [list, value] = this.#parse(line.toString());
      if (list === null) yield value;
      else if (this.#slicesByList.has(list)) this.#slicesByList.get(list)?.push(value);
      else this.#slicesByList.set(list, [value]);
    }
    this.#unfinishedLine.push(bytes);
  }

  /**
   * @param {string} line
   * @returns {[number | null, any]}
   */
  #parse(line) {
    // A reviver makes parsing several times slower, and most lines have no tag.
    if (!line.includes(MARK_IN_JSON)) return JSON.parse(line);
    return JSON.parse(
      line,
      (_, value) =>
        typeof value === "string" && value.startsWith(MARK) ? this.#untag(value) : value,
    );
  }

  /**
   * @param {string} text
   * @returns {unknown}
   */
  #untag(text) {
    const colon = text.indexOf(":");
    const kind = text.slice(MARK.length, colon), detail = text.slice(colon + 1);
    if (kind === "text") return detail;
    if (kind === "number") return Number(detail);
    if (kind === "other") return Symbol("not plain data");
    const slices = this.#slicesByList.get(Number(detail)) ?? [];
    this.#slicesByList.delete(Number(detail));
    if (kind === "list") return slices.flat();
    const bytes = Buffer.concat(slices.map((slice) => Buffer.from(slice, "base64")));
    return new TYPED_ARRAYS[kind](new Uint8Array(bytes).buffer);
  }
}
