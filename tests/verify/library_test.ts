import { assertEquals, assertMatch } from "@std/assert";
import { solve, verify } from "../../src/mod.ts";

Deno.test("the library verifies documents, and calls another problem's solution invalid", async () => {
  const arcs = [{ from: "Lyon", to: "Nice", cost: 2 }];
  const problem = { arcs, commodities: [{ from: "Lyon", to: "Nice", demand: 3 }] };
  const solution = await solve(problem);
  assertEquals(verify(problem, solution).valid, true);
  assertEquals(verify(problem, { ...solution, cost: 5 }).fault, "cost is reported as 5, but is 6");
  assertMatch(verify({ ...problem, arcs: [...arcs, ...arcs] }, solution).fault, /problem has 2/);
});
