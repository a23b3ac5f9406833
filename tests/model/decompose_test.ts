import { assertEquals } from "@std/assert";
import { problemFromDocument } from "../../src/formats/problem_document.ts";
import { RoutingBuilder } from "../../src/model/decompose.ts";
import type { CommodityDocument } from "../../src/model/document.ts";

const arcs = ["sa", "at", "st", "as", "bb"].map(([from, to]) => ({ from, to }));
const pair = { from: "s", to: "t", demand: 3 };

function piecesOf(commodity: CommodityDocument, flows: number[]) {
  const builder = new RoutingBuilder(problemFromDocument({ arcs, commodities: [commodity] }));
  builder.addCommodity(Int32Array.from(flows.keys()), Float64Array.from(flows));
  const { asPaths, flow, arcStart, arcs: steps } = builder.build();
  const pieces = [...flow].map((x, p) => `${x} on ${steps.subarray(arcStart[p], arcStart[p + 1])}`);
  return [asPaths[0] ? "paths" : "arcs", ...pieces];
}

Deno.test("a pair's flow becomes paths, the largest first", () => {
  assertEquals(piecesOf(pair, [2, 2, 1]), ["paths", "2 on 0,1", "1 on 2"]);
});

Deno.test("rounding that is left on an arc makes no path", () => {
  assertEquals(piecesOf(pair, [2 + 1e-15, 2, 1, 1e-17]), ["paths", "2 on 0,1", "1 on 2"]);
});

Deno.test("a flow with a cycle, on its way or apart from it, stays by arc", () => {
  assertEquals(piecesOf(pair, [4, 3, 0, 1]), ["arcs", "4 on 0", "3 on 1", "1 on 3"]);
  assertEquals(piecesOf(pair, [0, 0, 3, 0, 5]), ["arcs", "3 on 2", "5 on 4"]);
});

Deno.test("a supply map stays by arc", () => {
  assertEquals(piecesOf({ supply: { s: 3, t: -3 } }, [0, 0, 3]), ["arcs", "3 on 2"]);
});
