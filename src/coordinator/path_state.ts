import type { Forest } from "../blocks/task.ts";

/** The paths of the plain pairs, with their flows. */
export interface PathState {
  forest: Forest;
  /** The forest's size when it was last pruned. */
  prunedSize: number;
  /** Pair p owns the paths from `start[p]` up to `start[p + 1]`. */
  start: Int32Array;
  /** By pair: its distance without tolls. Empty before the first round. */
  tollFree: Float64Array;
  /** By path: its last step in the forest. */
  end: Int32Array;
  flow: Float64Array;
  /** By path: the cost of a unit of flow. */
  cost: Float64Array;
  /** By path: for how many rounds it has carried nothing. */
  idle: Uint8Array;
}

/** The state before the first round. */
export function noPaths(pairCount: number): PathState {
  return {
    forest: { previous: new Int32Array(1), arc: new Int32Array(1) },
    prunedSize: 0,
    start: new Int32Array(pairCount + 1),
    tollFree: new Float64Array(0),
    end: new Int32Array(0),
    flow: new Float64Array(0),
    cost: new Float64Array(0),
    idle: new Uint8Array(0),
  };
}
