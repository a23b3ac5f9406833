// Every solution here is worked out on paper, so these tests owe nothing to the solver.

import { assertEquals, assertMatch } from "@std/assert";
import { problemFromDocument } from "../../src/formats/problem_document.ts";
import { solutionFromDocument } from "../../src/formats/read_solution.ts";
import { verify } from "../../src/verify/verify.ts";

const BRIDGE = {
  nodes: [{ id: "zone", through: false }],
  arcs: [
    { from: "a", to: "m", cost: 1 },
    { from: "b", to: "m", cost: 1 },
    { from: "m", to: "t", cost: 2, capacity: 4 },
    { from: "a", to: "t", cost: 5, capacity: 10 },
    { from: "b", to: "t", cost: 8, capacity: 10 },
    { from: "a", to: "zone" },
    { from: "zone", to: "t" },
    { from: "a", to: "t", capacity: 0 },
  ],
  commodities: [
    { id: "timber", from: "a", to: "t", demand: 3 },
    { id: "stone", from: "b", to: "t", demand: 2 },
  ],
};

/** The optimum of BRIDGE. At a price of 2 on arc 3 each unit pays 5, and 5 × 5 − 2 × 4 = 17. */
const OPTIMUM = {
  status: "solved",
  epsilon: 0.001,
  cost: 17,
  lowerBound: 17,
  gap: 0,
  overload: 0,
  prices: { 3: 2 },
  paths: { timber: [[2, 1, 3], [1, 4]], stone: [[2, 2, 3]] },
};

/** Two pairs of 3 through one arc of 5. */
const FUNNEL = {
  arcs: [{ from: "a", to: "m" }, { from: "b", to: "m" }, { from: "m", to: "t", capacity: 5 }],
  commodities: [{ from: "a", to: "t", demand: 3 }, { from: "b", to: "t", demand: 3 }],
};

/** Verifies a solution that is given by its prices and by paths as `[flow, ...arcs]`. */
function check(document, { prices = {}, paths, flows, detail, ...verdict }, options = {}) {
  const problem = problemFromDocument(document);
  const pieces = Object.values(paths ?? {}).flat();
  const sum = (id) => pieces.reduce((x, [flow, ...arcs]) => x + (arcs.includes(id) ? flow : 0), 0);
  const rows = (ids, loadOf) =>
    ids.map((id) => ({
      id,
      price: prices[id] ?? 0,
      ...paths && { flow: flows?.[id] ?? loadOf(id) },
    }));
  const arcIds = document.arcs.map((_, arc) => arc + 1);
  const bundleLoad = (id) =>
    document.arcs.reduce((x, { bundle }, arc) => x + (bundle === id ? sum(arc + 1) : 0), 0);
  const solution = {
    epsilon: 0.001,
    ...verdict,
    arcs: rows(arcIds, sum),
    bundles: rows((document.bundles ?? []).map(({ id }) => id), bundleLoad),
    ...paths && detail !== "arcs" && {
      commodities: Object.entries(paths).map(([id, own]) => ({
        id,
        paths: own.map(([flow, ...arcs]) => ({ arcs, flow })),
      })),
    },
  };
  return verify(problem, solutionFromDocument(solution, problem), options);
}

function accepts(document, solution, options) {
  assertEquals(check(document, solution, options).fault, null);
}

function rejects(document, solution, pattern, options) {
  const { valid, fault } = check(document, solution, options);
  assertEquals(valid, false);
  assertMatch(fault, pattern);
}

const withTimber = (...timber) => ({ paths: { ...OPTIMUM.paths, timber } });
const withOwnTerms = (terms) => ({
  ...BRIDGE,
  commodities: [{ ...BRIDGE.commodities[0], ...terms }, BRIDGE.commodities[1]],
});
const DETOUR = { ...OPTIMUM, ...withTimber([3, 4]), cost: 21, gap: 4 / 17 };
const OVERLOADED = { ...OPTIMUM, ...withTimber([3, 1, 3]), cost: 15, gap: -2 / 17, overload: 0.25 };

