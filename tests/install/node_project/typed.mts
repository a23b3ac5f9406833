// Compiled, not run.

import { InputError, type ProblemDocument, readProblem, solve, verify } from "manyflow";

const problem: ProblemDocument = { arcs: [{ from: "a", to: "b", cost: 1 }], commodities: [] };
const run = solve(await readProblem("lanes.csv", { demands: ["orders.csv"] }), { strict: true });
for await (const event of run) if (event.event === "round") event.lowerBound.toFixed();
export const valid: boolean = verify(problem, await run).valid;
export const error: Error = new InputError("bad");

// @ts-expect-error: a misspelt option
solve(problem, { epsilion: 0.1 });
// @ts-expect-error: an arc without its ends
solve({ arcs: [{ cost: 1 }], commodities: [] });
// @ts-expect-error: there is no such status
export const isOptimal: boolean = (await run).status === "optimal";
