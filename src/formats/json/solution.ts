import { quote } from "../../model/mistakes.ts";
import { Labels, type Name, Names } from "../../model/names.ts";
import type { Problem } from "../../model/problem.ts";
import { rowId, rowLoads } from "../../model/rows.ts";
import type { Milestone, Routing, Solution, Verdict } from "../../model/solution.ts";
import { VERDICT_FIELDS } from "../solution_document.ts";
import type { JsonCursor } from "./cursor.ts";
import { checkVersion } from "./fields.ts";
import { mismatch } from "./mismatch.ts";
import { CommodityFinder, readRouting } from "./routing.ts";

const LISTS = ["arcs", "bundles", "commodities", "bottlenecks", "unroutable", "history"];
const SOLUTION_FIELDS = [...VERDICT_FIELDS, ...LISTS, "formatVersion"];
const ROW_FIELDS = ["id", "from", "to", "flow", "price"];
const MILESTONE_FIELDS = ["round", "cost", "lowerBound", "overload"];

const REASONS: Record<string, (string | undefined)[]> = {
  solved: [undefined],
  infeasible: ["capacity", "budget", "unroutable"],
  stopped: ["time-limit", "round-limit", "interrupted", "cancelled", "stalled"],
};

/** How far a bundle's flow may be from the sum over its arcs, as a share of that sum. */
const ROUNDING = 1e-7;

/** Reads the solution at the cursor. Fields that it does not know are skipped. */
export function readJsonSolution(json: JsonCursor, problem: Problem): Solution {
  json.placeMistakes();
  return new SolutionReader(json, problem).read();
}

class SolutionReader {
  readonly #json: JsonCursor;
  readonly #problem: Problem;
  readonly #arcs: Labels;
  readonly #commodities: CommodityFinder;
  // One entry per arc and then per bundle; NaN until it is read.
  readonly #flow: Float64Array;
  readonly #prices: Float64Array;

  constructor(json: JsonCursor, problem: Problem) {
    const { arcs, bundles } = problem;
    this.#json = json;
    this.#problem = problem;
    this.#arcs = Labels.of(arcs.ids, arcs.tail.length);
    this.#commodities = new CommodityFinder(problem);
    this.#flow = new Float64Array(arcs.tail.length + bundles.ids.length).fill(NaN);
    this.#prices = this.#flow.slice();
  }

  read(): Solution {
    const json = this.#json;
    const arcCount = this.#arcs.count;
    const values: Record<string, unknown> = {};
    let routing: Routing | null = null;
    let history: Milestone[] = [];
    let bottlenecks: Name[] = [];
    let unroutable: Name[] = [];
    if (!json.enterObject()) json.mistakes.throwIfAny();
    for (let key; (key = json.nextKey(SOLUTION_FIELDS)) !== null;) {
      if (json.acceptNull()) continue;
      if (key === "arcs") this.#readRows("arcs", 0, arcCount);
      else if (key === "bundles") this.#readRows("bundles", arcCount, this.#flow.length);
      else if (key === "commodities") routing = readRouting(json, this.#arcs, this.#commodities);
      else if (key === "history") history = readList(json, (): Milestone => readMilestone(json));
      else if (key === "bottlenecks") bottlenecks = readList(json, (): Name => json.name());
      else if (key === "unroutable") unroutable = readList(json, (): Name => json.name());
      else if (key === "formatVersion") checkVersion(json);
      else if (SOLUTION_FIELDS.includes(key)) values[key] = readVerdictField(json, key);
      else json.skip();
    }
    const verdict = this.#verdict(values);
    return {
      verdict,
      prices: this.#checkedPrices(verdict),
      arcFlow: this.#checkedFlow(verdict, routing),
      routing: verdict.status === "infeasible" ? null : routing,
      bottlenecks: this.#rowsNamed(bottlenecks),
      unroutable: Int32Array.from(unroutable, (id: Name): number => {
        const commodity = this.#commodities.find(id);
        return commodity >= 0 ? commodity : this.#fail(`there is no commodity ${quote(id)}`);
      }),
      history,
    };
  }

  #readRows(list: string, first: number, end: number): void {
    const json = this.#json;
    if (!json.enterList()) return;
    let row = first;
    for (; json.nextItem(); row++) {
      if (row === end) mismatch(json, `the problem has only ${end - first} ${list}`);
      if (json.enterObject()) this.#readRow(row);
    }
    if (row < end) mismatch(json, `there are ${row - first}, but the problem has ${end - first}`);
  }

