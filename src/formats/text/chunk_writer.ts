const CHUNK_BYTES = 2 ** 18;

const [QUOTE, DOT, ZERO, BACKSLASH] = [34, 46, 48, 92];

const encoder = new TextEncoder();

/** Builds output as bytes. A writer's loop takes a chunk whenever one is full. */
export class ChunkWriter {
  #bytes = new Uint8Array(2 ** 12);
  #view = new DataView(this.#bytes.buffer);
  #length = 0;
  readonly #lends: boolean;

  /** Fresh memory for each chunk is a fifth of the work, so a writer may lend its own instead. */
  constructor({ lends = false }: { lends?: boolean } = {}) {
    this.#lends = lends;
  }

  /** The number of bytes that have not been taken. */
  get length(): number {
    return this.#length;
  }

  get isFull(): boolean {
    return this.#length >= CHUNK_BYTES;
  }

  /** The bytes since the last call. If they are lent, they last only until the next write. */
  take(): Uint8Array {
    const chunk = this.#bytes.subarray(0, this.#length);
    this.#length = 0;
    return this.#lends ? chunk : chunk.slice();
  }

  /** Writes text that is known to be ASCII. */
  ascii(text: string): this {
    const bytes = this.#reserve(text.length);
    let at = this.#length;
    for (let i = 0; i < text.length; i++) bytes[at++] = text.charCodeAt(i);
    this.#length = at;
    return this;
  }

  text(text: string): this {
    if (isAscii(text)) return this.ascii(text);
    const room = this.#reserve(3 * text.length).subarray(this.#length);
    this.#length += encoder.encodeInto(text, room).written;
    return this;
  }

  /** Writes text as it stands between the quotes of a JSON string. */
  escaped(text: string): this {
    const bytes = this.#reserve(text.length);
    let at = this.#length;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code < 32 || code > 126 || code === QUOTE || code === BACKSLASH) {
        return this.text(JSON.stringify(text).slice(1, -1));
      }
      bytes[at++] = code;
    }
    this.#length = at;
    return this;
  }

  /** Writes what `String` gives. Most input has three decimals at most, and needs no string. */
  number(value: number): this {
    if (value >= 0 && (value | 0) === value) return this.#whole(value | 0);
    const thousandths = Math.round(1000 * value) | 0;
    if (value < 0 || thousandths / 1000 !== value) return this.ascii(String(value));
    const bytes = this.#whole(value | 0).#reserve(4);
    bytes[this.#length++] = DOT;
    for (let rest = thousandths % 1000; rest > 0; rest = 10 * (rest % 100)) {
      bytes[this.#length++] = ZERO + ((rest / 100) | 0);
    }
    return this;
  }

  literal({ words, length }: Literal): this {
    this.#reserve(length + 4);
    const view = this.#view;
    const at = this.#length;
    for (let i = 0; i < words.length; i++) view.setInt32(at + 4 * i, words[i], true);
    this.#length = at + length;
    return this;
  }

  phrase(phrases: Phrases, index: number): this {
    this.#reserve(phrases.longest + 4);
    this.#length = copy(phrases, index, this.#view, this.#length);
    return this;
  }

  /** Writes the phrase of each index from `start` up to `end`. */
  phrases(phrases: Phrases, indices: Int32Array, start: number, end: number): this {
    this.#reserve((end - start) * phrases.longest + 4);
    const view = this.#view;
    let at = this.#length;
    for (let i = start; i < end; i++) at = copy(phrases, indices[i], view, at);
    this.#length = at;
    return this;
  }

  /** Takes back the last bytes, such as the separator after a list's last item. */
  retract(count: number): this {
    this.#length -= count;
    return this;
  }

  #whole(value: number): this {
    const bytes = this.#reserve(10);
    let end = this.#length + 1;
    for (let bound = 10; bound <= value; bound *= 10) end++;
    for (let at = end - 1; at >= this.#length; at--, value = (value / 10) | 0) {
      bytes[at] = ZERO + value % 10;
    }
    this.#length = end;
    return this;
  }

  #reserve(count: number): Uint8Array {
    if (this.#length + count > this.#bytes.length) {
      const larger = new Uint8Array(2 * (this.#length + count));
      larger.set(this.#bytes);
      this.#bytes = larger;
      this.#view = new DataView(larger.buffer);
    }
    return this.#bytes;
  }
}

/** Fixed text for a hot loop, which is written four bytes at a time. */
export interface Literal {
  words: Int32Array;
  length: number;
}

/** Prepares ASCII text. */
export function literal(text: string): Literal {
  const words = new Int32Array(Math.ceil(text.length / 4));
  encoder.encodeInto(text, new Uint8Array(words.buffer));
  return { words, length: text.length };
}

const PADDING = literal("   ");

/** Texts that are written many times over, such as ids, encoded once and padded to whole words. */
export class Phrases {
  readonly words: Int32Array;
  /** For each phrase, its first word and then its length in bytes. */
  readonly spans: Int32Array;
  readonly longest: number = 0;

  /** `write` writes the phrase of an index. */
  constructor(count: number, write: (out: ChunkWriter, index: number) => void) {
    const out = new ChunkWriter();
    this.spans = new Int32Array(2 * count);
    for (let index = 0; index < count; index++) {
      const start = out.length;
      write(out, index);
      const length = out.length - start;
      this.spans[2 * index] = start / 4;
      this.spans[2 * index + 1] = length;
      this.longest = Math.max(this.longest, length);
      out.literal(PADDING);
      out.retract(out.length % 4);
    }
    this.words = new Int32Array(out.take().buffer);
  }
}

/** Copies four bytes at a time. What is written next overwrites the padding. */
function copy({ words, spans }: Phrases, index: number, target: DataView, at: number): number {
  const end = at + spans[2 * index + 1];
  for (let word = spans[2 * index]; at < end; at += 4) target.setInt32(at, words[word++], true);
  return end;
}

function isAscii(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > 127) return false;
  return true;
}
