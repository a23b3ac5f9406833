import type { Problem } from "../model/problem.ts";
import type { Solution } from "../model/solution.ts";
import { arcTableChunks, pathTableChunks } from "./csv_results.ts";
import { solutionChunks } from "./json/write_solution.ts";
import { extensionOf, isGzipName, writeChunks } from "./output.ts";
import type { WriteOptions } from "./solution_document.ts";
import { ChunkWriter } from "./text/chunk_writer.ts";

export { solutionChunks } from "./json/write_solution.ts";
export { checkWritable } from "./output.ts";

/**
 * Writes a solution as JSON; `-` is standard output, and a name that ends in `.gz` is gzipped.
 * `NAME.csv` gets a table of the arcs instead, and `NAME.paths.csv` beside it a table of the paths.
 */
export async function writeSolution(
  path: string,
  problem: Problem,
  solution: Solution,
  options: WriteOptions = {},
): Promise<void> {
  if (extensionOf(path) !== "csv") {
    // Only gzip holds on to a chunk while the next is made.
    const out = new ChunkWriter({ lends: !isGzipName(path) });
    return await writeChunks(path, solutionChunks(problem, solution, options, out));
  }
  await writeChunks(path, arcTableChunks(problem, solution));
  if (options.detail === "arcs") return;
  // Written even without a flow, so that an earlier run's paths cannot pass for this one's.
  const pathsPath = path.replace(/\.csv(\.gz)?$/i, ".paths$&");
  await writeChunks(pathsPath, pathTableChunks(problem, solution.routing));
}
