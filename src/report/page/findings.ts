// What a report says in words and tables, which needs no script to be read.

import { html } from "hono/html";
import type { Problem } from "../../model/problem.ts";
import { rowCapacities } from "../../model/rows.ts";
import type { Objective } from "../../model/settings.ts";
import type { Solution } from "../../model/solution.ts";
import { totalDemand } from "../../model/terminals.ts";
import { bottlenecksOf } from "../../explain/bottlenecks.ts";
import { deliverableOf } from "../../explain/deliverable.ts";
import { count, figure } from "../../model/figures.ts";
import type { Markup } from "../html/document.ts";
import { type Blocked, infeasibilityOf } from "../../explain/infeasibility.ts";
import { rowLabel } from "../../explain/labels.ts";
import { unmetDemandOf } from "../../explain/unmet.ts";
import { headline, type KeyFigure, keyFigures } from "../../explain/verdict_text.ts";
import { meaningOf } from "./meaning.ts";
import { unmetSection } from "./unmet.ts";

/** The parts of a report that differ between a plan and a proof that there is none. */
export interface Findings {
  headline: string;
  meaning: string;
  figures: KeyFigure[];
  /** The rows in `ranking`, in its order. */
  ranked: number[];
  /** If infeasible: the rows to blame. */
  blamed: number[];
  /** The bottlenecks, or the causes of infeasibility. */
  ranking: Markup;
  /** The section on unmet demand, if there is any. */
  unmet?: Markup;
}

const MOST_RANKED = 200;
const MOST_BLOCKED = 50;

const ORDER: Record<Objective, string> = {
  cost: "by the most that one more unit of capacity can save.",
  congestion: "by their share of the blame for the congestion.",
  throughput: "by the most that one more unit of capacity can deliver.",
};

/** What there is to say of a solution. */
export async function findingsOf(problem: Problem, solution: Solution): Promise<Findings> {
  return solution.verdict.status === "infeasible"
    ? await causes(problem, solution)
    : plan(problem, solution);
}

function plan(problem: Problem, solution: Solution): Findings {
  const { verdict } = solution;
  const { rows, columns, cellsOf, meritOf, caveats } = bottlenecksOf(problem, solution);
  const ranked = rows.slice(0, MOST_RANKED);
  const barOf = (row: number): number => meritOf(row) / meritOf(rows[0]);
  const order = ORDER[verdict.objective];
  const unmet = unmetDemandOf(problem, solution);
  // A solution with only arcs tells of unmet demand in its total alone.
  const isAllMet = solution.unmet ? unmet.shortfalls.length === 0 : !verdict.unmet;
  const lead = rows.length === 0 ? "No full arc, bundle or node is known to hold the flow back." : [
    rows.length > ranked.length
      ? `The first ${ranked.length} of ${figure(rows.length)},`
      : "Ranked",
    order,
    ...caveats,
  ].join(" ");
  return {
    headline: headline(verdict),
    meaning: meaningOf(verdict, isAllMet),
    figures: keyFigures(verdict, totalDemand(problem)),
    unmet: unmet.shortfalls.length > 0 ? unmetSection(unmet) : undefined,
    ranked,
    blamed: [],
    ranking: html`
      <h2>Bottlenecks</h2>
      <p class="note">${lead}</p>
      ${rows.length > 0 && rowTable(ranked, columns, cellsOf, barOf)}
    `,
  };
}

async function causes(problem: Problem, solution: Solution): Promise<Findings> {
  const { headline, figures, blame, blocked, advice } = infeasibilityOf(
    problem,
    solution,
    MOST_BLOCKED,
    await deliverableOf(problem, solution.verdict),
  );
  const capacity = rowCapacities(problem);
  const cellsOf = (row: number): string[] => [rowLabel(problem, row), figure(capacity[row])];
  const ranked = blame?.rows ?? [];
  const blamed = [...ranked, ...blocked.flatMap(({ rows }: Blocked): number[] => rows)];
  const unlisted = solution.unroutable.length - blocked.length;
  const ranking = html`
    <h2>Why it does not fit</h2>
    ${blame && html`<p>${blame.lead}</p>`} ${blame && rowTable(ranked, ["Capacity"], cellsOf)}
    ${blocked.length > 0 && html`<div class="choices">${blocked.map(blockedButton)}</div>`}
    ${unlisted > 0 && html`<p>And ${count(unlisted, "other")}.</p>`}
    ${advice.map((sentence: string): Markup => html`<p>${sentence}</p>`)}
  `;
  return {
    headline,
    meaning: meaningOf(solution.verdict, false),
    figures,
    ranked,
    blamed,
    ranking,
  };
}

function blockedButton({ commodity, sentence }: Blocked): Markup {
  return html`<button type="button" data-commodity="${commodity}">${sentence}</button>`;
}

function rowTable(
  rows: number[],
  columns: string[],
  cellsOf: (row: number) => string[],
  barOf?: (row: number) => number,
): Markup {
  const line = (row: number, index: number): Markup => {
    const [label, ...cells] = cellsOf(row);
    return html`
      <tr data-row="${row}" style="--bar: ${Math.round(100 * (barOf?.(row) ?? 0))}%">
        <td><span class="rank">${index + 1}</span></td>
        <td class="name"><button type="button" class="link">${label}</button></td>
        ${cells.map((cell: string): Markup => html`<td class="number">${cell}</td>`)}
      </tr>
    `;
  };
  return html`
    <div class="scroller">
      <table id="ranking">
        <thead>
          <tr>
            <th colspan="2">Bottleneck</th>
            ${columns.map((name: string): Markup => html`<th class="number">${name}</th>`)}
          </tr>
        </thead>
        <tbody>${rows.map(line)}</tbody>
      </table>
    </div>
  `;
}
