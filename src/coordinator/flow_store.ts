import { layoutOf } from "../blocks/layout.ts";
import type { FlowOptimum, FlowVertex } from "../blocks/task.ts";
import { doubles, integers } from "../model/growable.ts";
import type { Problem } from "../model/problem.ts";
import { type Cycles, CycleSplitter } from "./cycles.ts";
import type { MoveBuilder } from "./move_builder.ts";
import type { Moves } from "./moves.ts";

/** One flow block's share of the state. */
export interface BlockFlow {
  /** Its latest optimum. */
  vertex: FlowVertex;
  /** Its current flow, on the arcs that carry any. */
  arcs: Int32Array;
  amounts: Float64Array;
  /** The cycles that lately moved flow. */
  cycles: Cycles;
  /** By cycle: for how many rounds it has moved none. */
  idle: Uint8Array;
}

/** This share of a commodity's largest amount is taken for rounding. */
const DUST = 1e-13;
const PATIENCE = 1, KEEP = 4;

/** Keeps the flows of the flow blocks, and offers cycles toward their optima as moves. */
export class FlowStore {
  readonly blocks: BlockFlow[];
  readonly #problem: Problem;
  readonly #commodity: Int32Array;
  readonly #room: Float64Array;
  readonly #splitter: CycleSplitter;
  // By arc, for the block at hand; between blocks they hold the shared terms, 0 and -1.
  readonly #cost: Float64Array;
  readonly #limit: Float64Array;
  readonly #amount: Float64Array;
  readonly #variable: Int32Array;
  /** Where each block lies in the latest moves, and the arc behind each of its variables. */
  #offers: { firstMove: number; firstVariable: number; arcs: Int32Array }[] = [];

  /** `room` is what any one commodity may put on each arc. */
  constructor(problem: Problem, room: Float64Array, blocks: BlockFlow[]) {
    this.blocks = blocks;
    this.#problem = problem;
    this.#commodity = layoutOf(problem).flowCommodity;
    this.#room = room;
    this.#splitter = new CycleSplitter(problem);
    this.#cost = problem.arcs.cost.slice();
    this.#limit = room.slice();
    this.#amount = new Float64Array(room.length);
    this.#variable = new Int32Array(room.length).fill(-1);
  }

  /** Each block's latest optimum, for the next to start from; null before the first. */
  get starts(): (FlowVertex | null)[] {
    return Array.from(
      this.#commodity,
      (_: number, block: number): FlowVertex | null => this.blocks[block]?.vertex ?? null,
    );
  }

  /** Takes in every block's optimum. The first becomes its flow. */
  absorb(optima: FlowOptimum[]): void {
    optima.forEach(({ vertex }: FlowOptimum, index: number): void => {
      const block = this.blocks[index] ??= {
        vertex,
        arcs: vertex.arcs,
        amounts: vertex.amounts,
        cycles: { start: new Int32Array(1), arcs: new Int32Array(0) },
        idle: new Uint8Array(0),
      };
      block.vertex = vertex;
      this.#renewCycles(block);
    });
  }

  /** Adds to each arc the most that cycles could move onto it. */
  addInflow(inflow: Float64Array): void {
    for (const { cycles: { arcs } } of this.blocks) {
      for (let i = 0; i < arcs.length; i++) inflow[arcs[i] < 0 ? ~arcs[i] : arcs[i]] = Infinity;
    }
  }

