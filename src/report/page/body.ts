import { html } from "hono/html";
import type { Problem } from "../../model/problem.ts";
import type { Solution } from "../../model/solution.ts";
import type { Verification } from "../../verify/verify.ts";
import { figure, sizeInWords } from "../../model/figures.ts";
import type { Markup } from "../html/document.ts";
import type { KeyFigure } from "../../explain/verdict_text.ts";
import type { Findings } from "./findings.ts";

/** All that a report's markup is made from. */
export interface Contents {
  title: string;
  /** How the problem was changed as it was read, such as `capacities × 0.5`. */
  adjustments: string[];
  problem: Problem;
  solution: Solution;
  findings: Findings;
  verification: Verification;
  mapNotes: string[];
  listedCount: number;
  /** The script's data, in base64. */
  data: string;
}

/** The report from top to bottom. The script fills in the map, the commodities and the charts. */
export function reportBody(contents: Contents): Markup {
  const { solution: { arcFlow, history }, findings, verification, mapNotes, data } = contents;
  const ranking = html`<section id="findings" class="card">${findings.ranking}</section>`;
  return html`
    <main>
      ${verdictHeader(contents)}
      <div class="overview">${networkSection(mapNotes)} ${arcFlow
        ? commoditySection(contents)
        : ranking}</div>
      ${arcFlow && ranking} ${findings.unmet} ${history.length > 1 && CONVERGENCE} ${checks(
        verification,
      )}
    </main>
    <div id="data" hidden data-packed="${data}"></div>
  `;
}

function verdictHeader({ title, adjustments, problem, solution, findings }: Contents): Markup {
  const size = sizeInWords({
    nodes: problem.nodes.ids.length,
    arcs: problem.arcs.tail.length,
    commodities: problem.commodities.demand.length,
  });
  const tile = ([name, value, note]: KeyFigure): Markup =>
    html`
      <div>
        <dt>${name}</dt>
        <dd class="value">${value}</dd>
        <dd class="note">${note}</dd>
      </div>
    `;
  return html`
    <header>
      <h1>${title}</h1>
      <p class="note">${[size, ...adjustments].join(" · ")}</p>
    </header>
    <section id="verdict" class="card ${solution.verdict.status}">
      <div>
        <h2>${findings.headline}</h2>
        <p>${findings.meaning}</p>
      </div>
      <dl class="figures">${findings.figures.map(tile)}</dl>
    </section>
  `;
}

function networkSection(notes: string[]): Markup {
  return html`
    <section id="network" class="card">
      <h2>Network</h2>
      <div id="map">
        <canvas tabindex="0" role="img" aria-label="The network. Arrow keys move it."></canvas>
        <div class="controls">
          <button type="button" id="show-all" hidden>Clear selection</button>
          <button type="button" id="zoom-in" aria-label="Zoom in">+</button>
          <button type="button" id="zoom-out" aria-label="Zoom out">−</button>
          <button type="button" id="zoom-fit">Fit</button>
        </div>
        <div id="tooltip" hidden></div>
        <noscript>The map, the commodities and the charts need JavaScript.</noscript>
      </div>
      <div id="legend" class="legend"></div>
      <p class="note">
        <span class="on-screen">Drag to move, scroll to zoom, point at an arc for its figures.</span>
        ${notes.join(" ")}
      </p>
    </section>
  `;
}

function commoditySection({ problem, solution, listedCount }: Contents): Markup {
  const total = problem.commodities.demand.length;
  const hint = solution.routing
    ? "Pick one to see its routes."
    : "The solution was written with --detail arcs and has no routes. Pick one to see its ends.";
  const extent = `The report holds the largest ${figure(listedCount)} of ${figure(total)}.`;
  return html`
    <section id="commodities" class="card">
      <h2>Commodities</h2>
      <p class="note">${hint} ${listedCount < total && extent}</p>
      <input id="search" type="search" placeholder="Find by name or place" aria-label="Find">
      <p id="matches" class="note" role="status"></p>
      <div id="choices" class="choices"></div>
      <div id="routes" hidden></div>
    </section>
  `;
}

const CONVERGENCE: Markup = html`
  <section id="convergence" class="card">
    <h2>How the run converged</h2>
    <div class="charts">
      <figure id="bounds-chart"></figure>
      <figure id="errors-chart"></figure>
    </div>
  </section>
`;

function checks({ confirmed, unchecked }: Verification): Markup {
  const item = (sentence: string): Markup => html`<li>${sentence}</li>`;
  return html`
    <footer class="note">
      <p>Before it wrote this report, manyflow rechecked the solution apart from its solver:</p>
      <ul>${confirmed.map(item)}</ul>
      ${unchecked.length > 0 && html`
        <p>Not checked:</p>
        <ul>${unchecked.map(item)}</ul>
      `}
    </footer>
  `;
}
