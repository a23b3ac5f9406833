// The potential's cost row. What the tolerance lets a flow spend, the allowance, buys it room under
// the capacities: that is how a run ends with no overload at all.

/** The bound lies this share of the allowance above the middle of its bracket. */
const HEADROOM = 0.9;

/** The shares of the allowance that go into room under the capacities. */
const SPENT = { least: 0.125, most: 0.5 };

/** The most room that the cost row asks for, as a share of each capacity. */
const MOST_ROOM = 0.01;

/**
 * Bisects the bracket. Until a flow within tolerance gives its upper end, `estimate` stands in: the
 * cost plus the priced overload.
 */
export function bisect(lower: number, upper: number, estimate: number, allowance: number): number {
  return (lower + Math.max(lower, Math.min(upper, estimate))) / 2 + HEADROOM * allowance;
}

/**
 * The share of each capacity that the potential aims for. Dividing every price by the cost row's,
 * `exp(α (cost − costBound) / rent)`, is the same as moving every wall by that much. The exponent
 * is bounded on both sides, so the cost row never lets a load over its capacity.
 */
export function levelFor(costBound: number, cost: number, allowance: number, rent: number): number {
  const spent = Math.min(
    SPENT.most * allowance,
    Math.max(SPENT.least * allowance, costBound - cost),
  );
  return spent < MOST_ROOM * rent ? 1 - spent / rent : 1 - MOST_ROOM;
}
