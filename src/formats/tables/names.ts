import type { ProblemBuilder } from "../../model/builder.ts";
import { quote } from "../../model/mistakes.ts";
import { suggestion } from "../../model/names.ts";
import type { Role } from "./roles.ts";
import type { Table } from "./table.ts";

/** The node that a cell names, which the table of arcs must have. After a mistake it gives -1. */
export function knownNode({ nodes, mistakes }: ProblemBuilder, table: Table, role: Role): number {
  const name = table.text(role);
  const node = nodes.find(name);
  if (node < 0 && name !== "") {
    mistakes.add(`node ${quote(name)} is on no arc${suggestion(name, nodes.list)}`);
  }
  return node;
}

/** Names are text, so `007` is not `7` and `Lyon` is not `LYON`. Both in one table suggest a slip. */
export function warnOfLookalikes(
  file: string,
  things: string,
  names: Iterable<string>,
  note?: (text: string) => void,
): void {
  const seen = new Map<string, string>();
  for (const name of names) {
    const key = name.normalize("NFKC").toLowerCase().replace(/\s+/g, " ")
      .replace(/^'|^0+(?=\d)|\.0?$/g, "");
    const twin = seen.get(key);
    if (twin !== undefined) {
      return note?.(`warning: ${file}: ${quote(twin)} and ${quote(name)} are different ${things}`);
    }
    seen.set(key, name);
  }
}
