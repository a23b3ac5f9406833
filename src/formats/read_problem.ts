import { InputError } from "../model/errors.ts";
import type { Problem } from "../model/problem.ts";
import { adjust } from "./adjust.ts";
import { type Format, FORMATS, type ReadOptions } from "./options.ts";
import { FOUR_FILE_ENDING, recognise } from "./recognise.ts";
import { readTextFile, type TextFile } from "./text/text_file.ts";

export type { Format, ReadOptions } from "./options.ts";

/** What the module of each format exports. */
interface Reader {
  read(file: TextFile, options: ReadOptions): Problem | Promise<Problem>;
}

/** Only the reader that is needed is loaded, since start-up time counts. */
const READERS: Record<Format, () => Promise<Reader>> = {
  "json": (): Promise<Reader> => import("./json/problem.ts"),
  "csv": (): Promise<Reader> => import("./tables/problem.ts"),
  "planar": (): Promise<Reader> => import("./planar.ts"),
  "tntp": (): Promise<Reader> => import("./tntp.ts"),
  "dimacs": (): Promise<Reader> => import("./dimacs.ts"),
  "four-file": (): Promise<Reader> => import("./four_file/problem.ts"),
};

/**
 * Reads and checks a problem file of any format, gzipped or not. `-` is standard input. Throws an
 * `InputError` that gives the file, the place and the cause of each mistake.
 */
export async function readProblem(path: string, options: ReadOptions = {}): Promise<Problem> {
  const file = await readTextFile(path);
  const format = options.format ??
    (FOUR_FILE_ENDING.test(path) ? "four-file" : recognise(file, options));
  checkOptions(file, format, options);
  const { read } = await READERS[format]();
  return adjust(await read(file, options), file.name, options);
}

/** An option that had no effect would leave the user believing in a problem that was not solved. */
function checkOptions({ name }: TextFile, format: Format, options: ReadOptions): void {
  if (!FORMATS.includes(format)) {
    throw new InputError(`the format is "${format}"; it must be one of ${FORMATS.join(", ")}`);
  }
  if (format === "csv") return;
  const given = {
    "--demands": format !== "tntp" && options.demands !== undefined,
    "--commodity-arcs": options.commodityArcs !== undefined,
    "--negative-is-supply": options.negativeIsSupply === true,
    "--positive-is-supply": options.negativeIsSupply === false,
    "--column": Object.keys(options.columns ?? {}).length > 0,
    "--decimal": options.decimal !== undefined,
  };
  for (const [flag, isGiven] of Object.entries(given)) {
    if (isGiven) {
      throw new InputError(`${name}: ${flag} is for tables, but the format is ${format}`);
    }
  }
}
