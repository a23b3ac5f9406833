import type { Growable } from "../model/growable.ts";

/** Shortest paths in a path graph, one origin at a time. */
export interface PathSearch {
  /** Sets every arc's length. None may be negative. */
  setLengths(lengths: Float64Array): void;
  /** Finds the shortest paths from a node to the targets. */
  search(origin: number, targets: Int32Array): void;
  /** A target's distance; Infinity if it cannot be reached. */
  distanceTo(target: number): number;
  /**
   * Appends the arcs that lead to a target, the last first, back to a node where `known` is not
   * negative. Gives that node.
   */
  traceBack(target: number, known: Int32Array, trail: Growable<Int32Array>): number;
}
