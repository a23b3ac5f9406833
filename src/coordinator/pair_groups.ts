import { integers } from "../model/growable.ts";
import { mix } from "../model/random.ts";
import type { PathState } from "./path_state.ts";

/** Pairs that face the same choice, in groups. */
export interface PairGroups {
  /** The first pair of each group. */
  leaders: Int32Array;
  /** By pair: the next in its group, or -1. */
  next: Int32Array;
}

/** The costs of two paths may differ by this share through the order of summing alone. */
const COST_NOISE = 1e-14;

/**
 * Groups the pairs that have several paths. Many take the same detours round the same walls, and to
 * the potential such pairs are one. `print` is by path: the sum of a random whole number for each
 * of its walled arcs, so that what two paths share drops out of their difference.
 */
export function groupPairs({ start, cost }: PathState, print: Float64Array): PairGroups {
  const pairCount = start.length - 1, mask = 2 ** Math.ceil(Math.log2(2 * pairCount + 1)) - 1;
  /** A hash table of each group's latest pair. */
  const latest = new Int32Array(mask + 1).fill(-1);
  const leaders = integers(), next = new Int32Array(pairCount).fill(-1);

  function areAlike(pair: number, other: number): boolean {
    const own = start[pair], its = start[other], count = start[pair + 1] - own;
    if (start[other + 1] - its !== count) return false;
    for (let i = 1; i < count; i++) {
      if (print[own + i] - print[own] !== print[its + i] - print[its]) return false;
      const mismatch = (cost[own + i] - cost[own]) - (cost[its + i] - cost[its]);
      if (Math.abs(mismatch) > COST_NOISE * Math.abs(cost[own])) return false;
    }
    return true;
  }

  const rounded = new Float32Array(1), roundedBits = new Int32Array(rounded.buffer);
  for (let pair = 0; pair < pairCount; pair++) {
    const first = start[pair];
    if (start[pair + 1] - first < 2) continue;
    let hash = 0;
    for (let path = first + 1; path < start[pair + 1]; path++) {
      rounded[0] = cost[path] - cost[first];
      hash = mix(hash ^ (print[path] - print[first]) ^ roundedBits[0]);
    }
    let slot = hash & mask;
    while (latest[slot] >= 0 && !areAlike(pair, latest[slot])) slot = (slot + 1) & mask;
    if (latest[slot] < 0) leaders.push(pair);
    else next[latest[slot]] = pair;
    latest[slot] = pair;
  }
  return { leaders: leaders.view(), next };
}
