// What passes between the coordinator and whatever runs its blocks. All of it is plain data.

/** The prices of one round, the same for every batch. */
export interface Pricing {
  /** An arc's length is `costWeight × cost + toll`. */
  costWeight: number;
  /** One per arc. */
  tolls: Float64Array;
  /** Whether a flow block keeps within the shared capacities. It is fixed for a run. */
  withinCapacity: boolean;
}

/** Consecutive blocks to optimize. How a round is cut into batches depends on the problem alone. */
export type Batch = PathBatch | FlowBatch;

/** The optima of a batch. */
export type BatchResult = PathBatchResult | FlowBatchResult;

/** Shortest paths from the origins numbered `first` up to `end`. */
export interface PathBatch {
  kind: "paths";
  first: number;
  end: number;
  /**
   * For each pair of these origins, the length that a path must be under to be worth sending.
   * A pair with -Infinity is left out, as its distance is known.
   */
  toBeat: Float64Array;
}

/** The pairs of a result are numbered over all origins, and ascend. */
export interface PathBatchResult {
  kind: "paths";
  /** The sum of demand × distance over the pairs that were not left out. */
  value: number;
  /** The pairs that have no path at all. */
  unroutable: Int32Array;
  /** The pairs that have a path to offer. */
  pairs: Int32Array;
  /** The step of the forest at which each of those paths ends. */
  ends: Int32Array;
  forest: Forest;
}

/**
 * Paths that share their beginnings. A step extends an earlier step by one arc, and step 0 is the
 * empty path. Paths from one origin take a fraction of the room that they would one by one.
 */
export interface Forest {
  previous: Int32Array;
  arc: Int32Array;
}

/** Minimum-cost flows for the flow blocks numbered `first` up to `end`. */
export interface FlowBatch {
  kind: "flows";
  first: number;
  end: number;
  /** Each block's last optimum, to restart from; null the first time. */
  starts: (FlowVertex | null)[];
}

/** A basic solution of one commodity's flow problem. */
export interface FlowVertex {
  /** The spanning tree, in the network simplex's own terms. */
  tree: Int32Array;
  /** The arcs that carry flow, ascending. */
  arcs: Int32Array;
  amounts: Float64Array;
}

/** One entry for each block of the batch. */
export interface FlowBatchResult {
  kind: "flows";
  optima: (FlowOptimum | "unroutable" | "unbounded")[];
}

/** One commodity's cheapest flow at a round's prices. */
export interface FlowOptimum {
  /** The sum of flow × length. */
  value: number;
  vertex: FlowVertex;
  /** The arcs on which a shared capacity holds the flow back. */
  fullArcs: Int32Array;
  /** What one more unit on each of them would save. */
  savings: Float64Array;
}

/** Runs the block optimizations of a problem that it already knows. */
export interface BlockRunner {
  /** Resolves to one result per batch, in their order. Rejects if the signal aborts first. */
  run(pricing: Pricing, batches: Batch[], signal?: AbortSignal): Promise<BatchResult[]>;
}
