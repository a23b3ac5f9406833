import type { BlockFlow } from "./flow_store.ts";
import type { Measures } from "./measures.ts";
import type { PathState } from "./path_store.ts";
import type { PotentialState } from "./potential.ts";
import type { Tally } from "./stopping.ts";

/**
 * What a run is doing.
 *
 * - `cost`: minimising the cost.
 * - `probe`: one round without costs, to see whether the prices prove that nothing fits.
 * - `congestion`: minimising the congestion, either as the objective or to find which few rows
 *   are to blame once a probe has succeeded.
 */
export type Phase = "cost" | "probe" | "congestion";

/** The best lower bound so far. */
export interface Proof {
  bound: number;
  /** By row: the prices that prove it. */
  prices: Float64Array;
}

/** Everything that decides how a run goes on. It is plain data. */
export interface CoordinatorState {
  round: number;
  blockSolves: number;
  phase: Phase;
  paths: PathState;
  flows: BlockFlow[];
  potential: PotentialState;
  measures: Measures;
  /** The lower end of the bracket on the cost. */
  costProof: Proof;
  /** Its upper end: the least cost of any flow within tolerance, or Infinity. */
  bestCost: number;
  /** The cost that the potential's cost row allows. */
  costBound: number;
  congestionProof: Proof;
  tally: Tally;
  /** The commodities that do not fit even alone. */
  unroutable: Int32Array;
}
