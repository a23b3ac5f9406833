/** Bytes, and how far they have been read. */
export interface Position {
  bytes: Uint8Array;
  at: number;
}

const [PLUS, MINUS, DOT, ZERO, LOWER_E] = [43, 45, 46, 48, 101];

/** All the powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_: unknown, i: number): number => +`1e${i}`);

/** Longer than any number that was meant as one. */
export const LONGEST_NUMBER = 400;

/**
 * Reads a decimal number and moves past it, or gives NaN and stays. The result is the nearest
 * double, as from `Number`.
 */
export function readDecimal(cursor: Position): number {
  const { bytes, at: start } = cursor;
  let at = start;
  const sign = bytes[at];
  if (sign === MINUS || sign === PLUS) at++;
  const first = at;
  let digits = 0;
  let digit = 0;
  for (; (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++) digits = 10 * digits + digit;
  let count = at - first;
  let exponent = 0;
  if (bytes[at] === DOT) {
    const point = ++at;
    for (; (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++) digits = 10 * digits + digit;
    count += at - point;
    exponent = point - at;
  }
  if (count === 0) return NaN;
  if ((bytes[at] | 32) === LOWER_E) {
    const exponentSign = bytes[++at];
    if (exponentSign === MINUS || exponentSign === PLUS) at++;
    const exponentStart = at;
    let power = 0;
    for (; (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++) power = 10 * power + digit;
    if (at === exponentStart) return NaN;
    exponent += exponentSign === MINUS ? -power : power;
  }
  if (at - start > LONGEST_NUMBER) return NaN;
  cursor.at = at;
  if (digits > Number.MAX_SAFE_INTEGER || exponent < -22 || exponent > 22) {
    return Number(asciiText(bytes, start, at));
  }
  // Both operands are exact, so the one rounding is correct (Clinger, 1990).
  const size = exponent < 0 ? digits / POWERS[-exponent] : digits * POWERS[exponent];
  return sign === MINUS ? -size : size;
}

/** A list of each length, to be used over and over. */
const CODES: number[][] = [];

/** A short run of ASCII bytes as text, without the cost of calling a TextDecoder. */
export function asciiText(bytes: Uint8Array, start: number, end: number): string {
  const codes = CODES[end - start] ??= new Array<number>(end - start).fill(0);
  for (let i = start; i < end; i++) codes[i - start] = bytes[i];
  return String.fromCharCode.apply(null, codes);
}
