import { html } from "hono/html";
import type { Shortfall } from "../../model/shortfalls.ts";
import { figure } from "../../model/figures.ts";
import type { UnmetDemand } from "../../explain/unmet.ts";
import type { Markup } from "../html/document.ts";

const MOST_LISTED = 200;

/** The section that lists unmet demand by commodity and place. */
export function unmetSection({ shortfalls, columns, cellsOf }: UnmetDemand): Markup {
  const [at, ...amounts] = columns;
  const line = (shortfall: Shortfall): Markup => {
    const [commodity, node, ...numbers] = cellsOf(shortfall);
    return html`
      <tr>
        <td class="name">${commodity}</td>
        <td class="name">${node}</td>
        ${numbers.map((cell: string): Markup => html`<td class="number">${cell}</td>`)}
      </tr>
    `;
  };
  const extent = shortfalls.length > MOST_LISTED
    ? `The largest ${MOST_LISTED} of ${figure(shortfalls.length)}.`
    : "The largest first.";
  return html`
    <section id="unmet" class="card">
      <h2>Unmet demand</h2>
      <p class="note">${extent}</p>
      <div class="scroller">
        <table>
          <thead>
            <tr>
              <th>Commodity</th>
              <th>${at}</th>
              ${amounts.map((name: string): Markup => html`<th class="number">${name}</th>`)}
            </tr>
          </thead>
          <tbody>${shortfalls.slice(0, MOST_LISTED).map(line)}</tbody>
        </table>
      </div>
    </section>
  `;
}
