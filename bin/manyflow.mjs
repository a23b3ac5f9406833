#!/usr/bin/env node
// The command that npm installs. It runs main.ts on the Deno that came with the package.

import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import process from "node:process";
import { fileURLToPath } from "node:url";

const FORWARDED = ["SIGINT", "SIGTERM", "SIGHUP"];

function inPackage(path) {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

/**
 * Deno is an optional dependency because Deno itself reads package.json, and would download a
 * required one on its first run in a checkout. Where npm left it out, the one on PATH serves.
 */
function denoPath() {
  try {
    return createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
  } catch {
    return "deno";
  }
}

const child = spawn(
  denoPath(),
  ["run", "-A", "--quiet", "--config", inPackage("deno.json"), inPackage("main.ts")]
    .concat(process.argv.slice(2)),
  {
    stdio: "inherit",
    env: { ...process.env, DENO_NO_PACKAGE_JSON: "1", DENO_NO_UPDATE_CHECK: "1" },
  },
);

for (const signal of FORWARDED) process.on(signal, () => child.kill(signal));

child.on("error", (error) => {
  console.error(`manyflow: cannot start Deno (${error.code}). Install it: npm install -g deno`);
  process.exit(1);
});

child.on("exit", (code, signal) => {
  if (signal === null) process.exit(code);
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
});
