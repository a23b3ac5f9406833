// The format of the Transportation Networks collection: NAME_net, NAME_trips and NAME_node.

import { ProblemBuilder } from "../model/builder.ts";
import { InputError } from "../model/errors.ts";
import { integers } from "../model/growable.ts";
import { Mistakes, quote } from "../model/mistakes.ts";
import type { Problem } from "../model/problem.ts";
import type { ReadOptions } from "./options.ts";
import { exists } from "./text/read_bytes.ts";
import { END, Scanner } from "./text/scanner.ts";
import { readTextFile, type TextFile } from "./text/text_file.ts";

const [TAB, COLON, SEMICOLON, OPEN_KEY, LOWER_O, COMMENT] = [9, 58, 59, 60, 111, 126];

const LINK_COLUMNS = ["tail", "head", "capacity", "length", "free-flow time"];

/** The number of fields in a link's row, by the collection's standard. */
const FULL_ROW = 10;

/** Reads a net file, with the trips file and any node file that lie beside it. */
export async function read(net: TextFile, options: ReadOptions): Promise<Problem> {
  const builder = new ProblemBuilder(new Mistakes());
  const links = new Scanner(net, builder.mistakes, ";");
  const header = readMetadata(links, builder.mistakes);
  if (header.has("TOTAL OD FLOW") && !header.has("NUMBER OF LINKS")) {
    throw new InputError(`${net.name}: this holds the trips; name the _net file beside it instead`);
  }
  readLinks(links, builder, header.get("NUMBER OF LINKS"));

  const tripsPath = options.demands ?? companion(net.name, "trips");
  if (tripsPath === undefined) {
    throw new InputError(
      `${net.name}: NAME_net.tntp needs NAME_trips.tntp beside it, or name the trips with --demands`,
    );
  }
  readTrips(await readTextFile(tripsPath), builder, header.get("NUMBER OF NODES") ?? 0, options);

  const firstThru = header.get("FIRST THRU NODE") ?? 0;
  builder.nodes.list.forEach((id: string, node: number): void => {
    if (Number(id) < firstThru && id !== "0") builder.close(node);
  });
  const nodePath = companion(net.name, "node") ?? companion(net.name, "nodes");
  if (nodePath !== undefined) await readCoordinates(nodePath, builder, options);
  const problem = builder.build();
  problem.commodities.ids = "ends";
  return problem;
}

/** The file beside the net file that has another word in place of "net", gzipped or not. */
function companion(netPath: string, word: string): string | undefined {
  const parts = netPath.match(/^(.*[_./\\-]|)net([^/\\]*?)(\.gz)?$/is);
  if (!parts) return undefined;
  return [word, word[0].toUpperCase() + word.slice(1), word.toUpperCase()]
    .map((spelling: string): string => parts[1] + spelling + parts[2])
    .flatMap((path: string): string[] => parts[3] ? [`${path}.gz`, path] : [path, `${path}.gz`])
    .find(exists);
}

/** The numbers among the `<KEY> value` lines that open a file. */
function readMetadata(text: Scanner, mistakes: Mistakes): Map<string, number> {
  const values = new Map<string, number>();
  while (text.peekPast(COMMENT) === OPEN_KEY) {
    const [, words = "", value = ""] = text.line().match(/^<([^>]*)>\s*([^\s~]*)/) ?? [];
    const key = words.trim().toUpperCase().replace(/\s+/g, " ");
    if (key === "END OF METADATA") return values;
    if (!/^(NUMBER OF (LINKS|NODES)|FIRST THRU NODE|TOTAL OD FLOW)$/.test(key)) continue;
    if (value !== "" && Number(value) >= 0) values.set(key, Number(value));
    else mistakes.add(`<${key}> is ${quote(value)}; it must be a number`);
  }
  return mistakes.fail("expected <END OF METADATA> before this");
}

function readLinks(text: Scanner, builder: ProblemBuilder, promised?: number): void {
  const { mistakes } = builder;
  let rows = 0;
  for (; text.peekPast(COMMENT) !== END; text.skipLine(), rows++) {
    const empty = emptyColumn(text);
    if (empty !== undefined) {
      mistakes.add(`the link's ${empty} is empty; fill it in`);
      continue;
    }
    const tail = builder.node(text.whole("link's tail", 0));
    const head = builder.node(text.whole("link's head", 0));
    const capacity = text.number("link's capacity");
    if (text.hasWord()) text.skipWord();
    const time = text.number("link's free-flow time");
    // A link that takes forever is closed.
    if (time === Infinity) builder.addArc(tail, head, 0, 0);
    else builder.addArc(tail, head, time, capacity);
  }
  if (promised !== undefined && promised !== rows) {
    mistakes.add(`the file has ${rows} links, but <NUMBER OF LINKS> is ${promised}`);
  }
}

