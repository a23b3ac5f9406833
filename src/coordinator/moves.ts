import { doubles, integers } from "../model/growable.ts";
import type { Problem } from "../model/problem.ts";

/**
 * Ways to shift flow that keep every demand met: from one path of a pair to another, or round a
 * cycle of a flow block. A move raises some variables and lowers others by the same amount, and
 * with them the loads of some rows. Move m's lists run from `start[2m]`: first what it raises, then
 * from `start[2m + 1]` what it lowers.
 */
export interface Moves {
  /** The change in cost per unit shifted. */
  cost: Float64Array;
  rowStart: Int32Array;
  rows: Int32Array;
  variableStart: Int32Array;
  variables: Int32Array;
  /** By variable: a path's flow, or a commodity's flow on an arc. */
  amount: Float64Array;
  limit: Float64Array;
  /** By move: the net amount that it has shifted. */
  shifted: Float64Array;
}

/** Puts moves together, one at a time. */
export class MoveBuilder {
  readonly #capacity: Float64Array;
  readonly #bundle: Int32Array;
  readonly #cost = doubles();
  readonly #rowStart = integers();
  readonly #rows = integers();
  readonly #variableStart = integers();
  readonly #variables = integers();
  readonly #amount = doubles();
  readonly #limit = doubles();
  // The move under construction. What it both raises and lowers cancels out.
  readonly #netCrossings: Int32Array;
  readonly #crossed = integers();
  readonly #lowered = integers();

  /** `capacity` is by row; unlimited rows are left out of moves. */
  constructor(problem: Problem, capacity: Float64Array) {
    this.#capacity = capacity;
    this.#bundle = problem.arcs.bundle;
    this.#netCrossings = new Int32Array(capacity.length);
    this.clear();
  }

  get count(): number {
    return this.#cost.length;
  }

  get variableCount(): number {
    return this.#amount.length;
  }

  clear(): void {
    this.#cost.length = this.#amount.length = this.#limit.length = 0;
    this.#rowStart.length = this.#rows.length = 0;
    this.#variableStart.length = this.#variables.length = 0;
    this.#rowStart.push(0);
    this.#variableStart.push(0);
  }

  /** Adds a variable that lies between 0 and `limit`, and gives its number. */
  variable(amount: number, limit: number): number {
    this.#amount.push(amount);
    this.#limit.push(limit);
    return this.#amount.length - 1;
  }

  /** The move raises (+1) or lowers (-1) a variable. */
  change(variable: number, sign: number): void {
    (sign > 0 ? this.#variables : this.#lowered).push(variable);
  }

  /** The move raises (+1) or lowers (-1) the flow on an arc. */
  cross(arc: number, sign: number): void {
    this.#crossRow(arc, sign);
    if (this.#bundle[arc] >= 0) this.#crossRow(this.#bundle.length + this.#bundle[arc], sign);
  }

  /** Ends the move. */
  close(cost: number): void {
    this.#cost.push(cost);
    this.#variableStart.push(this.#variables.length);
    this.#variables.append(this.#lowered.data, 0, this.#lowered.length);
    this.#variableStart.push(this.#variables.length);
    this.#listRows(1);
    this.#listRows(-1);
    this.#lowered.length = this.#crossed.length = 0;
  }

  /** The moves so far. They share the builder's storage until it is cleared. */
  build(): Moves {
    return {
      cost: this.#cost.view(),
      rowStart: this.#rowStart.view(),
      rows: this.#rows.view(),
      variableStart: this.#variableStart.view(),
      variables: this.#variables.view(),
      amount: this.#amount.view(),
      limit: this.#limit.view(),
      shifted: new Float64Array(this.count),
    };
  }

  #crossRow(row: number, sign: number): void {
    if (this.#capacity[row] === Infinity) return;
    if (this.#netCrossings[row] === 0) this.#crossed.push(row);
    this.#netCrossings[row] += sign;
  }

  #listRows(sign: number): void {
    const net = this.#netCrossings, { data: crossed, length } = this.#crossed;
    for (let i = 0; i < length; i++) {
      for (const row = crossed[i]; net[row] * sign > 0; net[row] -= sign) this.#rows.push(row);
    }
    this.#rowStart.push(this.#rows.length);
  }
}
