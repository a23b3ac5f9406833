// Small relatives of the kinds of network that are hard on the method, bounded by rounds.

import { assert, assertEquals } from "@std/assert";
import { generate, solve, verify } from "../../src/mod.ts";
import { dice } from "../support/random_problems.ts";

/** A random graph of high degree, where every pair has countless paths of about one length. */
function expander(seed: number) {
  const { whole } = dice(seed), nodes = 120, node = () => whole(1, nodes);
  const links = Array.from(
    { length: 6 * nodes },
    (_, i) => [i % nodes + 1, i < nodes ? (i + 1) % nodes + 1 : node()],
  );
  return {
    arcs: links.flatMap(([a, b]) => [[a, b], [b, a]]).map(([from, to]) => ({
      from,
      to,
      cost: 1,
      capacity: 2,
    })),
    commodities: Array.from({ length: 600 }, () => ({ from: node(), to: node(), demand: 1 })),
  };
}

/** Towns over time, where waiting is free and unlimited. */
function timetable(seed: number) {
  const { whole } = dice(seed), towns = 8, hours = 40, arcs = [];
  for (let town = 0; town < towns; town++) {
    for (let hour = 0; hour < hours; hour++) {
      arcs.push({ from: `${town}@${hour}`, to: `${town}@${hour + 1}`, cost: 0 });
      for (const step of [1, 3, towns - 1]) {
        const to = `${(town + step) % towns}@${Math.min(hours, hour + whole(2, 5))}`;
        arcs.push({ from: `${town}@${hour}`, to, cost: whole(1, 9), capacity: whole(20, 60) });
      }
    }
  }
  const trip = (hour = whole(0, 15)) => ({
    from: `${whole(0, 7)}@${hour}`,
    to: `${whole(0, 7)}@${hour + 22}`,
  });
  return {
    arcs,
    commodities: Array.from({ length: 60 }, () => ({ ...trip(), demand: whole(5, 40) })),
  };
}

/** A mesh of free links with a unit between all nodes, which may be refused through an extra one. */
function refusals(seed: number) {
  const { whole } = dice(seed), side = 9, nodes = [...Array(side * side).keys()];
  const links = nodes.flatMap((n) => [[n, n % side < side - 1 ? n + 1 : -1], [n, n + side]])
    .filter(([, to]) => to >= 0 && to < nodes.length);
  return {
    arcs: [
      ...links.flatMap(([a, b]) => [[a, b], [b, a]])
        .map(([from, to]) => ({ from, to, cost: 0, capacity: 50 * whole(1, 6) })),
      ...nodes.flatMap((
        n,
      ) => [{ from: n, to: "refused", cost: 1 }, { from: "refused", to: n, cost: 0 }]),
    ],
    commodities: nodes.flatMap((from) => nodes.map((to) => ({ from, to, demand: 1 }))),
  };
}

/** Rides of one seat between stops over time, and a traveller for each origin and destination. */
function transit(seed: number) {
  const { whole } = dice(seed), stops = 30, minutes = 60, arcs = [], commodities = [];
  for (let stop = 0; stop < stops; stop++) {
    for (let minute = 0; minute < minutes; minute++) {
      const from = `${stop}@${minute}`, ride = whole(2, 6);
      arcs.push({ from, to: `${stop}@${minute + 1}`, cost: 1 });
      if (minute + ride > minutes) continue;
      arcs.push({ from, to: `${whole(0, stops - 1)}@${minute + ride}`, cost: ride, capacity: 1 });
    }
  }
  for (let traveller = 0; traveller < 120; traveller++) {
    const [from, to, goal] = [`home ${traveller}`, `work ${traveller}`, whole(0, stops - 1)];
    arcs.push({ from, to, cost: 80 }, {
      from,
      to: `${whole(0, stops - 1)}@${whole(0, 9)}`,
      cost: 1,
    });
    for (let minute = 0; minute < minutes; minute++) {
      arcs.push({ from: `${goal}@${minute}`, to, cost: 0.5 });
    }
    commodities.push({ from, to, demand: 1 });
  }
  return { arcs, commodities };
}

/** Roads whose capacities are 1.002 times the least that will do. */
async function barelyFitting(seed: number) {
  const problem = generate({ kind: "grid", nodes: 100, commodities: 400, seed });
  const { congestion } = await solve(problem, { objective: "congestion", epsilon: 1e-4 });
  const capacity = problem.arcs.capacity.map((own) => 1.002 * congestion * own);
  return { ...problem, arcs: { ...problem.arcs, capacity } };
}

const FAMILIES = [
  ["a day of transit", transit, { strict: true, epsilon: 1e-4 }, 40],
  ["demand that barely fits", barelyFitting, { strict: true, epsilon: 1e-7 }, 25],
  ["the congestion of an expander", expander, { objective: "congestion" }, 30],
  ["the congestion of a timetable", timetable, { objective: "congestion" }, 40],
  ["the least refusal on free arcs", refusals, {}, 20],
];

for (const [name, draw, goal, maxRounds] of FAMILIES) {
  Deno.test(`${name} is solved within ${maxRounds} rounds`, async () => {
    for (const [seed, shards] of [[1, 1], [2, 1], [3, 4]]) {
      const problem = await draw(seed);
      const solution = await solve(problem, {
        epsilon: 1e-3,
        ...goal,
        maxRounds,
        shards,
        threads: 1,
      });
      assertEquals(solution.status, "solved", `seed ${seed}`);
      assert(verify(problem, solution).valid);
    }
  });
}

Deno.test("over free arcs, a pair takes a path with the fewest", async () => {
  const { commodities } = await solve(refusals(1), { maxRounds: 1, threads: 1 });
  const apart = (a: number, b: number) =>
    Math.abs(a % 9 - b % 9) + Math.abs(Math.floor(a / 9) - Math.floor(b / 9));
  for (const [k, { paths }] of commodities.entries()) {
    assertEquals(paths[0]?.arcs.length ?? 0, apart(Math.floor(k / 81), k % 81));
  }
});
