// Every new claim of a solution must be able to fail.

import { assertEquals, assertMatch } from "@std/assert";
import { solve, verify } from "../../src/mod.ts";
import { caseDocument, PLANTS } from "./support.ts";

const plants = JSON.parse(Deno.readTextFileSync(PLANTS));

/** Each change to the solution or the problem must be caught, and for the reason given. */
async function assertCaught(problem, goal, forgeries: [RegExp, (solution, problem) => unknown][]) {
  const solution = await solve(problem, goal);
  assertEquals(verify(problem, solution).fault, null);
  for (const [fault, forge] of forgeries) {
    const [forged, changed] = structuredClone([solution, problem]);
    forge(forged, changed);
    assertMatch(verify(changed, forged).fault ?? "valid", fault);
  }
}

Deno.test("wrong figures of nodes, costs, supplies and unmet demand are caught", async () => {
  await assertCaught(plants, {}, [
    [/node North depot: its flow is reported as 69/, (s) => s.nodes[0].flow = 69],
    [/prove a lower bound/, (s) => s.nodes[0].price = 0],
    [/prove a lower bound/, (s) => s.nodes[1].price *= 2],
    [/node "North depot" has no price/, (s) => delete s.nodes],
    [/found "South depot"/, (s) => s.nodes.reverse()],
    [/costs.supply is reported/, (s) => [s.costs.supply++, s.costs.penalties--]],
    [/^unmet is reported as 4/, (s) => s.unmet = 4],
    [/foam: its unmet demand is reported as 0/, (s) => delete s.commodities[1].unmet],
    [/reported to supply 59/, (s) => s.commodities[0].supplied["Leeds plant"] = 59],
    [/reported to receive 6/, (s) => s.commodities[1].received.Lincoln = 6],
    [/"York", which has no supply/, (s) => s.commodities[0].supplied.York = 1],
  ]);
});

Deno.test("a plan is held to the problem as it is written", async () => {
  await assertCaught(plants, {}, [
    [/under its minimum of 16/, (_, p) => p.commodities[0].arcs[0].minimum = 16],
    [/not conserved at node Leeds/, (_, p) => p.commodities[0].supply["Leeds plant"] = 59],
    [/its flow is reported/, (_, p) => p.commodities[1].volume = 2],
    [/overload is reported/, (_, p) => p.nodes[2].capacity = 60],
    [/cost is reported/, (_, p) => p.nodes[0].cost = 1],
    [/cost is reported/, (_, p) => p.commodities[1].penalty = 51],
    [/cost is reported/, (_, p) => p.commodities[1].supplyCost["Derby plant"] = 7],
    [
      /not conserved/,
      (_, p) => Object.assign(p.commodities[1], { penalty: null, supplyIsLimit: true }),
    ],
    // The plan is as good as ever, but more of the cheap supply makes another one better.
    [/prove a lower bound/, (_, p) => p.commodities[0].arcs[0].minimum = 0],
  ]);
});

Deno.test("the bound of pairs lets them refuse demand, and charges them by volume", async () => {
  const raise = (s) => Object.assign(s, { lowerBound: s.cost + 0.5, gap: -0.5 / (s.cost + 0.5) });
  for (const name of ["refusal", "bulky", "hub"]) {
    await assertCaught(caseDocument(name), {}, [[/prove a lower bound/, raise]]);
  }
});

Deno.test("wrong claims of a throughput run are caught", async () => {
  const bound = (s, most) =>
    Object.assign(s, { deliveredUpperBound: most, gap: (most - s.delivered) / most });
  await assertCaught(plants, { objective: "throughput" }, [
    [/delivered is reported/, (s) => s.delivered++],
    [/at most .* can be delivered, not 88.9/, (s) => bound(s, 88.9)],
    [/not within 0.1% of the bound 94/, (s) => bound(s, 94)],
    [/can be delivered/, (s) => s.nodes.forEach((node) => node.price = 0)],
    [/upper bound is missing/, (s) => delete s.deliveredUpperBound],
    [/prove nothing about its cost/, (s) => s.lowerBound = 0],
  ]);
});

Deno.test("demand that has a penalty cannot prove a problem infeasible", async () => {
  const problem = caseDocument("shared-plant");
  for (const commodity of problem.commodities) commodity.supply.Birch = 1;
  await assertCaught(problem, {}, [
    [/do not prove that no flow fits/, (_, p) => p.commodities[0].penalty = 1e9],
  ]);
  problem.commodities[0].supply.Alder = 1;
  await assertCaught(problem, {}, [[/oats can be routed/, (_, p) => p.commodities[0].penalty = 1]]);
});

Deno.test("totals alone must still agree with a hub's flow", async () => {
  await assertCaught(plants, { detail: "arcs" }, [
    [/node North depot: its flow of 60/, (s) => s.nodes[0].flow = 60],
    [/not conserved/, (s) => s.arcs[4].flow -= 5],
    [/the sum of costs/, (s) => s.costs.nodes++],
  ]);
});