Deno.test("verify accepts an optimum with its prices, and leaves nothing unchecked", () => {
  const { valid, unchecked } = check(BRIDGE, OPTIMUM, { strict: true, epsilon: 1e-9 });
  assertEquals([valid, unchecked], [true, []]);
});

const TAMPERINGS = {
  "a cost that is too low": [{ cost: 16.99, gap: -0.01 / 17 }, /cost is reported as 16.99/],
  "a bound that is too high": [{ lowerBound: 17.01, gap: -0.01 / 17.01 }, /bound of 17, not 17.01/],
  "a missing bound": [{ lowerBound: null }, /lower bound is missing/],
  "a false gap": [{ gap: -0.5 }, /gap is reported as -0.5/],
  "a hidden overload": [{ ...OVERLOADED, overload: 0 }, /overload is reported as 0, but is 0.25/],
  "an overload past epsilon": [OVERLOADED, /overload is 25%, which is not within 0.1%/],
  "a gap past epsilon": [DETOUR, /cost is 21, which is not within 0.1% of the bound 17/],
  "a cost past the budget": [{ budget: 16 }, /not within 0.1% of the budget 16/],
  "prices that were dropped": [{ prices: {} }, /bound of 15, not 17/],
  "a negative price": [{ prices: { 3: 2, 4: -1 } }, /price of 4 is -1/],
  "a price on an unlimited arc": [{ prices: { 1: 1, 3: 2 } }, /1 has a price, but no capacity/],
  "a demand that is not met": [withTimber([2, 1, 3]), /timber: flow is not conserved at node a/],
  "a commodity left out": [{ paths: { timber: OPTIMUM.paths.timber, stone: [] } }, /stone: flow/],
  "a negative flow": [withTimber([4, 1, 3], [-1, 1, 3]), /timber: a flow is -1/],
  "a broken path": [withTimber([2, 3, 1], [1, 4]), /timber: a path is broken/],
  "a path in two halves": [withTimber([2, 1], [2, 3], [1, 4]), /does not lead from its origin/],
  "a short cut through a closed node": [withTimber([3, 6, 7]), /arc 6, which it may not use/],
  "flow on a closed arc": [withTimber([3, 8]), /8 has capacity 0, but carries 3/],
  "a false total on an arc": [{ flows: { 3: 3 } }, /arc 3: its flow is reported as 3/],
};

for (const [name, [change, pattern]] of Object.entries(TAMPERINGS)) {
  Deno.test(`verify rejects ${name}`, () => rejects(BRIDGE, { ...OPTIMUM, ...change }, pattern));
}

Deno.test("verify holds a commodity to its own capacities, arcs and costs", () => {
  rejects(withOwnTerms({ arcs: [{ arc: 1, capacity: 1.5 }] }), OPTIMUM, /own capacity of 1.5/);
  const listed = { arcs: [{ arc: 1 }, { arc: 3 }], onlyListedArcs: true };
  rejects(withOwnTerms(listed), OPTIMUM, /arc 4, which it may not use/);
  const cheaper = withOwnTerms({ arcs: [{ arc: 4, cost: 4 }] });
  rejects(cheaper, OPTIMUM, /cost is reported as 17, but is 16/);
  rejects(cheaper, { ...OPTIMUM, cost: 16, lowerBound: 16 }, /bound of 14, not 16/);
  accepts(cheaper, { ...OPTIMUM, cost: 16, lowerBound: 16, prices: { 3: 1 } });
});

Deno.test("a stopped run may be far from optimal, unless a tolerance is demanded", () => {
  const stopped = { ...DETOUR, status: "stopped", reason: "time-limit" };
  accepts(BRIDGE, stopped);
  accepts(BRIDGE, stopped, { epsilon: 0.3 });
  accepts(BRIDGE, stopped, { budget: 21 });
  rejects(BRIDGE, stopped, /not within 20% of the bound/, { epsilon: 0.2 });
  rejects(BRIDGE, stopped, /of the budget 20/, { budget: 20 });
});

Deno.test("strictness is checked whether it is claimed or demanded", () => {
  const loose = { ...OVERLOADED, epsilon: 0.3 };
  accepts(BRIDGE, loose);
  rejects(BRIDGE, loose, /not within 0.0000001%/, { strict: true });
  rejects(BRIDGE, { ...loose, strict: true }, /not within 0.0000001%/);
});

