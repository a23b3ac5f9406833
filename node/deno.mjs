// @ts-check
// How Node.js starts the Deno that came with the package.

import { createRequire } from "node:module";
import process from "node:process";
import { fileURLToPath } from "node:url";

/**
 * The program, arguments and environment that run one of the package's modules, whatever
 * configuration the working directory has.
 *
 * @param {string} module
 * @returns {{ program: string, args: string[], env: Record<string, string | undefined> }}
 */
export function denoRunning(module) {
  return {
    program: denoPath(),
    args: ["run", "-A", "--quiet", "--config", inPackage("deno.json"), inPackage(module)],
    env: { ...process.env, DENO_NO_PACKAGE_JSON: "1", DENO_NO_UPDATE_CHECK: "1" },
  };
}

/** @type {(error: Error & { code?: string }) => string} */
export const cannotStart = ({ code }) =>
  `cannot start Deno (${code}). Install it: npm install -g deno`;

/** @type {(path: string) => string} */
const inPackage = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/**
 * Deno is an optional dependency because Deno itself reads package.json, and would download a
 * required one on its first run in a checkout. Where npm left it out, the one on PATH serves.
 *
 * @returns {string}
 */
function denoPath() {
  try {
    return createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
  } catch {
    return "deno";
  }
}
