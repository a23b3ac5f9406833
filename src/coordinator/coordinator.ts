import { layoutOf } from "../blocks/layout.ts";
import type { Batch, BatchResult, Pricing } from "../blocks/task.ts";
import type { RoundEvent } from "../model/events.ts";
import type { Problem } from "../model/problem.ts";
import { arcRoom, arcTolls, rowCapacities } from "../model/rows.ts";
import type { Settings } from "../model/settings.ts";
import type { Solution } from "../model/solution.ts";
import { cutIntoBatches, roundSize } from "./batching.ts";
import { congestionPrices } from "./congestion_prices.ts";
import { Descent } from "./descent.ts";
import { overflowOf, overloadOf, worth } from "./measures.ts";
import { gatherOptima, type Optima } from "./optima.ts";
import { beginCongestion, concludeProbe, isProbeDue } from "./phases.ts";
import { unitPrice } from "./potential.ts";
import { type Evidence, weigh } from "./proofs.ts";
import { type Circumstances, solutionOf, standingOf } from "./solution.ts";
import { type CoordinatorState, firstState, retarget } from "./state.ts";
import { steerByCongestion, steerByCost } from "./steering.ts";
import { Referee } from "./stopping.ts";

/** A round's work for the blocks. */
export interface Question {
  pricing: Pricing;
  batches: Batch[];
}

/** A path is worth sending if it is shorter than the best one by this share of the gap. */
const PATH_MARGIN = 0.025;

/** The solver as a state machine: `ask` what a round's blocks must do, and `absorb` their results. */
export class Coordinator {
  readonly #problem: Problem;
  readonly #settings: Settings;
  /** By row. */
  readonly #capacity: Float64Array;
  readonly #roundWork: number;
  readonly #referee: Referee;
  readonly #descent: Descent;
  readonly #state: CoordinatorState;
  /** The latest question's prices by row, and the value of the pairs that it left out. */
  #asked?: { prices: Float64Array; settled: number };

  /** It takes over the arrays of a saved state. */
  constructor(problem: Problem, settings: Settings, saved?: CoordinatorState) {
    this.#problem = problem;
    this.#settings = settings;
    const capacity = this.#capacity = rowCapacities(problem);
    const { paths, flows } = roundSize(problem);
    this.#roundWork = paths + flows + capacity.length + problem.commodities.demand.length;
    this.#referee = new Referee(settings, this.#roundWork);
    const state = this.#state = saved ?? firstState(problem, settings);
    retarget(state, settings.epsilon);
    const room = arcRoom(problem);
    if (settings.objective === "congestion") room.fill(Infinity);
    this.#descent = new Descent(problem, capacity, room, state);
  }

  get round(): number {
    return this.#state.round;
  }

  get finished(): boolean {
    return this.#referee.outcome(this.#state) !== null;
  }

  /** It shares the coordinator's arrays, and holds until the next `absorb`. */
  get state(): CoordinatorState {
    return this.#state;
  }

  /** The next round. Asking changes nothing, so a round may be abandoned. */
  ask(): Question {
    const state = this.#state, { phase, potential, tally } = state;
    const prices = phase === "congestion"
      ? congestionPrices(state, this.#capacity)
      : potential.price;
    const pricing = {
      costWeight: phase === "cost" ? 1 : 0,
      tolls: arcTolls(this.#problem, prices),
      withinCapacity: this.#settings.objective === "cost",
    };
    const gap = Math.max(this.#referee.aims(state).tolerance, Math.min(1, tally.roundGap));
    const { toBeat, settled } = this.#descent.paths.lengthsToBeat(pricing, PATH_MARGIN * gap);
    this.#asked = { prices, settled };
    return { pricing, batches: cutIntoBatches(this.#problem, toBeat, this.#descent.flows.starts) };
  }

  /** Takes in the answers to the latest question, and improves the flow and the prices. */
  absorb(results: BatchResult[]): Omit<RoundEvent, "event" | "seconds"> {
    const state = this.#state;
    const optima = gatherOptima(this.#problem, results);
    const { originNode, flowCommodity } = layoutOf(this.#problem);
    state.round++;
    state.blockSolves += originNode.length + flowCommodity.length;
    state.tally.work += this.#roundWork;
    state.unroutable = optima.unroutable;
    if (optima.unroutable.length === 0) this.#advance(optima);
    return {
      round: state.round,
      ...standingOf(state, this.#settings.objective),
      overload: overloadOf(state.measures),
      costBound: state.costBound,
    };
  }

  solution(circumstances: Circumstances): Solution {
    const outcome = this.#referee.outcome(this.#state) ?? circumstances.stop ?? "interrupted";
    return solutionOf(this.#problem, this.#settings, this.#state, outcome, circumstances);
  }

  #advance(optima: Optima): void {
    const state = this.#state, referee = this.#referee;
    const evidence = this.#evidence(optima);
    weigh(this.#problem, this.#capacity, state, evidence);
    if (state.phase === "probe") {
      if (concludeProbe(state)) this.#descend(evidence);
      return;
    }
    // A better bound may be all that the flow was waiting for.
    if (state.round === 1 || !referee.isConvincing(state)) {
      this.#descent.absorb(optima);
      if (state.round === 1) this.#begin();
      this.#descend(evidence);
    }
    referee.record(state, overflowOf(state.potential.price, state.measures.load, this.#capacity));
    if (state.phase !== "cost") return;
    if (overloadOf(state.measures) <= referee.aims(state).overload) {
      state.bestCost = Math.min(state.bestCost, state.measures.cost);
    } else if (isProbeDue(state)) state.phase = "probe";
  }

  #evidence({ value, flows }: Optima): Evidence {
    const { prices, settled } = this.#asked!;
    const rent = worth(prices, this.#capacity);
    if (!Number.isFinite(value + settled + rent)) {
      throw new Error(`Round ${this.round} gave a value of ${value} at a rent of ${rent}`);
    }
    return { prices, rent, value: value + settled, flows };
  }

  /** The first flow sets the potential's scale. */
  #begin(): void {
    const state = this.#state;
    state.measures = this.#descent.measure();
    if (state.phase === "congestion") beginCongestion(state);
    else state.potential.unit = unitPrice(this.#problem.arcs.cost, state.measures);
  }

  #descend({ rent }: Evidence): void {
    const state = this.#state, capacity = this.#capacity;
    if (state.phase === "congestion" && state.measures.congestion === 0) return;
    const course = state.phase === "cost"
      ? steerByCost(state, capacity, this.#referee.aims(state), rent)
      : steerByCongestion(state, capacity);
    state.tally.work += this.#descent.descend(state.potential, state.measures.load, course);
    if (course.centrings > 0) state.measures = this.#descent.measure();
  }
}
