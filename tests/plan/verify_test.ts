import { assertEquals, assertMatch } from "@std/assert";
import { verify } from "../../src/mod.ts";
import { lanes, pair, verified } from "./support.ts";

const SPLIT = { arcs: lanes([1, 2.5], [2, 9]), commodities: [pair(4)] };
const split = await verified(SPLIT);

Deno.test("verify holds a solution to the form that it claims, or that is demanded", () => {
  const faults = [
    [{ whole: true }, /commodity 1: a flow of [12]\.5 is not a whole number/],
    [{ singlePath: true }, /commodity 1: it is split over 2 paths/],
  ];
  for (const [form, fault] of faults) {
    assertMatch(verify(SPLIT, split, form).fault, fault);
    assertMatch(verify(SPLIT, { ...split, ...form }).fault, fault);
    assertMatch(verify(SPLIT, { ...split, ...form, status: "feasible" }).fault, fault);
    const stopped = { ...split, ...form, status: "stopped", reason: "no-whole-plan" };
    assertEquals(verify(SPLIT, stopped).fault, null);
    assertMatch(verify(SPLIT, stopped, form).fault, fault);
  }
  assertMatch(verify(SPLIT, { ...split, status: "feasible" }).fault, /only a plan in whole units/);
});

Deno.test("a feasible plan may not be called solved, overload a capacity or serve part of a pair", async () => {
  const plan = await verified(SPLIT, { whole: true });
  assertMatch(verify(SPLIT, { ...plan, status: "solved" }).fault, /cost is 6, which is not within/);
  assertMatch(verify(SPLIT, { ...plan, budget: 5.5 }).fault, /not within 0.1% of the budget/);
  const tighter = { ...SPLIT, arcs: lanes([1, 2.5], [2, 1.999]) };
  assertMatch(verify(tighter, { ...plan, overload: 2 / 1.999 - 1 }).fault, /may have none/);
  const short = { arcs: lanes([1, 3]), commodities: [pair(4, { penalty: 5 })] };
  assertMatch(
    verify(short, await verified(short), { singlePath: true }).fault,
    /carries 3 of its demand of 4/,
  );
});

Deno.test("totals by arc show a fraction, but cannot show that there is none", async () => {
  const totals = await verified(SPLIT, { detail: "arcs" });
  assertMatch(verify(SPLIT, totals, { whole: true }).fault, /arc 1: its flow of 2.5 is not/);
  const { unchecked } = verify(SPLIT, await verified(SPLIT, { whole: true, detail: "arcs" }));
  assertMatch(unchecked.join("\n"), /That every amount is a whole number/);
});
