import type { ProblemBuilder } from "../../model/builder.ts";
import { quote } from "../../model/mistakes.ts";
import { suggestion } from "../../model/names.ts";
import { knownNode } from "./known_node.ts";
import type { Table } from "./table.ts";

interface Rules {
  /** Whether a commodity may use only the arcs that it has rows for. */
  onlyListed: boolean;
  /** Whether a row may name a link's ends in either order. */
  undirected?: boolean;
}

/** The table of costs and capacities per commodity, if there is one. */
export class OwnTerms {
  readonly #builder: ProblemBuilder;
  readonly #table: Table | undefined;
  readonly #rules: Rules;
  readonly #rowsOf = new Map<string, number[]>();
  readonly #served = new Set<string>();
  readonly #terms: { arc: number; cost: number; capacity: number }[] = [];
  #arcsByEnds: Map<number, number[]> | undefined;

  constructor(builder: ProblemBuilder, table: Table | undefined, rules: Rules) {
    this.#builder = builder;
    this.#table = table;
    this.#rules = rules;
    for (let row = 0; table && row < table.rowCount; row++) {
      table.moveTo(row);
      const commodity = table.text("commodity");
      const arc = table.has("arc") ? this.#arcById(table) : this.#arcByEnds(table);
      if (arc < 0) continue;
      const cost = table.number("cost", rules.onlyListed ? undefined : builder.cost.data[arc]);
      this.#terms[row] = { arc, cost, capacity: table.capacity() };
      if (!this.#rowsOf.has(commodity)) this.#rowsOf.set(commodity, []);
      this.#rowsOf.get(commodity)!.push(row);
    }
    builder.mistakes.throwIfAny();
  }

  /** Gives the next commodity the terms that the table has under that name. */
  giveTo(name: string): void {
    const table = this.#table;
    if (!table) return;
    const { commodities, mistakes } = this.#builder;
    const rows = this.#rowsOf.get(name) ?? [];
    if (this.#rules.onlyListed) {
      commodities.restrictToOwnArcs();
      if (rows.length === 0 && !this.#served.has(name)) {
        mistakes.add(`commodity ${quote(name)} has no rows, and so no costs`, table.name);
      }
    }
    this.#served.add(name);
    for (const row of rows) {
      const { arc, cost, capacity } = this.#terms[row];
      table.moveTo(row);
      commodities.addOwnArc(arc, cost, capacity);
    }
  }

  /** Rows for a commodity without demands are most likely misspelt. */
  refuseUnused(): void {
    for (const [name, rows] of this.#rowsOf) {
      if (this.#served.has(name)) continue;
      this.#table!.moveTo(rows[0]);
      const hint = suggestion(name, [...this.#served]);
      this.#builder.mistakes.add(`commodity ${quote(name)} is not in the table of demands${hint}`);
    }
  }

  #arcById(table: Table): number {
    const { arcs, mistakes } = this.#builder;
    const id = table.cell("arc");
    const arc = arcs.find(id);
    if (arc < 0) mistakes.add(`there is no arc ${quote(id)}${suggestion(id, arcs.list)}`);
    return arc;
  }

  #arcByEnds(table: Table): number {
    const builder = this.#builder;
    const [from, to] = [knownNode(builder, table, "from"), knownNode(builder, table, "to")];
    if (from < 0 || to < 0) return -1;
    const key = (a: number, b: number): number =>
      this.#rules.undirected && a > b ? key(b, a) : a * builder.nodes.list.length + b;
    this.#arcsByEnds ??= Map.groupBy(
      builder.tail.view().keys(),
      (arc: number): number => key(builder.tail.data[arc], builder.head.data[arc]),
    );
    const arcs = this.#arcsByEnds.get(key(from, to)) ?? [];
    if (arcs.length === 1) return arcs[0];
    const ends = `from ${quote(table.cell("from"))} to ${quote(table.cell("to"))}`;
    builder.mistakes.add(
      arcs.length === 0
        ? `there is no arc ${ends}`
        : `${arcs.length} arcs lead ${ends}; name the one that is meant in a column "arc"`,
    );
    return -1;
  }
}
