import { layoutOf } from "../blocks/layout.ts";
import type { Batch, BatchResult, FlowVertex, Pricing } from "../blocks/task.ts";
import type { RoundEvent } from "../model/events.ts";
import type { Problem } from "../model/problem.ts";
import { arcRoom, arcTolls, rowCapacities } from "../model/rows.ts";
import type { Settings } from "../model/settings.ts";
import type { Solution } from "../model/solution.ts";
import { cutIntoBatches, roundSize } from "./batching.ts";
import { bisect, levelFor } from "./cost_bound.ts";
import { FlowStore } from "./flow_store.ts";
import { measure, overloadOf, type Valuation, valueAt } from "./measures.ts";
import { MoveBuilder } from "./moves.ts";
import { gatherOptima, type Optima, shadowPrices } from "./optima.ts";
import { PathStore } from "./path_store.ts";
import { flatPotential, raiseWalls } from "./potential.ts";
import { relax } from "./relax.ts";
import { type Circumstances, congestionStanding, costStanding, solutionOf } from "./solution.ts";
import type { CoordinatorState } from "./state.ts";
import { freshTally, Referee, ROUNDING } from "./stopping.ts";

/** A round's work for the blocks. */
export interface Question {
  pricing: Pricing;
  batches: Batch[];
}

/** The solver as a state machine: `ask` what a round's blocks must do, and `absorb` their results. */
export class Coordinator {
  readonly #problem: Problem;
  readonly #settings: Settings;
  readonly #capacity: Float64Array;
  readonly #roundWork: number;
  readonly #referee: Referee;
  readonly #paths: PathStore;
  readonly #flows: FlowStore;
  readonly #builder: MoveBuilder;
  readonly #state: CoordinatorState;
  /** The latest question's prices by row, and the value of the pairs that it left out. */
  #asked?: { prices: Float64Array; settled: number };

