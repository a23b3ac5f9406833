import { CommoditiesBuilder } from "./builder_commodities.ts";
import { checkCapacity, checkCount, checkName, checkNumber } from "./checks.ts";
import { doubles, type Growable, integers } from "./growable.ts";
import { type Mistakes, quote } from "./mistakes.ts";
import { Labels, type Name, Names } from "./names.ts";
import type { Nodes, Problem } from "./problem.ts";

/**
 * Gathers a problem piece by piece and checks each piece, the same way for every format. A mistake
 * is noted at the place that the reader has reached, and `build` throws them all.
 */
export class ProblemBuilder {
  readonly mistakes: Mistakes;
  readonly nodes = new Names();
  readonly arcs = new Labels();
  readonly bundles = new Names();
  readonly commodities: CommoditiesBuilder;

  readonly tail = integers();
  readonly head = integers();
  readonly cost = doubles();
  readonly capacity = doubles();
  readonly bundle = integers();
  readonly #bundleCapacity = doubles();
  readonly #closed = integers();

  // These stay empty in most problems, and otherwise end at the last entry that was set.
  readonly #usage = doubles();
  readonly #x = doubles();
  readonly #y = doubles();

  constructor(mistakes: Mistakes) {
    this.mistakes = mistakes;
    this.commodities = new CommoditiesBuilder(mistakes, this.nodes, this.arcs);
  }

  /** The node of that name, which is added if it is new. */
  node(name: Name): number {
    const known = this.nodes.find(name);
    if (known >= 0) return known;
    checkName(this.mistakes, name);
    checkCount(this.mistakes, "nodes", this.nodes.list.length + 1);
    return this.nodes.add(name);
  }

  /** Lets commodities start or end at the node, but not pass through it. */
  close(node: number): void {
    this.#closed.push(node);
  }

  /** Gives a node its coordinates; NaN for one that is missing. */
  locate(node: number, x: number, y: number): void {
    padded(this.#x, node + 1, NaN)[node] = x;
    padded(this.#y, node + 1, NaN)[node] = y;
  }

  /** Adds an arc, in no bundle, and gives its index. */
  addArc(tail: number, head: number, cost: number, capacity: number, id?: Name): number {
    const { mistakes, arcs } = this;
    if (id !== undefined) checkName(mistakes, id);
    if (!arcs.add(id)) {
      mistakes.add(`two arcs have the id ${quote(id ?? arcs.count)}; give each its own`);
    }
    checkCount(mistakes, "arcs", arcs.count);
    this.tail.push(tail);
    this.head.push(head);
    this.cost.push(checkNumber(mistakes, "cost", cost));
    this.capacity.push(checkCapacity(mistakes, capacity));
    this.bundle.push(-1);
    return arcs.count - 1;
  }

  setUsage(arc: number, usage: number): void {
    if (usage < 0) this.mistakes.add(`the usage is ${usage}; it cannot be negative`);
    padded(this.#usage, arc + 1, 0)[arc] = checkNumber(this.mistakes, "usage", usage);
  }

  /** Adds a bundle and gives its index. */
  addBundle(id: Name, capacity: number): number {
    const { mistakes, bundles } = this;
    checkName(mistakes, id);
    checkCount(mistakes, "bundles", bundles.list.length + 1);
    if (bundles.find(id) >= 0) {
      mistakes.add(`two bundles have the id ${quote(id)}; give each its own`);
    }
    this.#bundleCapacity.push(checkCapacity(mistakes, capacity));
    return bundles.add(id);
  }

  /** The problem. Throws the mistakes, if there were any. */
  build(): Problem {
    this.mistakes.throwIfAny();
    const hasUsage = this.#usage.length > 0;
    return {
      nodes: this.#buildNodes(),
      arcs: {
        ids: this.arcs.list,
        tail: this.tail.copy(),
        head: this.head.copy(),
        cost: this.cost.copy(),
        capacity: this.capacity.copy(),
        bundle: this.bundle.copy(),
        usage: padded(this.#usage, hasUsage ? this.arcs.count : 0, 0).slice(),
      },
      bundles: { ids: this.bundles.list, capacity: this.#bundleCapacity.copy() },
      commodities: this.commodities.build(),
    };
  }

  #buildNodes(): Nodes {
    const ids = this.nodes.list;
    const closed = new Uint8Array(ids.length);
    for (const node of this.#closed.view()) closed[node] = 1;
    const located = this.#x.length > 0 ? ids.length : 0;
    const x = padded(this.#x, located, NaN).slice();
    const y = padded(this.#y, located, NaN).slice();
    return { ids, closed, x, y };
  }
}

/** The list's entries, once it has been filled up to the length. */
function padded(list: Growable<Float64Array>, length: number, filler: number): Float64Array {
  while (list.length < length) list.push(filler);
  return list.view();
}
