import { assertEquals } from "@std/assert";
import { ROOT, runCli } from "../support/cli.ts";

/** Flags that spare `npm install` its needless requests. */
export const QUICK = ["--prefer-offline", "--no-audit", "--no-fund"];

/** Runs a program that must succeed, and gives its output. */
export async function shell(cwd: string, ...program: string[]): Promise<string> {
  const { code, stdout, stderr } = await runCli([], { program, cwd });
  assertEquals(code, 0, stdout + stderr);
  return stdout.trim();
}

/** Packs the checkout as it is now into the folder, and gives the tarball's path. */
export async function pack(folder: string): Promise<string> {
  const name = await shell(ROOT, "npm", "pack", "--silent", "--pack-destination", folder);
  return `${folder}/${name}`;
}