  constructor(problem: Problem, settings: Settings, state?: CoordinatorState) {
    this.#problem = problem;
    this.#settings = settings;
    const capacity = this.#capacity = rowCapacities(problem);
    const size = roundSize(problem);
    this.#roundWork = size.paths + size.flows + capacity.length + problem.commodities.demand.length;
    this.#referee = new Referee(settings, this.#roundWork);
    const room = arcRoom(problem);
    if (settings.objective === "congestion") room.fill(Infinity);
    this.#paths = new PathStore(problem, state?.paths);
    this.#flows = new FlowStore(problem, room, state?.flows);
    this.#builder = new MoveBuilder(problem, capacity);
    const noPrices = new Float64Array(capacity.length);
    this.#state = state ?? {
      round: 0,
      blockSolves: 0,
      phase: settings.objective,
      paths: this.#paths.state,
      flows: this.#flows.blocks,
      potential: flatPotential(capacity.length),
      measures: { load: noPrices, cost: 0, grossCost: 0, congestion: 0 },
      costProof: { bound: -Infinity, prices: noPrices },
      bestCost: Infinity,
      costBound: 0,
      congestionProof: { bound: 0, prices: noPrices },
      tally: freshTally(settings.epsilon, 0, 0),
      unroutable: new Int32Array(0),
    };
    const { tally, round } = this.#state;
    if (tally.epsilon !== settings.epsilon) {
      this.#state.bestCost = Infinity;
      Object.assign(tally, {
        epsilon: settings.epsilon,
        roundsWithin: 0,
        leastError: Infinity,
        leastErrorRound: round,
      });
    }
  }

  get round(): number {
    return this.#state.round;
  }

  get finished(): boolean {
    return this.#referee.outcome(this.#state) !== null;
  }

  /** It shares the coordinator's arrays, and holds until the next `absorb`. */
  get state(): CoordinatorState {
    return { ...this.#state, paths: this.#paths.state };
  }

  /** The next round. Asking changes nothing, so a round may be abandoned. */
  ask(): Question {
    const { phase, tally } = this.#state;
    const prices = phase === "congestion" ? this.#congestionPrices() : this.#state.potential.price;
    const costWeight = phase === "cost" ? 1 : 0;
    const tolls = arcTolls(this.#problem, prices);
    const { cost } = this.#problem.arcs;
    const lengths = new Float64Array(tolls.length);
    for (let arc = 0; arc < tolls.length; arc++) lengths[arc] = costWeight * cost[arc] + tolls[arc];
    const margin = 0.02 * Math.max(this.#referee.aim(this.#state), Math.min(1, tally.roundGap));
    const { toBeat, settled } = this.#paths.lengthsToBeat(lengths, costWeight, margin);
    this.#asked = { prices, settled };
    const starts = Array.from(
      layoutOf(this.#problem).flowCommodity,
      (_: number, block: number): FlowVertex | null => this.#flows.blocks[block]?.vertex ?? null,
    );
    return {
      pricing: { costWeight, tolls, withinCapacity: this.#settings.objective === "cost" },
      batches: cutIntoBatches(this.#problem, toBeat, starts),
    };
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
    const standing = this.#settings.objective === "cost"
      ? costStanding(state)
      : congestionStanding(state);
    if (optima.unroutable.length > 0) Object.assign(standing, { lowerBound: 0, gap: null });
    return {
      round: state.round,
      ...standing,
      overload: overloadOf(state.measures),
      costBound: state.costBound,
    };
  }

  solution(circumstances: Circumstances): Solution {
    const outcome = this.#referee.outcome(this.#state) ?? circumstances.stop ?? "interrupted";
    return solutionOf(this.#problem, this.#settings, this.state, outcome, circumstances);
  }

  #advance(optima: Optima): void {
    const state = this.#state;
    const { prices, settled } = this.#asked!;
    const value = optima.value + settled;
    const valuation = valueAt(prices, state.measures.load, this.#capacity);
    if (!Number.isFinite(value + valuation.rent)) {
      throw new Error(`Round ${state.round} gave ${value}`);
    }
    if (state.phase === "cost") this.#boundCost(value, prices, valuation, optima);
    else this.#boundCongestion(value, prices, valuation, optima);

    if (state.phase === "probe") {
      if (state.congestionProof.bound > 1 + 100 * ROUNDING) this.#beginCongestion();
      else {
        state.phase = "cost";
        state.tally.probeRound = state.round + 3 + (state.round >> 3);
      }
      return;
    }
    if (state.round === 1 || !this.#referee.isConvincing(state, valuation.overflow)) {
      this.#paths.absorb(optima.paths);
      this.#flows.absorb(optima.flows);
      if (state.round === 1) this.#begin();
      this.#improve(valuation);
    }
    const { overflow } = valueAt(state.potential.price, state.measures.load, this.#capacity);
    this.#referee.record(state, overflow);
    const { measures, costProof, tally } = state;
    if (state.phase !== "cost") return;
    if (overloadOf(measures) <= this.#referee.overloadAllowed(state)) {
      state.bestCost = Math.min(state.bestCost, measures.cost);
    } else if (
      costProof.bound - measures.cost > 0.5 * measures.grossCost && state.round >= tally.probeRound
    ) {
      state.phase = "probe";
    }
  }

  #boundCost(
    value: number,
    prices: Float64Array,
    { rent, tolls }: Valuation,
    optima: Optima,
  ): void {
    const state = this.#state;
    const bound = value - rent - 1e-15 * rent;
    if (bound > state.costProof.bound) {
      state.costProof = { bound, prices: shadowPrices(this.#problem, prices, optima.flows) };
    }
    const scale = this.#costScale();
    if (state.round > 1) {
      state.tally.roundGap = Math.max(0, state.measures.cost + tolls - value) / scale;
    }
  }

  #boundCongestion(
    value: number,
    prices: Float64Array,
    { rent, tolls }: Valuation,
    optima: Optima,
  ): void {
    const state = this.#state;
    if (rent === 0) return;
    const shadow = shadowPrices(this.#problem, prices, optima.flows);
    const bound = 1 + (value - rent) / valueAt(shadow, state.measures.load, this.#capacity).rent;
    const exact = optima.flows.some((f) => f.savings.length > 0) ? bound : value / rent;
    if (exact > state.congestionProof.bound) {
      state.congestionProof = { bound: exact, prices: shadow };
    }
    if (state.phase === "congestion" && tolls > 0) {
      state.tally.roundGap = Math.max(0, tolls - value) / tolls;
    }
  }

  #costScale(): number {
    const { costProof, measures, potential } = this.#state;
    return Math.max(
      Math.abs(costProof.bound),
      Math.abs(measures.cost),
      1e-3 * measures.grossCost,
    ) || potential.unit;
  }

  #begin(): void {
    const state = this.#state;
    const { grossCost, load } = state.measures = this.#measure();
    let carried = 0, costs = 0;
    const { cost } = this.#problem.arcs;
    for (let arc = 0; arc < cost.length; arc++) {
      carried += load[arc];
      costs += Math.abs(cost[arc]);
    }
    state.potential.unit = grossCost / carried || costs / cost.length || 1;
    if (state.phase === "congestion") this.#beginCongestion();
  }

  #beginCongestion(): void {
    const state = this.#state;
    state.phase = "congestion";
    state.potential = flatPotential(this.#capacity.length);
    state.potential.level = state.measures.congestion;
    state.tally = freshTally(state.tally.epsilon, state.tally.work, state.round);
    if (state.round > 1) this.#improve({ rent: 1, tolls: 1, overflow: 0 });
  }

  #congestionPrices(): Float64Array {
    const { round, potential: { price } } = this.#state;
    const capacity = this.#capacity;
    if (round > 0) return price;
    return capacity.map((room: number): number => room > 0 ? 1 / room : 0);
  }

  #improve({ rent }: Valuation): void {
    const state = this.#state, builder = this.#builder, capacity = this.#capacity;
    const { potential, measures, tally, phase } = state;
    const aim = this.#referee.aim(state);
    const age = state.round - tally.phaseRound;
    let overload = overloadOf(measures), tolerated: number;
    if (phase === "cost") {
      const { budget } = this.#settings;
      const lower = state.costProof.bound;
      const { overflow } = valueAt(potential.price, measures.load, capacity);
      const allowance = budget === null
        ? Math.max(aim * Math.abs(lower), ROUNDING * measures.grossCost)
        : Math.max(0, budget - lower) / 2 + aim * Math.abs(budget);
      state.costBound = budget ??
        bisect(lower, state.bestCost, measures.cost + overflow, allowance);
      potential.level = levelFor(state.costBound, measures.cost, 0.5 * allowance, rent);
      tolerated = 1 - potential.level + this.#referee.overloadAllowed(state);
    } else {
      if (measures.congestion === 0) return;
      overload = Math.max(0, measures.congestion / potential.level - 1);
      tolerated = aim;
      let near = 0;
      for (let row = 0; row < capacity.length; row++) {
        if (
          potential.price[row] > 0 ||
          (measures.load[row] > 0 &&
            measures.load[row] >= 0.5 * measures.congestion * capacity[row])
        ) near += capacity[row];
      }
      potential.unit = 1 / near;
      state.costBound = potential.level;
    }
    if (age > 1) {
      potential.alpha *= overload / tolerated > 1 * tally.roundGap / aim ? 1.2 : 1 / 1.1;
      potential.alpha = Math.min(1e6, Math.max(potential.alpha, 0.3));
    }

    const costWeight = phase === "cost" ? 1 : 0;
    builder.clear();
    this.#paths.offerMoves(builder, costWeight);
    this.#flows.offerMoves(builder, costWeight);
    const moves = builder.build();
    const walls = raiseWalls(
      potential,
      measures.load,
      capacity,
      moves.rows,
      overload,
      phase !== "cost",
    );
    const sweeps = state.round === 1 ? 0 : Math.round(Math.min(40, 4 * 1.2 ** (age - 1)));
    tally.work += relax(moves, walls, potential, sweeps, phase !== "cost", state.round);
    if (sweeps === 0) return;
    this.#paths.adopt(moves);
    this.#flows.adopt(moves);
    state.measures = this.#measure();
  }

  #measure(): CoordinatorState["measures"] {
    return measure(this.#problem, this.#capacity, this.#paths, this.#flows);
  }
}