/**
 * The first column we need that is empty in the row that starts here. Two tabs in a row may also be
 * mere alignment, so they count only in a row that is short of fields.
 */
function emptyColumn(text: Scanner): string | undefined {
  const { bytes, at: start } = text;
  let fields = 0;
  let empty: string | undefined;
  while (bytes[text.at] !== SEMICOLON && (fields < LINK_COLUMNS.length - 1 || empty)) {
    text.skipWord();
    fields++;
    const gap = text.at;
    if (!text.hasWord()) break;
    let tabs = 0;
    for (let at = gap; at < text.at; at++) if (bytes[at] === TAB) tabs++;
    if (tabs > 1) empty ??= LINK_COLUMNS[fields];
  }
  text.at = start;
  return fields < FULL_ROW ? empty : undefined;
}

function readTrips(
  file: TextFile,
  builder: ProblemBuilder,
  nodeCount: number,
  { onNote }: ReadOptions,
): void {
  const text = new Scanner(file, builder.mistakes, ":;");
  const promised = readMetadata(text, builder.mistakes).get("TOTAL OD FLOW");
  const trips = new TripsReader(text, builder, nodeCount);
  while (text.peekPast(COMMENT) !== END) trips.readOrigin();
  if (promised !== undefined && Math.abs(trips.total - promised) > 1e-4 * promised + 0.5) {
    onNote?.(
      `warning: ${file.name}: the trips sum to ${Number(trips.total.toPrecision(12))}, ` +
        `but <TOTAL OD FLOW> is ${promised}; is the file cut short?`,
    );
  }
}

class TripsReader {
  total = 0;
  readonly #text: Scanner;
  readonly #builder: ProblemBuilder;
  readonly #nodeCount: number;
  readonly #origins = new Set<number>();
  /** For each node, the number of origins that had been read when it was last a destination. */
  readonly #lastReached = integers();

  constructor(text: Scanner, builder: ProblemBuilder, nodeCount: number) {
    this.#text = text;
    this.#builder = builder;
    this.#nodeCount = nodeCount;
  }

  /** Reads `Origin o` and its entries. Zeros and trips within a zone use no link, and are dropped. */
  readOrigin(): void {
    const text = this.#text;
    const { mistakes, commodities } = this.#builder;
    const word = text.word();
    if (word.toLowerCase() !== "origin") mistakes.fail(`expected "Origin", found ${quote(word)}`);
    const from = text.whole("origin", 0);
    if (this.#origins.has(from)) mistakes.fail(`origin ${from} occurs twice; merge its trips`);
    this.#origins.add(from);
    let origin = -1;
    for (let next; (next = text.peekPast(COMMENT)) !== END && (next | 32) !== LOWER_O;) {
      const to = text.whole("destination", 0);
      if (!text.accept(COLON)) mistakes.fail(`expected a colon after destination ${to}`);
      const amount = text.number("number of trips");
      text.accept(SEMICOLON);
      this.total += amount;
      if (amount === 0 || to === from) continue;
      if (origin < 0) origin = this.#zone(from);
      commodities.addPair(origin, this.#destination(to), amount);
    }
  }

  #destination(id: number): number {
    const node = this.#zone(id);
    const lastReached = this.#lastReached;
    while (lastReached.length <= node) lastReached.push(0);
    if (lastReached.data[node] === this.#origins.size) {
      this.#builder.mistakes.add(`destination ${id} occurs twice for one origin; keep one`);
    }
    lastReached.data[node] = this.#origins.size;
    return node;
  }

  #zone(id: number): number {
    const builder = this.#builder;
    const node = builder.nodes.find(id);
    if (node >= 0) return node;
    if (id > this.#nodeCount) builder.mistakes.add(`zone ${id} is on no link of the net file`);
    return builder.node(id);
  }
}

/** Coordinates serve only for drawing, so a faulty node file is no reason to refuse the problem. */
async function readCoordinates(
  path: string,
  builder: ProblemBuilder,
  { onNote }: ReadOptions,
): Promise<void> {
  try {
    const mistakes = new Mistakes();
    const text = new Scanner(await readTextFile(path), mistakes, ";");
    const rows: [number, number, number][] = [];
    for (let first; (first = text.peek()) !== END; text.skipLine()) {
      const isHeading = first > "9".charCodeAt(0);
      if (!isHeading) rows.push([text.whole("node", 0), text.number("x"), text.number("y")]);
    }
    mistakes.throwIfAny();
    for (const [id, x, y] of rows) {
      const node = builder.nodes.find(id);
      if (node >= 0 && Number.isFinite(x + y)) builder.locate(node, x, y);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    onNote?.(`warning: the nodes' coordinates are left out: ${error.message}`);
  }
}
