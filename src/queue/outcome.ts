import { decode } from "../../checkpoints/codecs.ts";
import { irreplaceable } from "../../checkpoints/generations.ts";
import { loadSnapshot } from "../../checkpoints/redis_store.ts";
import { SOLUTION } from "../../checkpoints/shapes.ts";
import { Failure, InputError } from "../model/errors.ts";
import type { Solution } from "../model/solution.ts";
import type { Link } from "./link.ts";
import { hasEnded, type RunStatus } from "./run_record.ts";
import { readProblem, readWhole } from "./run_store.ts";

/** The solution of a run that has ended; null if it stopped before it had one. Throws its error. */
export async function outcomeOf(link: Link, run: RunStatus): Promise<Solution | null> {
  const { id, error, state, round, fingerprint } = run;
  if (!hasEnded(run)) {
    throw new Failure(`${id} is still ${state}, at round ${round}; wait for it to end`);
  }
  if (error) throw new (error.badInput ? InputError : Failure)(`${id} failed: ${error.message}`);
  if (run.verdict === null) return await solutionAtCheckpoint(link, run);
  const name = link.keys.run(id).solution;
  const bytes = await readWhole(link, name);
  return irreplaceable(
    name,
    (): Solution => decode(bytes, SOLUTION, { kind: "solution", fingerprint, name }),
  );
}

/** A run that was cancelled while no coordinator had it has a checkpoint at most. */
async function solutionAtCheckpoint(link: Link, run: RunStatus): Promise<Solution | null> {
  const snapshot = await loadSnapshot(link, link.keys.run(run.id), run.fingerprint);
  if (snapshot === undefined) return null;
  const { Coordinator } = await import("../coordinator/coordinator.ts");
  const problem = await readProblem(link, run.fingerprint);
  const coordinator = new Coordinator(problem, run.settings, snapshot.state);
  const stop = coordinator.finished ? undefined : "cancelled";
  return coordinator.solution({ stop, seconds: snapshot.seconds, history: snapshot.history });
}
