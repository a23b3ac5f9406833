import { assertRejects } from "@std/assert";
import { type ReadOptions, readProblem } from "../../src/formats/read_problem.ts";
import { InputError } from "../../src/model/errors.ts";
import type { Problem } from "../../src/model/problem.ts";
import { ROOT, temporaryFolder } from "../support/cli.ts";

export const CASES = `${ROOT}tests/fixtures/cases`;
export const FIXTURES = `${ROOT}tests/fixtures/formats`;

export type Files = Record<string, string | Uint8Array>;

export function fixture(name: string): string {
  return Deno.readTextFileSync(`${FIXTURES}/${name}`);
}

/** The rows of an expected.tsv, without its header. */
export function expectations(folder: string): string[][] {
  const lines = Deno.readTextFileSync(`${folder}/expected.tsv`).trim().split("\n");
  return lines.slice(1).map((line) => line.split("\t"));
}

/** Writes the files and reads the first. `demands` and `commodityArcs` name others of them. */
export async function readFiles(files: Files, options: ReadOptions = {}): Promise<Problem> {
  using folder = temporaryFolder();
  const path = (name?: string) => name && `${folder.path}/${name}`;
  for (const [name, content] of Object.entries(files)) {
    Deno.writeFileSync(path(name)!, typeof content === "string" ? utf8(content) : content);
  }
  return await readProblem(path(Object.keys(files)[0])!, {
    ...options,
    demands: path(options.demands),
    commodityArcs: path(options.commodityArcs),
  });
}

/** The message with which the files are refused. */
export async function refusal(files: Files, options?: ReadOptions): Promise<string> {
  return (await assertRejects(() => readFiles(files, options), InputError)).message;
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function utf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
}

export function windows1252(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character === "€" ? 0x80 : character.charCodeAt(0));
}

export function textOf(chunks: Iterable<Uint8Array>): string {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return [...chunks].map((chunk) => decoder.decode(chunk, { stream: true })).join("");
}

/** One valid problem in each format. */
export const SAMPLES: Record<string, { files: Record<string, string>; options?: ReadOptions }> = {
  "JSON": sample(["problem_v1.json"]),
  "planar": sample(["square.txt"]),
  "TNTP": sample(["town_net.tntp", "town_trips.tntp", "town_node.tntp"]),
  "DIMACS": sample(["bounds.min"]),
  "Mnetgen": sample(["mnetgen.nod", "mnetgen.arc", "mnetgen.sup", "mnetgen.mut"]),
  "Jones-Lustig": sample(["jones.nod", "jones.arc", "jones.sup", "jones.mut"]),
  "CSV of pairs": sample(["lanes.csv", "orders.csv"], { demands: "orders.csv" }),
  "CSV of node amounts": sample(["lanes.csv", "stocks.csv", "terms.csv"], {
    demands: "stocks.csv",
    commodityArcs: "terms.csv",
  }),
};

function sample(names: string[], options?: ReadOptions) {
  return { files: Object.fromEntries(names.map((name) => [name, fixture(name)])), options };
}
