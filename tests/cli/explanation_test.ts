import { assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { explanation } from "../../src/cli/output/explanation.ts";
import { problemFromDocument } from "../../src/formats/problem_document.ts";

function explain(document, verdict, { prices = [], unroutable = [] }) {
  const bottlenecks = Int32Array.from([...prices.keys()].filter((row) => prices[row] > 0));
  return explanation(problemFromDocument(document), {
    verdict: { status: "infeasible", objective: "cost", ...verdict },
    prices: Float64Array.from(prices),
    bottlenecks,
    unroutable: Int32Array.from(unroutable),
  }).join("\n");
}

const arc = (from, to, capacity) => ({ from, to, capacity });
const pair = (from, to, demand) => ({ from, to, demand });

Deno.test("only the arcs of the overloaded cut are blamed", () => {
  const arcs = [arc("a", "b", 2), arc("a", "b", 3), arc("b", "c", 50)];
  const document = { arcs, commodities: [pair("a", "b", 4), pair("a", "c", 6)] };
  const text = explain(document, { reason: "capacity" }, { prices: [1, 0.9, 0.01] });
  assertMatch(
    text,
    /A demand of 10 must cross these, which together hold 5:\n +arc 1 .*\n +arc 2 /,
  );
  assertNotMatch(text, /arc 3/);
  assertStringIncludes(text, "If every demand is cut alike, at most 50% of each fits.");
});

Deno.test("where no small cut is overloaded, the chief arcs of the proof are named", () => {
  const arcs = Array.from({ length: 100 }, () => arc("a", "b", 1));
  const document = { arcs, commodities: [pair("a", "b", 125)] };
  const verdict = { reason: "capacity", congestionLowerBound: 1.25 };
  const text = explain(document, verdict, { prices: arcs.map(() => 1) });
  assertStringIncludes(text, "The proof rests on these, and on lesser ones:");
  assertStringIncludes(text, "at most 80% of each fits.");
});

Deno.test("no share is claimed where a commodity's own capacity would not shrink with it", () => {
  // Six tenths of this demand fit, although the capacity would have to grow fivefold.
  const commodity = { ...pair("a", "b", 10), arcs: [{ arc: 1, capacity: 5 }] };
  const document = { arcs: [arc("a", "b"), arc("a", "b", 1)], commodities: [commodity] };
  const text = explain(document, { reason: "capacity" }, { prices: [0, 1] });
  assertStringIncludes(text, "grow by a factor of at least 5.");
  assertNotMatch(text, /cut alike/);
});

Deno.test("each unroutable commodity is told with its own obstacle", () => {
  const commodities = [
    { id: "wide", supply: { a: 9, c: -9 } },
    { id: "lost", supply: { a: 2, b: -1, d: -1 } },
    { id: "stuck", supply: { a: 1, c: 1, b: -2 } },
  ];
  const document = { arcs: [arc("a", "b", 20), arc("b", "c", 4), arc("d", "a")], commodities };
  const text = explain(document, { reason: "unroutable" }, { unroutable: [0, 1, 2] });
  assertEquals(text.split("\n").slice(2, 5), [
    "  Commodity wide: only 4 of 9 fits through arc 2 (b → c).",
    "  Commodity lost: no route that it may use leads to d.",
    "  Commodity stuck: no route that it may use leads onward from c.",
  ]);
});