Deno.test("a looser option does not excuse a tighter claim", () => {
  rejects(BRIDGE, DETOUR, /not within 0.1%/, { epsilon: 0.5 });
});

Deno.test("a budget replaces the gap", () => accepts(BRIDGE, { ...DETOUR, budget: 21 }));

Deno.test("a bundle's arcs share its capacity and pay its price", () => {
  const link = {
    bundles: [{ id: "link", capacity: 4 }],
    arcs: [
      { from: "a", to: "b", cost: 1, bundle: "link" },
      { from: "b", to: "a", cost: 1, bundle: "link" },
      { from: "a", to: "b", cost: 3 },
    ],
    commodities: [{ from: "a", to: "b", demand: 3 }, { from: "b", to: "a", demand: 3 }],
  };
  const best = { ...OPTIMUM, cost: 10, lowerBound: 10, prices: { link: 2 } };
  accepts(link, { ...best, paths: { 1: [[1, 1], [2, 3]], 2: [[3, 2]] } });
  const crowded = { ...best, cost: 6, gap: -0.4, paths: { 1: [[3, 1]], 2: [[3, 2]] } };
  rejects(link, crowded, /overload is reported as 0, but is 0.5/);
});

Deno.test("totals alone are checked as far as they go, and the rest is said", () => {
  const totals = { ...OPTIMUM, detail: "arcs" };
  assertEquals(check(BRIDGE, totals).unchecked.length, 1);
  accepts(BRIDGE, totals);
  rejects(BRIDGE, { ...totals, flows: { 3: 3 } }, /not conserved at node/);
  rejects(BRIDGE, { ...totals, cost: 16 }, /cost is reported as 16/);
  rejects(BRIDGE, { ...totals, ...withTimber([3, 6, 7]) }, /through node zone/);
  const { valid, unchecked } = check(withOwnTerms({ arcs: [{ arc: 5, cost: 9 }] }), totals);
  assertEquals(valid, true);
  assertMatch(unchecked[1], /The cost/);
});

Deno.test("infeasibility by capacity needs prices that prove it", () => {
  const proof = { status: "infeasible", reason: "capacity", prices: { 3: 1 }, bottlenecks: [3] };
  accepts(FUNNEL, { ...proof, congestionLowerBound: 1.2 });
  rejects(FUNNEL, { ...proof, congestionLowerBound: 1.3 }, /at least 1.2, not 1.3/);
  rejects(FUNNEL, { ...proof, prices: {} }, /do not prove that no flow fits/);
  rejects(FUNNEL, { ...proof, bottlenecks: [1] }, /bottleneck 1 has no price/);
  rejects(FUNNEL, { ...proof, bottlenecks: [] }, /no bottleneck/);
  rejects(FUNNEL, { ...proof, cost: 3 }, /has a flow/);
  rejects(BRIDGE, proof, /do not prove that no flow fits/);
});

Deno.test("rounding proves nothing, however large the prices", () => {
  const full = {
    arcs: [{ from: "a", to: "b", capacity: 0.3 }],
    commodities: [{ from: "a", to: "b", demand: 0.1 }, { from: "a", to: "b", demand: 0.2 }],
  };
  const proof = { status: "infeasible", reason: "capacity", prices: { 1: 1e30 }, bottlenecks: [1] };
  rejects(full, proof, /do not prove/);
  const flow = { ...OPTIMUM, cost: 0, paths: { 1: [[0.1, 1]], 2: [[0.2, 1]] } };
  rejects(full, { ...flow, prices: proof.prices, lowerBound: 1e6, gap: -1 }, /not 1000000/);
});

Deno.test("infeasibility by budget needs a bound above the budget", () => {
  const proof = { status: "infeasible", reason: "budget", prices: { 3: 2 } };
  accepts(BRIDGE, { ...proof, budget: 16.9 });
  accepts(BRIDGE, proof, { budget: 16.9 });
  rejects(BRIDGE, { ...proof, budget: 17 }, /does not exceed the budget of 17/);
  rejects(BRIDGE, { ...proof, budget: 16.9 }, /budget of 18/, { budget: 18 });
  rejects(BRIDGE, proof, /no budget/);
});

