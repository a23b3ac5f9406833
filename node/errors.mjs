// @ts-check
// The library's errors, for `instanceof` in Node.js.

export class InputError extends Error {
  /** @override */
  name = "InputError";
}

export class Failure extends Error {
  /** @override */
  name = "Failure";
}
