import type { Problem } from "../../model/problem.ts";
import { rowLoads } from "../../model/rows.ts";
import type { Routing, Solution } from "../../model/solution.ts";
import { solutionHead, type WriteOptions } from "../solution_document.ts";
import { ChunkWriter } from "../text/chunk_writer.ts";
import { JsonIds } from "./ids.ts";
import { listChunks } from "./list.ts";

/** A solution's JSON as UTF-8, in chunks of about a megabyte that are made on demand. */
export function* solutionChunks(
  problem: Problem,
  solution: Solution,
  { detail }: WriteOptions = {},
): Generator<Uint8Array, void> {
  const { arcs, bundles } = problem;
  const { prices, arcFlow, routing, history } = solution;
  const load = arcFlow && rowLoads(problem, arcFlow);
  const ids = new JsonIds(problem);
  const out = new ChunkWriter();
  const endRow = (row: number): void => {
    if (load) writeNumber(out.ascii(',"flow":'), load[row]);
    writeNumber(out.ascii(',"price":'), prices[row]).ascii("}");
  };

  const head = JSON.stringify(solutionHead(problem, solution), null, 2);
  out.text(head).retract("\n}".length);
  yield* listChunks(out, "history", history.length, (index: number): void => {
    const { round, cost, lowerBound, overload } = history[index];
    out.ascii(JSON.stringify({ round, cost, lowerBound, overload }));
  });
  yield* listChunks(out, "arcs", arcs.tail.length, (arc: number): void => {
    ids.ends(out.ascii('{"id":').phrase(ids.arcItems, arc), arcs.tail[arc], arcs.head[arc]);
    endRow(arc);
  });
  yield* listChunks(out, "bundles", bundles.ids.length, (bundle: number): void => {
    out.ascii('{"id":').text(JSON.stringify(bundles.ids[bundle]));
    endRow(arcs.tail.length + bundle);
  });
  if (routing && detail !== "arcs") {
    yield* listChunks(out, "commodities", routing.asPaths.length, (commodity: number): void => {
      writeCommodity(out, ids, routing, commodity);
    });
  }
  yield out.ascii("\n}\n").take();
}

function writeCommodity(out: ChunkWriter, ids: JsonIds, routing: Routing, commodity: number): void {
  const { pieceStart, flow, arcStart, arcs } = routing;
  const asPaths = routing.asPaths[commodity] === 1;
  ids.commodity(out.ascii('{"id":'), commodity);
  out.ascii(asPaths ? ',"paths":[' : ',"flows":[');
  for (let piece = pieceStart[commodity]; piece < pieceStart[commodity + 1]; piece++) {
    const start = arcStart[piece];
    const end = arcStart[piece + 1];
    if (piece > pieceStart[commodity]) out.ascii(",");
    if (asPaths) {
      out.ascii('{"arcs":[').phrases(ids.arcItems, arcs, start, end).retract(end > start ? 1 : 0);
      out.ascii('],"flow":');
    } else {
      out.ascii('{"arc":').phrase(ids.arcItems, arcs[start]).ascii('"flow":');
    }
    writeNumber(out, flow[piece]).ascii("}");
  }
  out.ascii("]}");
}

function writeNumber(out: ChunkWriter, value: number): ChunkWriter {
  return Number.isFinite(value) ? out.number(value) : out.ascii("null");
}