  offerMoves(builder: MoveBuilder, costWeight: number): void {
    this.#offers = this.blocks.map((block: BlockFlow, index: number) => {
      const firstMove = builder.count, firstVariable = builder.variableCount;
      this.#enter(index);
      const arcs = this.#offerCycles(block, builder, costWeight);
      this.#leave(index);
      return { firstMove, firstVariable, arcs };
    });
  }

  /** Adopts the flows that the moves have come to. */
  adopt({ amount, gain }: Moves, wallCount: number): void {
    if (this.blocks.length === 0) return;
    const gains = gain.slice(this.#offers[0].firstMove).sort();
    const leastGain = gains[gains.length - Math.ceil(KEEP * wallCount) - 1] ?? 0;
    this.blocks.forEach((block: BlockFlow, index: number): void => {
      const { firstMove, firstVariable, arcs: variableArcs } = this.#offers[index];
      const reached = amount.subarray(firstVariable, firstVariable + variableArcs.length);
      const dust = DUST * largest(reached);
      const arcs = integers(), amounts = doubles();
      for (let i = 0; i < reached.length; i++) {
        if (reached[i] <= dust) continue;
        arcs.push(variableArcs[i]);
        amounts.push(reached[i]);
      }
      block.arcs = arcs.copy();
      block.amounts = amounts.copy();
      for (let cycle = 0; cycle < block.idle.length; cycle++) {
        block.idle[cycle] = gain[firstMove + cycle] > leastGain ? 0 : block.idle[cycle] + 1;
      }
    });
  }

  /** Adds the blocks' flow to `arcFlow`, and gives its cost. */
  spread(arcFlow: Float64Array): { cost: number; grossCost: number } {
    let cost = 0, grossCost = 0;
    this.blocks.forEach(({ arcs, amounts }: BlockFlow, index: number): void => {
      this.#enter(index);
      for (let i = 0; i < arcs.length; i++) {
        arcFlow[arcs[i]] += amounts[i];
        cost += this.#cost[arcs[i]] * amounts[i];
        grossCost += Math.abs(this.#cost[arcs[i]]) * amounts[i];
      }
      this.#leave(index);
    });
    return { cost, grossCost };
  }

  /** Keeps the cycles that are still of use, and adds those that lead to the latest optimum. */
  #renewCycles(block: BlockFlow): void {
    const { vertex, cycles } = block;
    const start = integers(), arcs = integers(), idle = integers();
    start.push(0);
    for (let cycle = 0; cycle < block.idle.length; cycle++) {
      if (block.idle[cycle] >= PATIENCE) continue;
      arcs.append(cycles.arcs, cycles.start[cycle], cycles.start[cycle + 1]);
      start.push(arcs.length);
      idle.push(block.idle[cycle]);
    }

    const difference = this.#amount;
    const dust = DUST * Math.max(largest(block.amounts), largest(vertex.amounts));
    for (let i = 0; i < vertex.arcs.length; i++) difference[vertex.arcs[i]] = vertex.amounts[i];
    for (let i = 0; i < block.arcs.length; i++) difference[block.arcs[i]] -= block.amounts[i];
    for (const support of [vertex.arcs, block.arcs]) {
      for (const arc of support) {
        if (Math.abs(difference[arc]) > dust) this.#splitter.add(arc, difference[arc]);
        difference[arc] = 0;
      }
    }
    this.#splitter.split(dust, start, arcs);
    block.cycles = { start: start.copy(), arcs: arcs.copy() };
    block.idle = new Uint8Array(start.length - 1);
    block.idle.set(idle.view());
  }

  /** Gives the arc behind each variable that it adds. */
  #offerCycles(
    { arcs, amounts, cycles }: BlockFlow,
    builder: MoveBuilder,
    costWeight: number,
  ): Int32Array {
    const variable = this.#variable;
    const variableArcs = integers();
    const addVariable = (arc: number, amount: number): void => {
      variable[arc] = builder.variable(amount, this.#limit[arc]);
      variableArcs.push(arc);
    };
    for (let i = 0; i < arcs.length; i++) addVariable(arcs[i], amounts[i]);
    const forward = integers(), backward = integers();
    for (let cycle = 0; cycle + 1 < cycles.start.length; cycle++) {
      let change = 0;
      forward.length = backward.length = 0;
      for (let i = cycles.start[cycle]; i < cycles.start[cycle + 1]; i++) {
        const signed = cycles.arcs[i], arc = signed < 0 ? ~signed : signed;
        if (variable[arc] < 0) addVariable(arc, 0);
        (signed < 0 ? backward : forward).push(arc);
        change += signed < 0 ? -this.#cost[arc] : this.#cost[arc];
      }
      builder.cross(forward.data, 0, forward.length, 1);
      builder.cross(backward.data, 0, backward.length, -1);
      for (let i = 0; i < forward.length; i++) forward.data[i] = variable[forward.data[i]];
      for (let i = 0; i < backward.length; i++) backward.data[i] = variable[backward.data[i]];
      builder.closeCycle(forward, backward, costWeight * change);
    }
    for (const arc of variableArcs.view()) variable[arc] = -1;
    return variableArcs.view();
  }

  /** Puts a block's own terms in place of the shared ones. */
  #enter(block: number): void {
    const { ownStart, ownArc, ownCost, ownCapacity } = this.#problem.commodities;
    const commodity = this.#commodity[block];
    for (let i = ownStart[commodity]; i < ownStart[commodity + 1]; i++) {
      this.#cost[ownArc[i]] = ownCost[i];
      if (ownCapacity[i] < this.#room[ownArc[i]]) this.#limit[ownArc[i]] = ownCapacity[i];
    }
  }

  #leave(block: number): void {
    const { ownStart, ownArc } = this.#problem.commodities;
    const commodity = this.#commodity[block];
    for (let i = ownStart[commodity]; i < ownStart[commodity + 1]; i++) {
      this.#cost[ownArc[i]] = this.#problem.arcs.cost[ownArc[i]];
      this.#limit[ownArc[i]] = this.#room[ownArc[i]];
    }
  }
}

function largest(amounts: Float64Array): number {
  let most = 0;
  for (let i = 0; i < amounts.length; i++) if (amounts[i] > most) most = amounts[i];
  return most;
}
