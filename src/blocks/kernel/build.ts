// Writes binary.ts, which is committed so that manyflow needs no compiler, and reads no file, to run.

import asc from "assemblyscript/asc";

/** The kernel, compiled from its source, in base64. */
export async function compileKernel(): Promise<string> {
  const source = await Deno.readTextFile(new URL("ladders.as", import.meta.url));
  const { binary, stderr } = await asc.compileString(source, {
    optimizeLevel: 3,
    enable: ["simd"],
    runtime: "stub",
    importMemory: true,
  });
  if (!binary) throw new Error(stderr.toString());
  return btoa(String.fromCharCode(...binary));
}

if (import.meta.main) {
  await Deno.writeTextFile(
    new URL("binary.ts", import.meta.url),
    "// Built from ladders.as by `deno task kernel`.\n\n" +
      `export const BINARY: string =\n  "${await compileKernel()}";\n`,
  );
}
