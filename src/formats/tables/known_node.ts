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
