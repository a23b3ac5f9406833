import type { Forest } from "../blocks/task.ts";
import { Growable, integers } from "../model/growable.ts";

/** The arcs of all stored paths. A path is known by the step at which it ends. */
export class PathForest {
  readonly #previous: Growable<Int32Array>;
  readonly #arc: Growable<Int32Array>;
  #scratch = new Float64Array(0);

  constructor({ previous, arc }: Forest) {
    this.#previous = new Growable(previous);
    this.#arc = new Growable(arc);
    this.#previous.length = this.#arc.length = arc.length;
  }

  get size(): number {
    return this.#arc.length;
  }

  /** Valid until the forest changes. */
  get steps(): Forest {
    return { previous: this.#previous.view(), arc: this.#arc.view() };
  }

  reserve(steps: number): void {
    this.#previous.reserve(steps);
    this.#arc.reserve(steps);
  }

  /** Adds another forest, and gives the number by which its steps have moved. */
  graft({ previous, arc }: Forest): number {
    const offset = this.size - 1;
    this.reserve(arc.length);
    const ownPrevious = this.#previous.data;
    for (let step = 1; step < arc.length; step++) {
      ownPrevious[offset + step] = previous[step] === 0 ? 0 : offset + previous[step];
    }
    this.#arc.data.set(arc.subarray(1), offset + 1);
    this.#previous.length = this.#arc.length = offset + arc.length;
    return offset;
  }

  /**
   * By step: the length of the path that ends there, in this forest or the one given. Valid until
   * the next call of any method.
   */
  lengths(arcLength: Float64Array, { previous, arc }: Forest = this.steps): Float64Array {
    const length = this.#perStep();
    length[0] = 0;
    for (let step = 1; step < arc.length; step++) {
      length[step] = length[previous[step]] + arcLength[arc[step]];
    }
    return length;
  }

  /** Adds the flows of the paths that end at `ends` to the arcs that they use. */
  spread(ends: Int32Array, flows: Float64Array, arcFlow: Float64Array): void {
    const { previous, arc } = this.steps;
    const through = this.#perStep().fill(0);
    for (let path = 0; path < ends.length; path++) through[ends[path]] += flows[path];
    for (let step = arc.length - 1; step > 0; step--) {
      if (through[step] === 0) continue;
      through[previous[step]] += through[step];
      arcFlow[arc[step]] += through[step];
    }
  }

  /** The forest with only the chosen arcs, and where the paths that end at `ends` end in it. */
  abridge(isChosen: Uint8Array, ends: Int32Array): { forest: Forest; ends: Int32Array } {
    const { previous, arc } = this.steps;
    const stepOf = new Int32Array(this.#perStep().buffer, 0, arc.length);
    const shortPrevious = integers(), shortArc = integers();
    stepOf[0] = 0;
    shortPrevious.push(0);
    shortArc.push(0);
    for (let step = 1; step < arc.length; step++) {
      stepOf[step] = stepOf[previous[step]];
      if (isChosen[arc[step]] === 0) continue;
      shortPrevious.push(stepOf[step]);
      stepOf[step] = shortArc.length;
      shortArc.push(arc[step]);
    }
    const shortEnds = new Int32Array(ends.length);
    for (let path = 0; path < ends.length; path++) shortEnds[path] = stepOf[ends[path]];
    return { forest: { previous: shortPrevious.view(), arc: shortArc.view() }, ends: shortEnds };
  }

  /** Drops every step that leads to none of `ends`, and renumbers those in place. */
  prune(ends: Int32Array): void {
    const { previous, arc } = this.steps;
    const renumbered = new Int32Array(this.#perStep().buffer, 0, arc.length).fill(0);
    for (let path = 0; path < ends.length; path++) renumbered[ends[path]] = 1;
    for (let step = arc.length - 1; step > 0; step--) {
      renumbered[previous[step]] |= renumbered[step];
    }
    renumbered[0] = 0;
    let size = 1;
    for (let step = 1; step < arc.length; step++) {
      if (renumbered[step] === 0) continue;
      previous[size] = renumbered[previous[step]];
      arc[size] = arc[step];
      renumbered[step] = size++;
    }
    for (let path = 0; path < ends.length; path++) ends[path] = renumbered[ends[path]];
    this.#previous.length = this.#arc.length = size;
  }

  #perStep(): Float64Array {
    if (this.#scratch.length < this.size) this.#scratch = new Float64Array(this.#arc.data.length);
    return this.#scratch.subarray(0, this.size);
  }
}
