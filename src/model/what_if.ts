// The result of solving variants of a problem, as it is written in JSON.

import type { Objective } from "./settings.ts";
import type { Verdict } from "./solution.ts";

/** A problem beside its variants. */
export interface WhatIfDocument {
  /** The version of this format, which is 1. */
  formatVersion: number;
  /** What each run aimed for, and so what a `change` is of: cost, congestion or demand delivered. */
  objective: Objective;
  /** The tolerance of each run. */
  epsilon: number;
  /** The problem as it is. */
  base: WhatIfRow;
  /** Its variants, worst first. Those that were stopped come last. */
  scenarios: ScenarioRow[];
  /** How many scenarios have no row, because the study was stopped. Absent if none. */
  unfinished?: number;
}

/** How one problem came out. The fields that a solution has too mean the same here. */
export interface WhatIfRow extends
  Pick<
    Verdict,
    | "status"
    | "reason"
    | "cost"
    | "lowerBound"
    | "overload"
    | "unmet"
    | "delivered"
    | "deliveredUpperBound"
    | "congestion"
    | "congestionLowerBound"
    | "rounds"
    | "seconds"
  > {
  /** The scenario's name, which is the user's text, or `base`. */
  name: string;
  /** If the demand does not fit: how much of it the best plan that was found leaves out. */
  lost?: number;
  /** Beside `lost`: how much every plan must leave out, as the prices prove. */
  lostAtLeast?: number;
}

/** How a variant came out, and how it differs from the base. */
export interface ScenarioRow extends WhatIfRow {
  /** Its figure less the base's; null unless both are solved. A saving is negative. */
  change: number | null;
  /** The two optima differ by no less than this; null where the bounds do not prove it. */
  changeAtLeast: number | null;
  /** The two optima differ by no more than this; null where the bounds do not prove it. */
  changeAtMost: number | null;
  /** For a widened bottleneck: the capacity that was added. */
  added?: number;
  /** Beside `added`: its price in the base times that amount, which is what the price suggests. */
  savingByPrice?: number;
}
