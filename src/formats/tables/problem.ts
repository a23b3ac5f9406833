// A problem in CSV tables: arcs, demands, and perhaps costs and capacities per commodity.

import { ProblemBuilder } from "../../model/builder.ts";
import { InputError } from "../../model/errors.ts";
import { Mistakes, quote } from "../../model/mistakes.ts";
import type { Problem } from "../../model/problem.ts";
import { warnOfLookalikes } from "../lookalikes.ts";
import type { ReadOptions } from "../options.ts";
import { readTextFile, type TextFile } from "../text/text_file.ts";
import { choicesByTable, listed } from "./columns.ts";
import { addNodeAmounts } from "./node_amounts.ts";
import { type DecimalMark, parseNumeral } from "./numerals.ts";
import { OwnTerms } from "./own_terms.ts";
import { addPairs } from "./pairs.ts";
import { warnOfRepeatedArcs } from "./repeats.ts";
import { ARCS, COMMODITY_ARCS, DEMANDS, PAIRS, type TableKind } from "./roles.ts";
import { type MarkSurvey, Table } from "./table.ts";
import { refuseCostPerDistance, warnOfMixedUnits } from "./units.ts";

/** Reads a table of arcs, and the tables that the options name. */
export async function read(file: TextFile, options: ReadOptions): Promise<Problem> {
  const note = options.onNote ?? ((): void => {});
  const builder = new ProblemBuilder(new Mistakes());
  const choices = choicesByTable(options.columns ?? {});
  const table = (text: TextFile, kind: TableKind): Table =>
    new Table(text, kind, choices.get(kind)!, builder.mistakes, note);
  if (options.demands === undefined) {
    throw new InputError(
      `${file.name}: a table of arcs needs a table of pairs or node amounts; add --demands FILE`,
    );
  }
  const arcs = table(file, ARCS);
  const demands = table(await readTextFile(options.demands), DEMANDS);
  const terms = options.commodityArcs === undefined
    ? undefined
    : table(await readTextFile(options.commodityArcs), COMMODITY_ARCS);
  const tables = terms ? [arcs, demands, terms] : [arcs, demands];
  settleMarks(tables, options.decimal, note);
  warnOfMixedUnits(tables, note);
  if (!choices.get(ARCS)!.has("cost")) refuseCostPerDistance(arcs);
  if (terms && !choices.get(COMMODITY_ARCS)!.has("cost")) refuseCostPerDistance(terms);

  const needsCosts = !arcs.has("cost") && choices.get(ARCS)!.get("cost") !== null;
  if (needsCosts && !terms?.has("cost")) noteMissingCosts(arcs, note);
  if (!arcs.has("capacity") && !choices.get(ARCS)!.has("capacity")) {
    note(`warning: ${arcs.name}: all arcs are unlimited; if not, add --column capacity=NAME`);
  }
  addArcs(builder, arcs);
  warnOfLookalikes(arcs.name, "nodes", builder.nodes.list, note);
  // A missing row would make every demand on it seem to be at fault.
  builder.mistakes.throwIfAny();
  warnOfRepeatedArcs(builder, arcs, options.undirected ?? false, note);

  const onlyListed = needsCosts && terms !== undefined && terms.has("cost");
  if (onlyListed) note(`${terms.name}: has the only costs, so a commodity uses just its rows`);
  const ownTerms = new OwnTerms(builder, terms, { onlyListed, undirected: options.undirected });
  if (demands.layout === PAIRS) addPairs(builder, demands, ownTerms, options);
  else addNodeAmounts(builder, demands, ownTerms, options);
  ownTerms.refuseUnused();
  return builder.build();
}

function addArcs(builder: ProblemBuilder, table: Table): void {
  for (let row = 0; row < table.rowCount; row++) {
    table.moveTo(row);
    const tail = builder.node(table.text("from"));
    const head = builder.node(table.text("to"));
    const cost = table.has("cost") ? table.number("cost") : 0;
    const arc = builder.addArc(tail, head, cost, table.capacity(), table.cell("id") || undefined);
    if (table.has("usage")) builder.setUsage(arc, table.number("usage", 0));
  }
}

function noteMissingCosts({ name, header, ignored }: Table, note: (text: string) => void): void {
  if (ignored.length === 0) return note(`warning: ${name}: no cost column, so all costs are 0`);
  throw new InputError(
    `${name}, line ${header.line}: none of ${listed(ignored)} is known as a cost; choose one ` +
      "with --column cost=NAME, or make all costs 0 with --column cost=none",
  );
}

/** `1,234` and `1.234` each have two readings. Other numbers usually tell which is meant. */
function settleMarks(
  tables: Table[],
  given: DecimalMark | undefined,
  note: (text: string) => void,
): void {
  if (given) return tables.forEach((table: Table): unknown => table.mark = given);
  const surveys = tables.map((table: Table): MarkSurvey & { table: Table } => ({
    table,
    ...table.surveyMarks(),
  }));
  for (const { table, proved, unclear } of surveys) {
    table.mark = proved ?? "point";
    if (!unclear) continue;
    const { delimiter } = table.header;
    const others = new Set<DecimalMark>();
    for (const other of surveys) {
      if (other.proved && other.table.header.delimiter === delimiter) others.add(other.proved);
    }
    const reading = (mark: DecimalMark): number => parseNumeral(unclear.cell, mark);
    // Where the comma is the decimal mark, spreadsheets do not separate cells with it.
    if (!proved && others.size === 1) [table.mark] = others;
    else if (!proved && delimiter !== ",") {
      throw new InputError(
        `${unclear.place}: ${quote(unclear.cell)} could be ${reading("point")} or ` +
          `${reading("comma")}; say which with --decimal point or --decimal comma`,
      );
    }
    if (delimiter === "," && table.mark === "point" && !unclear.cell.includes(",")) continue;
    note(
      `${unclear.place}: ${quote(unclear.cell)} is read as ${reading(table.mark)} (see --decimal)`,
    );
  }
}