  #readRow(row: number): void {
    const json = this.#json;
    const { nodes, arcs } = this.#problem;
    const isArc = row < this.#arcs.count;
    let hasId = false;
    for (let key; (key = json.nextKey(ROW_FIELDS)) !== null;) {
      if (key === "id") hasId = this.#expect(rowId(this.#problem, row));
      else if (key === "from" && isArc) this.#expect(nodes.ids[arcs.tail[row]]);
      else if (key === "to" && isArc) this.#expect(nodes.ids[arcs.head[row]]);
      else if (key === "flow") this.#flow[row] = json.acceptNull() ? NaN : json.number();
      else if (key === "price") this.#prices[row] = json.acceptNull() ? NaN : json.number();
      else json.skip();
    }
    if (!hasId) mismatch(json, "the id is missing");
  }

  #expect(expected: string): true {
    const found = String(this.#json.name());
    if (found === expected) return true;
    return mismatch(this.#json, `found ${quote(found)}, but the problem has ${quote(expected)}`);
  }

  #verdict(values: Record<string, unknown>): Verdict {
    const { mistakes, document } = this.#json;
    const verdict = {
      objective: "congestion" in values ? "congestion" : "cost",
      strict: false,
      cost: null,
      lowerBound: null,
      gap: null,
      overload: null,
      rounds: 0,
      blockSolves: 0,
      seconds: 0,
      ...values,
    } as Verdict;
    const { status, reason, objective, epsilon } = verdict;
    if (status === undefined) mistakes.fail('this is no solution: it has no "status"', document);
    if (!Object.hasOwn(REASONS, status)) this.#fail(`there is no status ${quote(status)}`);
    if (!REASONS[status].includes(reason)) {
      this.#fail(
        `the status "${status}" ${
          reason ? `cannot have the reason ${quote(reason)}` : "needs a reason"
        }`,
      );
    }
    if (objective !== "cost" && objective !== "congestion") {
      this.#fail(`there is no objective ${quote(objective)}`);
    }
    if (epsilon === undefined) this.#fail('"epsilon" is missing');
    mistakes.throwIfAny();
    return verdict;
  }

  #checkedPrices({ reason }: Verdict): Float64Array {
    const prices = this.#prices;
    if (reason === "unroutable" && prices.every(Number.isNaN)) return prices.fill(0);
    const row = prices.findIndex(Number.isNaN);
    return row < 0 ? prices : this.#fail(`${this.#describe(row)} has no price`);
  }

  #checkedFlow({ status }: Verdict, routing: Routing | null): Float64Array | null {
    const flow = this.#flow;
    if (status === "infeasible") {
      if (routing?.flow.length || flow.some(Boolean)) this.#fail("an infeasible answer has flows");
      return null;
    }
    const arcFlow = flow.slice(0, this.#arcs.count);
    rowLoads(this.#problem, arcFlow).forEach((load: number, row: number): void => {
      if (Number.isNaN(flow[row])) this.#fail(`${this.#describe(row)} has no flow`);
      if (Math.abs(flow[row] - load) > ROUNDING * Math.abs(load)) {
        this.#fail(`${this.#describe(row)} has flow ${flow[row]}, but its arcs carry ${load}`);
      }
    });
    return arcFlow;
  }

  /** An arc and a bundle may share an id. It then means the one that has a price and is not taken. */
  #rowsNamed(ids: Name[]): Int32Array {
    const bundles = Names.of(ids.length > 0 ? this.#problem.bundles.ids : []);
    const taken = new Set<number>();
    return Int32Array.from(ids, (id: Name): number => {
      const [arc, bundle] = [this.#arcs.find(id), bundles.find(id)];
      if (arc < 0 && bundle < 0) this.#fail(`the bottleneck ${quote(id)} is no arc or bundle`);
      const isArc = bundle < 0 || (arc >= 0 && this.#prices[arc] > 0 && !taken.has(arc));
      const row = isArc ? arc : this.#arcs.count + bundle;
      taken.add(row);
      return row;
    });
  }

  #describe(row: number): string {
    return `${row < this.#arcs.count ? "arc" : "bundle"} ${quote(rowId(this.#problem, row))}`;
  }

  #fail(cause: string): never {
    return mismatch(this.#json, cause, this.#json.document);
  }
}

function readVerdictField(json: JsonCursor, key: string): string | boolean | number {
  if (key === "status" || key === "reason" || key === "objective") return json.text();
  return key === "strict" ? json.boolean() : json.number();
}

function readMilestone(json: JsonCursor): Milestone {
  const milestone = { round: 0, cost: NaN, lowerBound: -Infinity, overload: Infinity };
  if (!json.enterObject()) return milestone;
  for (let key; (key = json.nextKey(MILESTONE_FIELDS)) !== null;) {
    if (!MILESTONE_FIELDS.includes(key)) json.skip();
    else if (!json.acceptNull()) milestone[key as keyof Milestone] = json.number();
  }
  return milestone;
}

function readList<T>(json: JsonCursor, readItem: () => T): T[] {
  const items: T[] = [];
  if (json.enterList()) { while (json.nextItem()) items.push(readItem()); }
  return items;
}
