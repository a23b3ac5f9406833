import type { ProblemBuilder } from "../../model/builder.ts";
import { quote } from "../../model/mistakes.ts";
import { warnOfLookalikes } from "../lookalikes.ts";
import type { ReadOptions } from "../options.ts";
import { knownNode } from "./known_node.ts";
import type { OwnTerms } from "./own_terms.ts";
import type { Role } from "./roles.ts";
import type { Table } from "./table.ts";

/** A row that gives a node an amount, with the sign that it is written with. */
interface Entry {
  row: number;
  node: number;
  amount: number;
}

const AMOUNT_ROLES: Role[] = ["supply", "demand", "amount"];

/** Adds a supply map for each commodity, or a single one if the table names none. */
export function addNodeAmounts(
  builder: ProblemBuilder,
  table: Table,
  ownTerms: OwnTerms,
  options: ReadOptions,
): void {
  const { commodities, mistakes } = builder;
  const roles = AMOUNT_ROLES.filter((role: Role): boolean => table.has(role));
  if (roles.length > 1 && table.has("amount")) {
    const names = roles.map((role: Role): string => quote(table.columnName(role))).join(" and ");
    const fix = `leave one out with --column demands.${roles[0]}=none or demands.amount=none`;
    mistakes.fail(`${names} could each give the amounts; ${fix}`, table.name);
  }
  const entries = readEntries(builder, table, roles);
  mistakes.throwIfAny();
  warnOfLookalikes(table.name, "commodities", [...entries.keys()], options.onNote);
  const sign = supplySign(builder, table, roles, [...entries.values()].flat(), options);
  for (const [id, ofCommodity] of entries) {
    ownTerms.giveTo(id);
    for (const { row, node, amount } of ofCommodity) {
      table.moveTo(row);
      commodities.addSupply(node, sign * amount);
    }
    mistakes.place = (): string => table.name;
    commodities.addMap(id);
  }
}

function readEntries(builder: ProblemBuilder, table: Table, roles: Role[]): Map<string, Entry[]> {
  const entries = new Map<string, Entry[]>();
  for (let row = 0; row < table.rowCount; row++) {
    table.moveTo(row);
    const [first, second = 0] = roles.map((role: Role): number => table.number(role, 0));
    if (roles.length > 1 && Math.min(first, second) < 0) {
      builder.mistakes.add("with a column each for supply and demand, neither can be negative");
    }
    const amount = first - second;
    const node = amount === 0
      ? builder.nodes.find(table.cell("node"))
      : knownNode(builder, table, "node");
    if (node < 0) continue;
    const [x, y] = [table.coordinate("x"), table.coordinate("y")];
    if (Number.isFinite(x + y)) builder.locate(node, x, y);
    if (amount === 0 && table.has("commodity") && table.cell("commodity") === "") continue;
    const id = table.has("commodity") ? table.text("commodity") : "1";
    if (!entries.has(id)) entries.set(id, []);
    if (amount !== 0) entries.get(id)!.push({ row, node, amount });
  }
  return entries;
}

/** 1 if a positive amount is a supply, and -1 if a negative one is. */
function supplySign(
  builder: ProblemBuilder,
  table: Table,
  roles: Role[],
  entries: Entry[],
  { negativeIsSupply, undirected, onNote }: ReadOptions,
): number {
  if (roles.length > 1) return 1;
  if (negativeIsSupply !== undefined) return negativeIsSupply ? -1 : 1;
  const column = quote(table.columnName(roles[0]));
  const settled = (sign: number, reason: string): number => {
    onNote?.(
      `${table.name}: a ${sign > 0 ? "positive" : "negative"} amount is a supply, ${reason}`,
    );
    return sign;
  };
  if (roles[0] !== "amount") return settled(roles[0] === "supply" ? 1 : -1, `as ${column} implies`);

  const [positive, negative] = [1, -1].map((sign: number): boolean =>
    undirected || reachesAllDemands(builder, entries, sign)
  );
  if (entries.length === 0) return 1;
  if (positive && !negative) return settled(1, "as no arcs lead the other way");
  return builder.mistakes.fail(
    `${column} does not say which sign is a supply; add ` +
      (negative && !positive
        ? "--negative-is-supply, which the directions of the arcs suggest"
        : "--positive-is-supply or --negative-is-supply"),
    `${table.name}, line ${table.header.line}`,
  );
}

/** Whether, under that sign, a route leads from some supply to each demand. */
function reachesAllDemands(builder: ProblemBuilder, entries: Entry[], sign: number): boolean {
  const [tail, head] = [builder.tail.view(), builder.head.view()];
  const leaving = Map.groupBy(tail.keys(), (arc: number): number => tail[arc]);
  const reached = new Set<number>();
  for (const { node, amount } of entries) if (sign * amount > 0) reached.add(node);
  for (const node of reached) for (const arc of leaving.get(node) ?? []) reached.add(head[arc]);
  return entries.every(({ node }: Entry): boolean => reached.has(node));
}
