import { checkCapacity, checkCount, checkName, checkNumber } from "./checks.ts";
import { doubles, type Growable, integers } from "./growable.ts";
import { LIMITS } from "./limits.ts";
import { type Mistakes, quote } from "./mistakes.ts";
import { Labels, type Name, type Names } from "./names.ts";
import type { Commodities } from "./problem.ts";

/** The share of a map's supply that may fail to balance. Thirds written with nine digits pass. */
const ROUNDING = 1e-8;

/**
 * The commodities of a problem under construction. A commodity's amounts and own arcs come first;
 * `addPair` or `addMap` then completes it.
 */
export class CommoditiesBuilder {
  readonly #mistakes: Mistakes;
  readonly #nodes: Names;
  readonly #arcs: Labels;
  readonly #ids = new Labels();

  readonly #origin = integers();
  readonly #destination = integers();
  readonly #demand = doubles();
  readonly #supplies = new Lists();
  readonly #supplyAmount = doubles();
  readonly #ownArcs = new Lists();
  readonly #ownCost = doubles();
  readonly #ownCapacity = doubles();
  readonly #restricted = integers();
  #imbalances = 0;

  constructor(mistakes: Mistakes, nodes: Names, arcs: Labels) {
    this.#mistakes = mistakes;
    this.#nodes = nodes;
    this.#arcs = arcs;
  }

  get count(): number {
    return this.#ids.count;
  }

  /** Gives the next commodity an amount at a node: positive leaves it, negative arrives. */
  addSupply(node: number, amount: number): void {
    if (!this.#supplies.add(this.count, node)) {
      this.#mistakes.add(`node ${quote(this.#nodes.list[node])} is given two amounts; keep one`);
    }
    this.#supplyAmount.push(checkNumber(this.#mistakes, "amount", amount));
  }

  /** Gives the next commodity terms of its own on an arc. */
  addOwnArc(arc: number, cost: number, capacity: number): void {
    const mistakes = this.#mistakes;
    if (!this.#ownArcs.add(this.count, arc)) {
      const id = quote(this.#arcs.list?.[arc] ?? arc + 1);
      mistakes.add(`arc ${id} is listed twice for one commodity; keep one`);
    }
    if (this.#ownCost.length === LIMITS.ownArcs) {
      mistakes.fail(`the commodities list more arcs than the limit of ${LIMITS.ownArcs}`);
    }
    this.#ownCost.push(checkNumber(mistakes, "cost", cost));
    this.#ownCapacity.push(checkCapacity(mistakes, capacity));
  }

  /** Keeps the next commodity off all arcs but those with terms of its own. */
  restrictToOwnArcs(): void {
    this.#restricted.push(this.count);
  }

  addPair(origin: number, destination: number, demand: number, id?: Name): void {
    if (demand < 0) {
      this.#mistakes.add(`the demand is ${demand}; it cannot be negative, so swap the two ends`);
    }
    this.#add(origin, destination, checkNumber(this.#mistakes, "demand", demand), id);
  }

  /** Completes a commodity from the amounts given since the last one. */
  addMap(id?: Name): void {
    const start = this.#supplies.startOf(this.count);
    const amounts = this.#supplyAmount.view().subarray(start);
    // A JSON object has no order, so the order of the keys must not change the answer.
    sortByNode(this.#supplies.items.view().subarray(start), amounts);
    let supplied = 0;
    let demanded = 0;
    for (const amount of amounts) {
      if (amount > 0) supplied += amount;
      else demanded -= amount;
    }
    // After another mistake an amount may be missing, and the imbalance would only mislead.
    const isComplete = this.#mistakes.count === this.#imbalances;
    if (isComplete && Math.abs(supplied - demanded) > ROUNDING * supplied) {
      const [supply, demand] = [supplied, demanded].map((sum: number): number =>
        Number(sum.toPrecision(12))
      );
      this.#imbalances++;
      this.#mistakes.add(
        `commodity ${quote(id ?? this.count + 1)} supplies ${supply} but demands ${demand}; ` +
          `they must be equal${balanceHint(supply, demand)}`,
      );
    }
    this.#add(-1, -1, supplied, id);
  }

  build(): Commodities {
    const onlyListedArcs = new Uint8Array(this.count);
    for (const commodity of this.#restricted.view()) onlyListedArcs[commodity] = 1;
    return {
      ids: this.#ids.list ?? "position",
      origin: this.#origin.copy(),
      destination: this.#destination.copy(),
      demand: this.#demand.copy(),
      supplyStart: this.#supplies.starts(this.count),
      supplyNode: this.#supplies.items.copy(),
      supplyAmount: this.#supplyAmount.copy(),
      ownStart: this.#ownArcs.starts(this.count),
      ownArc: this.#ownArcs.items.copy(),
      ownCost: this.#ownCost.copy(),
      ownCapacity: this.#ownCapacity.copy(),
      onlyListedArcs,
    };
  }

  #add(origin: number, destination: number, demand: number, id?: Name): void {
    if (id !== undefined) checkName(this.#mistakes, id);
    if (!this.#ids.add(id)) {
      this.#mistakes.add(
        `two commodities have the id ${quote(id ?? this.count)}; give each its own`,
      );
    }
    checkCount(this.#mistakes, "commodities", this.count);
    this.#origin.push(origin);
    this.#destination.push(destination);
    this.#demand.push(demand);
  }
}

function balanceHint(supply: number, demand: number): string {
  if (supply === 0 || demand === 0) return "; is an amount missing, or a minus sign?";
  return supply > demand ? ", so send any surplus to an extra node over arcs of cost 0" : "";
}

function sortByNode(nodes: Int32Array, amounts: Float64Array): void {
  const amountAt = new Map<number, number>();
  for (let i = 0; i < nodes.length; i++) amountAt.set(nodes[i], amounts[i]);
  nodes.sort();
  for (let i = 0; i < nodes.length; i++) amounts[i] = amountAt.get(nodes[i])!;
}

/** One list of indices per commodity, end to end. Commodities without one cost no time. */
class Lists {
  readonly items: Growable<Int32Array> = integers();
  readonly #start = integers();
  /** For each index, one more than the last commodity that listed it. */
  readonly #listedBy = integers();

  /** Adds to the list of the newest commodity. Gives false if the item was there already. */
  add(commodity: number, item: number): boolean {
    this.startOf(commodity);
    this.items.push(item);
    while (this.#listedBy.length <= item) this.#listedBy.push(0);
    const listedBy = this.#listedBy.data;
    const isNew = listedBy[item] !== commodity + 1;
    listedBy[item] = commodity + 1;
    return isNew;
  }

  startOf(commodity: number): number {
    while (this.#start.length <= commodity) this.#start.push(this.items.length);
    return this.#start.data[commodity];
  }

  /** Where each of `count` lists starts, and where the last ends. */
  starts(count: number): Int32Array {
    const starts = new Int32Array(count + 1);
    starts.set(this.#start.view());
    return starts.fill(this.items.length, this.#start.length);
  }
}
