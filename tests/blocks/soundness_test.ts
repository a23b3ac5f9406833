import { assert } from "@std/assert";
import { BlockOptimizer } from "../../src/blocks/optimizer.ts";
import { isSoundResult } from "../../src/blocks/soundness.ts";
import { Coordinator } from "../../src/coordinator/coordinator.ts";
import { settle } from "../../src/model/settings.ts";
import { DEPOTS, PAIRS } from "../support/runs.ts";

function assertEachIsCaught(problem, spoilers: ((result) => unknown)[]) {
  const { pricing, batches: [batch] } = new Coordinator(problem, settle({})).ask();
  const result = new BlockOptimizer(problem).optimize(pricing, batch);
  assert(isSoundResult(problem, batch, result));
  assert(!isSoundResult(problem, batch, null));
  for (const spoil of spoilers) {
    const spoilt = structuredClone(result);
    spoil(spoilt);
    assert(!isSoundResult(problem, batch, spoilt), String(spoil));
  }
}

Deno.test("paths that could crash or trap the coordinator are unsound", () => {
  assertEachIsCaught(PAIRS, [
    (result) => result.kind = "flows",
    (result) => result.value = NaN,
    (result) => delete result.forest,
    (result) => result.ends = result.ends.subarray(1),
    ({ pairs }) => pairs[1] = pairs[0],
    ({ pairs }) => pairs[pairs.length - 1] = 1e6,
    ({ ends }) => ends[0] = 0,
    ({ forest }) => forest.arc[1] = -1,
    ({ forest }) => forest.previous[2] = 2,
  ]);
});

Deno.test("flows that could crash the coordinator are unsound", () => {
  assertEachIsCaught(DEPOTS, [
    ({ optima }) => optima.pop(),
    ({ optima }) => optima[0] = null,
    ({ optima }) => optima[0].value = Infinity,
    ({ optima }) => optima[0].vertex.arcs[0] = 1e6,
    ({ optima }) => optima[0].vertex.amounts[0] = -1,
    ({ optima }) => optima[0].vertex.amounts = [],
  ]);
});
