import type { ProblemBuilder } from "../../model/builder.ts";
import type { Table } from "./table.ts";

/** Parallel arcs are allowed, but one that is just like another more often doubles it by mistake. */
export function warnOfRepeatedArcs(
  { tail, head, cost, capacity, nodes }: ProblemBuilder,
  table: Table,
  undirected: boolean,
  note: (text: string) => void,
): void {
  const latest = new Map<number, number>();
  for (let arc = 0; arc < tail.length; arc++) {
    if (capacity.data[arc] === Infinity) continue;
    const from = tail.data[arc], to = head.data[arc], count = nodes.list.length;
    const ends = undirected && from > to ? to * count + from : from * count + to;
    const twin = latest.get(ends);
    latest.set(ends, arc);
    if (twin === undefined || cost.data[twin] !== cost.data[arc]) continue;
    if (capacity.data[twin] !== capacity.data[arc]) continue;
    return note(
      `warning: ${table.name}, line ${table.lineOf(arc)}: this ${undirected ? "link" : "arc"} ` +
        `repeats line ${table.lineOf(twin)}, so their capacities add up`,
    );
  }
}
