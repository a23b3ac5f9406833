import type { ProblemDocument } from "../../src/mod.ts";
import { plannerProblem } from "../planner/random.ts";
import { dice } from "../support/random_problems.ts";

/** A problem with all of the planner's fields and whole demands. Its limits need not be whole. */
export function wholeProblem(seed: number, options = {}): ProblemDocument {
  const problem = plannerProblem(seed, options);
  const sizes = problem.commodities.flatMap((own) =>
    own.supply ? Object.values(own.supply) : [own.demand]
  );
  const factor = [1, 3, 10].find((each) =>
    sizes.every((size) => Math.abs(size * each - Math.round(size * each)) < 1e-9)
  )!;
  const scaled = (key, value) => {
    if (key === "demand") return Math.round(value * factor);
    if (key === "supply") {
      return Object.fromEntries(
        Object.entries<number>(value).map(([at, size]) => [at, Math.round(size * factor)]),
      );
    }
    if (key === "minimum") return 0.5 * value * factor;
    return key === "capacity" && value !== null ? 0.85 * value * factor : value;
  };
  return JSON.parse(JSON.stringify(problem, scaled));
}

/** The same with pairs only, and with no profit or minimum that would call for a cycle. */
export function pairProblem(seed: number): ProblemDocument {
  const { commodities, ...network } = plannerProblem(seed);
  const plain = (key, value) => key === "minimum" ? 0 : key === "cost" ? Math.abs(value) : value;
  const pairs = [...commodities, ...commodities.toReversed()].filter((own) => !own.supply);
  const filler = { from: 1, to: 2, demand: 1, penalty: 9 };
  return JSON.parse(JSON.stringify({ ...network, commodities: [filler, ...pairs] }, plain));
}

/** Pairs on a ring with chords, whose capacities leave one plan on single paths little or no room. */
export function tightProblem(seed: number, size = 1): ProblemDocument {
  const { whole, pick, chance } = dice(seed);
  const count = whole(4, 8) * size, slack = pick([0, 0.1, 0.3]), hasVolumes = chance(0.4);
  const arcs = Array.from(
    { length: count },
    (_, from) =>
      [1, count - 1, whole(2, count - 2)].map((step) => ({
        from,
        to: (from + step) % count,
        cost: whole(1, 20),
        capacity: 0,
      })),
  ).flat();
  const commodities = Array.from({ length: whole(3, 10) * size }, () => {
    const from = whole(0, count - 1), seen = [from];
    const [demand, volume] = [whole(1, 9), hasVolumes ? pick([1, 1.5, 2, 3]) : 1];
    for (let hops = whole(2, 5); hops > 0; hops--) {
      const exits = arcs.filter((arc) => arc.from === seen.at(-1) && !seen.includes(arc.to));
      if (exits.length === 0) break;
      const arc = pick(exits);
      arc.capacity += demand * volume;
      seen.push(arc.to);
    }
    return { from, to: seen.at(-1)!, demand, volume };
  });
  for (const arc of arcs) arc.capacity = arc.capacity * (1 + slack) + whole(0, 3);
  return { arcs, commodities };
}

/** Supply maps with bulky goods, on a network of some hundred arcs. */
export function wholeDepots(): ProblemDocument {
  const { arcs, commodities } = tightProblem(1, 30);
  const maps = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11].map((index) => {
    const supply = {};
    for (const { from, to, demand } of commodities.filter((_, k) => k % 12 === index)) {
      supply[from] = (supply[from] ?? 0) + demand;
      supply[to] = (supply[to] ?? 0) - demand;
    }
    return { supply, volume: 0.7 + index / 20 };
  });
  return { arcs, commodities: maps };
}
