/** The most by which the cost row pulls loads under their capacities. */
const MOST_PULL = 0.01;
const SHR = 0.9, LOW = 0.25;

/**
 * Bisects the bracket. Until a flow within tolerance gives its upper end, `estimate` stands in: the
 * cost plus the priced overload. The bound lies `allowance` above the middle, since what the
 * tolerance lets the flow spend is what buys it room under the capacities.
 */
export function bisect(lower: number, upper: number, estimate: number, allowance: number): number {
  return (lower + Math.max(lower, Math.min(upper, estimate))) / 2 + SHR * allowance;
}

/**
 * The share of each capacity that the potential aims for. Dividing every price by the cost row's,
 * `exp(α (cost − costBound) / rent)`, is the same as moving every wall by that much. The exponent
 * is bounded on both sides, so the cost row never lets a load over its capacity.
 */
export function levelFor(costBound: number, cost: number, allowance: number, rent: number): number {
  const spare = Math.min(allowance, Math.max(LOW * allowance, costBound - cost));
  return spare < MOST_PULL * rent ? 1 - spare / rent : 1 - MOST_PULL;
}
