// A block-angular problem with convex loads: charge four vans overnight from one cabinet. Each
// charger gives off heat that grows with the square of its power, and the cabinet can shed only so
// much in an hour. Each van is a block, and each hour is a row.
//
//   deno run examples/charging.ts

import { type Block, solveBlockAngular } from "../src/mod.ts";

const HOURS = ["22:00", "23:00", "00:00", "01:00", "02:00", "03:00"];
/** Watts of heat for each kW² of charging, and the watts that the cabinet can shed. */
const HEAT = 1.5, COOLING = 300;

/** Each van needs `energy` kWh, and is parked from hour `arrives` up to hour `leaves`. */
const VANS = [
  { name: "bakery", energy: 30, arrives: 0, leaves: 3 },
  { name: "florist", energy: 40, arrives: 0, leaves: 6 },
  { name: "laundry", energy: 35, arrives: 1, leaves: 5 },
  { name: "parcels", energy: 30, arrives: 3, leaves: 6 },
];

/** A van's point is its power in each hour. */
function van({ energy, arrives, leaves }: typeof VANS[number]): Block<number[]> {
  return {
    loads: (power) => power.map((kilowatts) => HEAT * kilowatts ** 2 / COOLING),
    optimize(prices) {
      // The priced heat is least where the power is in inverse proportion to the price.
      const ease = HOURS.map((_, hour) => hour >= arrives && hour < leaves ? 1 / prices[hour] : 0);
      const total = ease.reduce((sum, each) => sum + each);
      const point = ease.map((each) => energy * each / total);
      return { point, lowerBound: HEAT * energy ** 2 / total / COOLING };
    },
    mix: (from, to, step) => from.map((power, hour) => power + step * (to[hour] - power)),
  };
}

const problem = { rows: HOURS.length, blocks: VANS.map(van) };
const result = await solveBlockAngular(problem, { epsilon: 0.001, seed: 1 });
console.log(`Charging: ${result.status}`);
if (result.status === "solved") {
  const line = (name: string, cells: string[]) =>
    console.log(name.padEnd(8), ...cells.map((cell) => cell.padStart(6)));
  line("kW", HOURS);
  VANS.forEach(({ name }, k) => line(name, result.points[k].map((power) => power.toFixed(1))));
  console.log(`The hottest hour takes ${(100 * result.congestion).toFixed(1)}% of the cooling.`);
}
