import type { Problem } from "../model/problem.ts";
import { adjust } from "./adjust.ts";
import { parseJsonProblem } from "./json/problem.ts";
import type { ReadOptions } from "./options.ts";
import { parsePlanar } from "./planar.ts";
import { readTextFile } from "./text/text_file.ts";
import { readTntp } from "./tntp.ts";

export type { Format, ReadOptions } from "./options.ts";

/** Reads and checks a problem file of any format, gzipped or not. */
export async function readProblem(path: string, options: ReadOptions = {}): Promise<Problem> {
  const file = await readTextFile(path);
  const first = String.fromCharCode(file.bytes.find((byte: number): boolean => byte > 32)!);
  const problem = first === "{"
    ? parseJsonProblem(file)
    : first === "<"
    ? await readTntp(file, options)
    : parsePlanar(file);
  return adjust(problem, file.name, options);
}
