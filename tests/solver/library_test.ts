import { assert, assertEquals, assertLess, assertRejects } from "@std/assert";
import { InputError, solve, verify } from "../../src/mod.ts";
import { LONG, PAIRS } from "../support/runs.ts";

function assertStopped(solution, reason: string) {
  assertEquals([solution.status, solution.reason], ["stopped", reason]);
  const { valid, fault } = verify(PAIRS, solution);
  assert(valid, fault);
}

Deno.test("a run's events are its rounds in order, however late they are asked for", async () => {
  const run = solve(PAIRS), events = await Array.fromAsync(run), solution = await run;
  const rounds = Array.from({ length: solution.rounds }, (_, i) => i + 1);
  assertEquals(events.map(({ round }) => round), rounds);
  const bounds = events.map(({ lowerBound }) => lowerBound);
  assertEquals(bounds, bounds.toSorted((a, b) => a - b));
  assertEquals(bounds.at(-1), solution.lowerBound);
  assert(solution.cost <= events.at(-1).cost, "making a plan has raised the cost");
  assertEquals(await Array.fromAsync(run), events);
});

Deno.test("an aborted run resolves to a flow that meets every demand, and its bound", async () => {
  const controller = new AbortController();
  const run = solve(PAIRS, { ...LONG, signal: controller.signal });
  for await (const { round } of run) if (round === 2) controller.abort();
  assertStopped(await run, "interrupted");
  assertLess((await run).rounds, LONG.maxRounds);
});

Deno.test("even a run that is stopped at once has a flow", async () => {
  assertStopped(await solve(PAIRS, { signal: AbortSignal.abort() }), "interrupted");
  assertStopped(await solve(PAIRS, { timeLimit: 0 }), "time-limit");
  const solution = await solve(PAIRS, { ...LONG, maxRounds: 3 });
  assertStopped(solution, "round-limit");
  assertEquals(solution.rounds, 3);
});

Deno.test("the detail of arcs leaves the commodities out and changes nothing else", async () => {
  const { commodities, ...rest } = await solve(PAIRS);
  assertEquals(commodities.length, PAIRS.commodities.demand.length);
  assertEquals({ ...await solve(PAIRS, { detail: "arcs" }), seconds: 0 }, { ...rest, seconds: 0 });
});

Deno.test("a bad problem or option rejects the run and its events, by name", async () => {
  await assertRejects(() => solve({ arcs: [{ from: 1 }], commodities: [] }), InputError, "to");
  const options = [
    { epsilon: 0 },
    { budget: NaN },
    { objective: "time" },
    { threads: 0 },
    { timeLimit: -1 },
    { timeLimit: NaN },
    { maxRounds: 0 },
    { maxRounds: 1.5 },
    { detail: "nodes" },
  ];
  for (const option of options) {
    const [name] = Object.keys(option);
    await assertRejects(() => solve(PAIRS, option), InputError, name);
    await assertRejects(() => Array.fromAsync(solve(PAIRS, option)), InputError, name);
  }
});
