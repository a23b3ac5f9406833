// A block-angular problem with linear loads: can three machines finish five orders in one shift?
// Each order is a block, and may be split among the machines. Each machine's time is a row.
//
//   deno run examples/machines.ts

import { type Block, solveBlockAngular } from "../src/mod.ts";

const MACHINES = ["lathe", "mill", "press"];

/** The hours that each machine would take for a whole order. */
const ORDERS: Record<string, number[]> = {
  axles: [4, 7, 9],
  brackets: [8, 5, 3],
  flanges: [5, 6, 8],
  housings: [9, 4, 7],
  pins: [3, 6, 5],
};

/** An order's point is its share on each machine. */
function order(hours: number[], shift: number): Block<number[]> {
  return {
    loads: (shares) => shares.map((share, machine) => share * hours[machine] / shift),
    optimize(prices) {
      const charges = hours.map((time, machine) => prices[machine] * time / shift);
      const lowerBound = Math.min(...charges), cheapest = charges.indexOf(lowerBound);
      return { point: hours.map((_, machine) => Number(machine === cheapest)), lowerBound };
    },
    mix: (from, to, step) => from.map((share, machine) => share + step * (to[machine] - share)),
  };
}

for (const shift of [7, 6]) {
  const blocks = Object.values(ORDERS).map((hours) => order(hours, shift));
  const result = await solveBlockAngular({ rows: MACHINES.length, blocks }, { epsilon: 0.01 });
  console.log(`A shift of ${shift} hours: ${result.status}`);
  if (result.status === "solved") {
    Object.keys(ORDERS).forEach((name, k) => console.log(`  ${name}: ${split(result.points[k])}`));
  } else if (result.status === "infeasible") {
    const needed = (result.lowerBound * shift).toFixed(2);
    console.log(`  Weighted ${split([...result.prices])}, the machines need ${needed} hours.`);
  }
}

function split(shares: number[]): string {
  return shares.flatMap((share, machine) =>
    share < 0.005 ? [] : `${(100 * share).toFixed(0)}% ${MACHINES[machine]}`
  ).join(", ");
}
