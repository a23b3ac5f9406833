import { assert, assertEquals, assertMatch } from "@std/assert";
import { generate } from "../../src/generate/generate.ts";
import { drawingOf } from "../../src/report/page/drawing.ts";
import { largestCommodities } from "../../src/report/plan/listing.ts";

Deno.test("of a huge network, the marked arcs and the busiest are drawn", async () => {
  const problem = generate({ kind: "grid", nodes: 45_000, commodities: 1, seed: 1 });
  const arcFlow = Float64Array.from(problem.arcs.tail.keys());
  const { arcs, notes } = await drawingOf(problem, { arcFlow }, new Set([0]));
  assertEquals([arcs.length, arcs[0], arcs[1]], [150_000, 0, arcFlow.length - 149_999]);
  assertMatch(notes.join(), /Only the chief 150,000 of/);
});

Deno.test("of very many commodities, the largest are listed", () => {
  const demand = Float64Array.from({ length: 100_010 }, (_, k) => k);
  const commodities = largestCommodities({ commodities: { demand } }, null);
  assertEquals([commodities.length, commodities[0]], [100_000, 100_009]);
  assert(!commodities.includes(9));
});
