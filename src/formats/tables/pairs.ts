import type { ProblemBuilder } from "../../model/builder.ts";
import type { ReadOptions } from "../options.ts";
import { knownNode } from "./known_node.ts";
import type { OwnTerms } from "./own_terms.ts";
import type { Role } from "./roles.ts";
import type { Table } from "./table.ts";

/** Adds a commodity for each row. Rows of one product are numbered: `rice#1`, `rice#2`. */
export function addPairs(
  builder: ProblemBuilder,
  table: Table,
  ownTerms: OwnTerms,
  { negativeIsSupply }: ReadOptions,
): void {
  if (negativeIsSupply !== undefined) {
    const flag = `--${negativeIsSupply ? "negative" : "positive"}-is-supply`;
    builder.mistakes.fail(`${flag} is for node amounts, but this table has pairs`, table.name);
  }
  const ordinals = productOrdinals(table);
  for (let row = 0; row < table.rowCount; row++) {
    table.moveTo(row);
    const demand = table.number("demand");
    const end = (role: Role): number =>
      demand === 0 ? builder.node(table.text(role)) : knownNode(builder, table, role);
    const [origin, destination] = [end("from"), end("to")];
    const product = table.cell("commodity");
    const id = table.cell("id") || (ordinals[row] ? `${product}#${ordinals[row]}` : product);
    ownTerms.giveTo(product || id || String(row + 1));
    table.moveTo(row);
    builder.commodities.addPair(origin, destination, demand, id || undefined);
  }
}

/** Each row's number among the rows of its product; 0 where it is the only one or has none. */
function productOrdinals(table: Table): Int32Array {
  const ordinals = new Int32Array(table.rowCount);
  const lastRow = new Map<string, number>();
  for (let row = 0; row < table.rowCount; row++) {
    table.moveTo(row);
    const product = table.cell("commodity");
    if (product === "") continue;
    const last = lastRow.get(product);
    if (last !== undefined) ordinals[row] = 1 + (ordinals[last] ||= 1);
    lastRow.set(product, row);
  }
  return ordinals;
}