Deno.test("a commodity is unroutable only if it does not fit alone", () => {
  const commodities = [
    { id: "backward", from: "t", to: "a", demand: 1 },
    { id: "heavy", from: "a", to: "t", demand: 6 },
    { id: "light", from: "a", to: "t", demand: 5 },
  ];
  const problem = { ...FUNNEL, commodities };
  const proof = { status: "infeasible", reason: "unroutable" };
  accepts(problem, { ...proof, unroutable: ["backward", "heavy"] });
  rejects(problem, { ...proof, unroutable: ["backward", "light"] }, /light can be routed/);
  rejects(problem, { ...proof, unroutable: [] }, /no commodity is named/);
  rejects(problem, { ...proof, objective: "congestion", unroutable: ["heavy"] }, /can be routed/);
});

Deno.test("congestion is bracketed by the flow and by prices that ignore capacities", () => {
  const best = {
    status: "solved",
    objective: "congestion",
    cost: 0,
    gap: 0,
    overload: 0.2,
    congestion: 1.2,
    congestionLowerBound: 1.2,
    prices: { 3: 1 },
    paths: { 1: [[3, 1, 3]], 2: [[3, 2, 3]] },
  };
  accepts(FUNNEL, best);
  rejects(FUNNEL, { ...best, congestion: 1.1 }, /congestion is reported as 1.1/);
  rejects(
    FUNNEL,
    { ...best, congestionLowerBound: 1, gap: 0.2 },
    /not within 0.1% of the bound 1/,
  );
  rejects(FUNNEL, { ...best, prices: {} }, /at least 0, not 1.2/);

  // Held to the first arc's capacity, 3 of the 4 would pay the toll and seem to prove 3.
  const twins = {
    arcs: [{ from: "a", to: "b", capacity: 1 }, { from: "a", to: "b", capacity: 1 }],
    commodities: [{ supply: { a: 4, b: -4 } }],
  };
  const even = { ...best, overload: 1, congestion: 2, congestionLowerBound: 2 };
  const paths = { 1: [[2, 1], [2, 2]] };
  accepts(twins, { ...even, paths, prices: { 1: 1, 2: 1 } });
  rejects(twins, { ...even, paths, prices: { 2: 1 } }, /at least 0, not 2/);
});

Deno.test("a budgeted flow's usage, limit and price are all checked", () => {
  const modes = {
    arcs: [{ from: "a", to: "b", cost: 1, usage: 3 }, { from: "a", to: "b", cost: 5, usage: 1 }],
    commodities: [{ from: "a", to: "b", demand: 2 }],
  };
  // At a price of 2 both arcs have length 7, and 2 × 7 − 2 × 4 = 6.
  const best = { ...OPTIMUM, cost: 6, lowerBound: 6, limit: 4, usage: 4, usagePrice: 2 };
  Object.assign(best, { prices: {}, paths: { 1: [[1, 1], [1, 2]] } });
  accepts(modes, best);
  rejects(modes, { ...best, usage: 3 }, /usage is reported as 3/);
  rejects(modes, { ...best, limit: 3.9 }, /usage is 4, which is not within the limit 3.9/);
  rejects(modes, { ...best, usagePrice: 1 }, /bound of 4, not 6/);
  rejects(modes, { ...best, usagePrice: -1 }, /usagePrice is -1/);
  accepts(modes, { status: "infeasible", reason: "budget", limit: 1.9 });
  rejects(modes, { status: "infeasible", reason: "budget", limit: 2 }, /limit of 2/);
});

Deno.test("no bound is proved where a cycle of negative cost has no limit", () => {
  const spiral = {
    arcs: [{ from: "a", to: "b", cost: 1 }, { from: "b", to: "a", cost: -2 }],
    commodities: [{ from: "a", to: "b", demand: 1 }],
  };
  const claim = { ...OPTIMUM, cost: 1, lowerBound: 1, prices: {}, paths: { 1: [[1, 1]] } };
  rejects(spiral, claim, /bound of -Infinity/);
});
