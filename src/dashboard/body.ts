import { html } from "hono/html";
import type { Markup } from "../report/html/document.ts";

/** Where Bull Board is mounted. */
export const QUEUES_PATH = "/queues";

/** The dashboard before its script has filled it in. */
export const DASHBOARD_BODY: Markup = html`
  <main>
    <header>
      <h1>manyflow</h1>
      <span id="redis" class="note"></span>
      <a href="${QUEUES_PATH}">Raw queues</a>
    </header>
    <noscript>The dashboard needs JavaScript.</noscript>
    <div id="alerts" role="alert" hidden></div>
    <section id="detail" class="card" hidden>
      <h2></h2>
      <p id="about" class="note"></p>
      <p id="outcome"></p>
      <div class="charts">
        <figure id="errors-chart"></figure>
        <figure id="bounds-chart"></figure>
      </div>
      <div id="shards" hidden>
        <h3></h3>
        <div class="cells" aria-hidden="true"></div>
        <div class="legend"></div>
        <p id="advice"></p>
      </div>
    </section>
    <section id="runs" class="card">
      <h2>Runs</h2>
      <p class="note"></p>
      <div class="scroller">
        <table></table>
      </div>
    </section>
    <section id="members" class="card">
      <h2>Workers and coordinators</h2>
      <p class="note"></p>
      <div class="scroller">
        <table></table>
      </div>
    </section>
  </main>
`;
