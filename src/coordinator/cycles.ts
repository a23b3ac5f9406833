import { doubles, type Growable, integers } from "../model/growable.ts";
import type { Problem } from "../model/problem.ts";

/** Cycles end to end. An arc that a cycle runs against is written `~arc`. */
export interface Cycles {
  start: Int32Array;
  arcs: Int32Array;
}

/** Splits the difference between two flows of a commodity into cycles that all point its way. */
export class CycleSplitter {
  readonly #tail: Int32Array;
  readonly #head: Int32Array;
  // The difference, as edges in a linked list for each node that they leave.
  readonly #signedArc = integers();
  readonly #amount = doubles();
  readonly #nextEdge = integers();
  readonly #firstEdge: Int32Array;
  /** By node: how many edges of the walk lead up to it, or -1 if it is not on the walk. */
  readonly #depth: Int32Array;
  readonly #walk: Int32Array;

  constructor({ nodes, arcs }: Problem) {
    this.#tail = arcs.tail;
    this.#head = arcs.head;
    this.#firstEdge = new Int32Array(nodes.closed.length).fill(-1);
    this.#depth = new Int32Array(nodes.closed.length).fill(-1);
    this.#walk = new Int32Array(nodes.closed.length + 1);
  }

  /** Notes the difference on one arc. */
  add(arc: number, difference: number): void {
    const signed = difference > 0 ? arc : ~arc;
    this.#nextEdge.push(this.#firstEdge[this.#from(signed)]);
    this.#firstEdge[this.#from(signed)] = this.#signedArc.length;
    this.#signedArc.push(signed);
    this.#amount.push(Math.abs(difference));
  }

  /** Appends the cycles, and forgets the difference. Amounts up to `dust` count as rounding. */
  split(dust: number, start: Growable<Int32Array>, arcs: Growable<Int32Array>): void {
    const signedArc = this.#signedArc.view(),
      amount = this.#amount.data,
      nextEdge = this.#nextEdge.data;
    const firstEdge = this.#firstEdge, depthOf = this.#depth, walk = this.#walk;
    for (const seed of signedArc) {
      let node = this.#from(seed), depth = 0;
      depthOf[node] = 0;
      while (true) {
        let edge = firstEdge[node];
        while (edge >= 0 && amount[edge] <= dust) edge = nextEdge[edge];
        firstEdge[node] = edge;
        if (edge < 0) {
          // Only rounding leads into a dead end, so back out of it.
          depthOf[node] = -1;
          if (depth === 0) break;
          amount[walk[--depth]] = 0;
          node = this.#from(signedArc[walk[depth]]);
          continue;
        }
        walk[depth++] = edge;
        node = this.#from(~signedArc[edge]);
        if (depthOf[node] < 0) {
          depthOf[node] = depth;
          continue;
        }
        const first = depthOf[node];
        let least = Infinity;
        for (let i = first; i < depth; i++) least = Math.min(least, amount[walk[i]]);
        for (let i = first; i < depth; i++) {
          amount[walk[i]] -= least;
          arcs.push(signedArc[walk[i]]);
          depthOf[this.#from(signedArc[walk[i]])] = -1;
        }
        start.push(arcs.length);
        depthOf[node] = depth = first;
      }
    }
    this.#signedArc.length = this.#amount.length = this.#nextEdge.length = 0;
  }

  #from(signedArc: number): number {
    return signedArc >= 0 ? this.#tail[signedArc] : this.#head[~signedArc];
  }
}
