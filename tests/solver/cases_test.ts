import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { readProblem, solve, verify } from "../../src/mod.ts";
import { CASES, expectations } from "../formats/support.ts";

async function answer(name: string, options = {}) {
  const problem = await readProblem(`${CASES}/${name}.json`);
  const solution = await solve(problem, options);
  const { valid, fault } = verify(problem, solution);
  assert(valid, fault);
  return solution;
}

for (const [name, optimum, purpose] of expectations(CASES)) {
  Deno.test(`${name} comes out right with no options: ${purpose}`, async () => {
    const { status, cost } = await answer(name);
    assertEquals(status, optimum === "infeasible" ? "infeasible" : "solved");
    if (status === "solved") assertAlmostEquals(cost, +optimum, 1e-6 * Math.abs(+optimum));
  });
}

Deno.test("a price is what one more unit of capacity would save", async () => {
  const { arcs } = await answer("parallel-arcs");
  assertAlmostEquals(arcs[0].price, 4, 1e-6);
  assertEquals(arcs[1].price, 0);
});

Deno.test("an infeasible answer names its cause", async () => {
  assertEquals((await answer("bottleneck")).bottlenecks, ["3"]);
  assertEquals((await answer("no-route")).unroutable, ["2"]);
  assertAlmostEquals((await answer("bottleneck", { objective: "congestion" })).congestion, 1.2);
});
