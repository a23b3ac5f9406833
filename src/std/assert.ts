// The part of `@std/assert` that this project uses, over `node:assert`. See docs/install.md.

import { type AssertionError, deepStrictEqual, fail as failWith } from "node:assert";
import { inspect, isDeepStrictEqual } from "node:util";

// deno-lint-ignore no-explicit-any -- any error class, whatever its constructor takes
type ErrorClass<E extends Error> = abstract new (...args: any[]) => E;

/** Throws unless the value is truthy. */
export function assert(value: unknown, message: string = ""): asserts value {
  if (!value) failWith(message);
}

/** Throws unless the values are deeply equal. As in `@std/assert`, 0 equals -0. */
export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  if (equal(actual, expected)) return;
  try {
    deepStrictEqual(actual, expected);
  } catch (error) {
    const difference = (error as AssertionError).message;
    failWith(message ? `${message}\n${difference}` : difference);
  }
}

/** Throws if the values are deeply equal. */
export function assertNotEquals<T>(actual: T, expected: T, message?: string): void {
  expect(!equal(actual, expected), actual, "to differ from", expected, message);
}

/** Throws unless the numbers differ by at most the tolerance, by default 1e-7 of the expected. */
export function assertAlmostEquals(
  actual: number,
  expected: number,
  tolerance: number = Number.isFinite(expected) ? Math.abs(expected * 1e-7) : 1e-7,
  message?: string,
): void {
  const close = Object.is(actual, expected) || Math.abs(actual - expected) <= tolerance;
  expect(close, actual, `to be within ${tolerance} of`, expected, message);
}

/** Throws unless `actual < expected`. */
export function assertLess<T>(actual: T, expected: T, message?: string): void {
  expect(actual < expected, actual, "to be less than", expected, message);
}

/** Throws unless `actual <= expected`. */
export function assertLessOrEqual<T>(actual: T, expected: T, message?: string): void {
  expect(actual <= expected, actual, "to be at most", expected, message);
}

/** Throws unless `actual > expected`. */
export function assertGreater<T>(actual: T, expected: T, message?: string): void {
  expect(actual > expected, actual, "to be greater than", expected, message);
}

/** Throws unless `actual >= expected`. */
export function assertGreaterOrEqual<T>(actual: T, expected: T, message?: string): void {
  expect(actual >= expected, actual, "to be at least", expected, message);
}

/** Throws unless the text matches. */
export function assertMatch(actual: string, expected: RegExp, message?: string): void {
  expect(expected.test(actual), actual, "to match", expected, message);
}

/** Throws if the text matches. */
export function assertNotMatch(actual: string, expected: RegExp, message?: string): void {
  expect(!expected.test(actual), actual, "not to match", expected, message);
}

/** Throws unless the text contains the other. */
export function assertStringIncludes(actual: string, expected: string, message?: string): void {
  expect(actual.includes(expected), actual, "to contain", expected, message);
}

/** Returns what the function throws, which must be of the class and have the text, if given. */
export function assertThrows<E extends Error = Error>(
  action: () => unknown,
  errorClass?: ErrorClass<E>,
  includes?: string,
  message?: string,
): E {
  try {
    action();
  } catch (error) {
    return checkedError(error, errorClass, includes, message);
  }
  failWith(`Expected the function to throw${message ? `: ${message}` : "."}`);
}

/** Like {@linkcode assertThrows}, for a function whose promise must reject. */
export async function assertRejects<E extends Error = Error>(
  action: () => PromiseLike<unknown>,
  errorClass?: ErrorClass<E>,
  includes?: string,
  message?: string,
): Promise<E> {
  const promise = action();
  try {
    await promise;
  } catch (error) {
    return checkedError(error, errorClass, includes, message);
  }
  failWith(`Expected the function to reject${message ? `: ${message}` : "."}`);
}

function checkedError<E extends Error>(
  error: unknown,
  errorClass?: ErrorClass<E>,
  includes?: string,
  message?: string,
): E {
  if (errorClass) expect(error instanceof errorClass, error, "to be a", errorClass, message);
  if (includes) assertStringIncludes((error as E).message, includes, message);
  return error as E;
}

function expect(
  holds: boolean,
  actual: unknown,
  relation: string,
  expected: unknown,
  message?: string,
): void {
  if (holds) return;
  const sentence = `Expected ${inspect(actual)} ${relation} ${inspect(expected)}`;
  failWith(message ? `${sentence}: ${message}` : sentence);
}

/** Node's deep equality, but for the sign of zero. */
function equal(a: unknown, b: unknown): boolean {
  if (a === b || isDeepStrictEqual(a, b)) return true;
  if (!isRecord(a) || !isRecord(b) || a.constructor !== b.constructor) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length &&
    keys.every((key: string): boolean => key in b && equal(a[key], b[key]));
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value) || value?.constructor === Object;
}
