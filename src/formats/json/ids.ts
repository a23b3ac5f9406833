import type { Problem } from "../../model/problem.ts";
import { type ChunkWriter, Phrases } from "../text/chunk_writer.ts";

/** Writes a problem's ids as JSON strings. */
export class JsonIds {
  /** Each arc's id with a comma after it, ready for a list. */
  readonly arcItems: Phrases;
  readonly #problem: Problem;
  /** Each node's id without its quotes. */
  readonly #nodes: Phrases;

  constructor(problem: Problem) {
    const { nodes, arcs } = problem;
    this.#problem = problem;
    this.#nodes = new Phrases(nodes.ids.length, (out: ChunkWriter, node: number): void => {
      out.text(JSON.stringify(nodes.ids[node]).slice(1, -1));
    });
    this.arcItems = new Phrases(arcs.tail.length, (out: ChunkWriter, arc: number): void => {
      if (arcs.ids) out.text(JSON.stringify(arcs.ids[arc])).ascii(",");
      else out.ascii('"').number(arc + 1).ascii('",');
    });
  }

  node(out: ChunkWriter, node: number): void {
    out.ascii('"').phrase(this.#nodes, node).ascii('"');
  }

  arc(out: ChunkWriter, arc: number): void {
    out.phrase(this.arcItems, arc).retract(1);
  }

  /** Writes the fields `from` and `to`. */
  ends(out: ChunkWriter, from: number, to: number): void {
    out.ascii('"from":"').phrase(this.#nodes, from).ascii('","to":"').phrase(this.#nodes, to);
    out.ascii('"');
  }

  commodity(out: ChunkWriter, commodity: number): void {
    const { ids, origin, destination } = this.#problem.commodities;
    if (ids === "position") out.ascii('"').number(commodity + 1).ascii('"');
    else if (ids !== "ends") out.text(JSON.stringify(ids[commodity]));
    else {
      out.ascii('"').phrase(this.#nodes, origin[commodity]).ascii("-");
      out.phrase(this.#nodes, destination[commodity]).ascii('"');
    }
  }
}
