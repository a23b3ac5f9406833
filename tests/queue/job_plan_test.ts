import { assert, assertEquals, assertGreaterOrEqual, assertLess } from "@std/assert";
import * as fc from "fast-check";
import { planJobs } from "../../src/queue/job_plan.ts";

const lengths = (seconds: number[], threads: number) =>
  planJobs(seconds, threads).map(({ first, end }) => end - first);

Deno.test("jobs cover every batch once, in order", () => {
  const times = fc.array(fc.double({ min: 0, max: 3, noNaN: true }), { size: "medium" });
  const property = fc.property(times, fc.nat(100), (seconds, threads) => {
    let next = 0;
    for (const { first, end } of planJobs(seconds, threads)) {
      assert(first === next && end > first);
      next = end;
    }
    assertEquals(next, seconds.length);
  });
  fc.assert(property, { seed: 1 });
});

Deno.test("a quick round is one job, and slow batches travel alone", () => {
  assertEquals(lengths(Array(128).fill(1e-5), 16), [128]);
  assertEquals(lengths([2, 2, 2], 1), [1, 1, 1]);
});

Deno.test("jobs shrink toward the end of a round, and there are enough for every thread", () => {
  const round = Array(128).fill(0.005);
  assertEquals(lengths(round, 2), lengths(round, 2).toSorted((a, b) => b - a));
  assertLess(lengths(round, 2).length, 16);
  assertGreaterOrEqual(lengths(round, 16).length, 32);
});
