import type { Growable } from "../model/growable.ts";
import type { Hierarchy } from "./hierarchy.ts";
import type { PathGraph } from "./path_graph.ts";
import type { PathSearch } from "./path_search.ts";
import { Shortcuts } from "./shortcuts.ts";

const UNSEEN = 0, CLIMBED = 1, SETTLED = 2;

/**
 * Shortest paths with no heap. In a hierarchy every one of them rises through the ancestors of its
 * origin and falls through those of its target, so no other node is looked at.
 */
export class HierarchySearch implements PathSearch {
  readonly #tail: Int32Array;
  readonly #hierarchy: Hierarchy;
  readonly #shortcuts: Shortcuts;
  // By rank.
  readonly #stage: Uint8Array;
  readonly #distance: Float64Array;
  readonly #arrivedBy: Int32Array;
  /** Ranks to settle, or shortcuts to unpack. */
  readonly #stack: Int32Array;

  constructor(graph: PathGraph, hierarchy: Hierarchy) {
    this.#tail = graph.tail;
    this.#hierarchy = hierarchy;
    this.#shortcuts = new Shortcuts(graph, hierarchy);
    this.#stage = new Uint8Array(graph.nodeCount);
    this.#distance = new Float64Array(graph.nodeCount);
    this.#arrivedBy = new Int32Array(graph.nodeCount);
    this.#stack = new Int32Array(graph.nodeCount);
  }

  setLengths(lengths: Float64Array): void {
    this.#shortcuts.customize(lengths);
  }

  search(origin: number, targets: Int32Array): void {
    this.#stage.fill(UNSEEN);
    this.#climb(this.#hierarchy.rank[origin]);
    this.#descend(targets);
  }

  distanceTo(target: number): number {
    return this.#distance[this.#hierarchy.rank[target]];
  }

  traceBack(target: number, known: Int32Array, trail: Growable<Int32Array>): number {
    const { first, second } = this.#shortcuts;
    const stack = this.#stack;
    let node = target, depth = 0;
    while (known[node] < 0) {
      let shortcut = depth > 0 ? stack[--depth] : this.#arrivedBy[this.#hierarchy.rank[node]];
      for (; first[shortcut] >= 0; shortcut = second[shortcut]) stack[depth++] = first[shortcut];
      trail.push(second[shortcut]);
      node = this.#tail[second[shortcut]];
    }
    return node;
  }

  #climb(origin: number): void {
    const { parent } = this.#hierarchy;
    const { start, high, length, shortcut } = this.#shortcuts.rising;
    const distance = this.#distance, arrivedBy = this.#arrivedBy;
    for (let rank = origin; rank >= 0; rank = parent[rank]) {
      this.#stage[rank] = CLIMBED;
      distance[rank] = Infinity;
    }
    distance[origin] = 0;
    for (let rank = origin; rank >= 0; rank = parent[rank]) {
      const reached = distance[rank];
      for (let i = start[rank], end = start[rank + 1]; i < end; i++) {
        if (reached + length[i] >= distance[high[i]]) continue;
        distance[high[i]] = reached + length[i];
        arrivedBy[high[i]] = shortcut[i];
      }
    }
  }

  #descend(targets: Int32Array): void {
    const { parent, rank: rankOf } = this.#hierarchy;
    const { start, high, length, shortcut } = this.#shortcuts.falling;
    const stage = this.#stage, distance = this.#distance;
    const arrivedBy = this.#arrivedBy, stack = this.#stack;
    for (let t = 0; t < targets.length; t++) {
      let depth = 0;
      for (
        let rank = rankOf[targets[t]];
        rank >= 0 && stage[rank] !== SETTLED;
        rank = parent[rank]
      ) {
        stack[depth++] = rank;
      }
      while (depth > 0) {
        const rank = stack[--depth];
        let best = stage[rank] === CLIMBED ? distance[rank] : Infinity;
        let bestRung = -1;
        for (let i = start[rank], end = start[rank + 1]; i < end; i++) {
          const reached = distance[high[i]] + length[i];
          if (reached >= best) continue;
          best = reached;
          bestRung = i;
        }
        if (bestRung >= 0) arrivedBy[rank] = shortcut[bestRung];
        distance[rank] = best;
        stage[rank] = SETTLED;
      }
    }
  }
}
