import type { ScenarioRow, WhatIfDocument } from "../model/what_if.ts";
import { extensionOf, writeChunks } from "./output.ts";
import { type Cell, csvChunks } from "./text/csv_writer.ts";

const ALWAYS = [
  "name",
  "status",
  "reason",
  "cost",
  "lowerBound",
  "change",
  "changeAtLeast",
  "changeAtMost",
  "lost",
  "lostAtLeast",
] as const;
const WHERE_GIVEN = [
  "unmet",
  "delivered",
  "deliveredUpperBound",
  "congestion",
  "congestionLowerBound",
  "added",
  "savingByPrice",
  "overload",
  "rounds",
  "seconds",
] as const;

/** Writes a study as a table if the name ends in `.csv`, and else as JSON. `-` is standard output. */
export function writeStudy(path: string, study: WhatIfDocument): Promise<void> {
  if (extensionOf(path) === "csv") return writeChunks(path, csvChunks(studyRows(study)));
  return writeChunks(path, [new TextEncoder().encode(`${JSON.stringify(study, null, 2)}\n`)]);
}

/** A header, the base, and then the scenarios. */
function studyRows({ base, scenarios }: WhatIfDocument): Cell[][] {
  const rows: Partial<ScenarioRow>[] = [base, ...scenarios];
  const isGiven = (field: keyof ScenarioRow): boolean =>
    rows.some((row: Partial<ScenarioRow>): boolean => row[field] !== undefined);
  const fields = [...ALWAYS, ...WHERE_GIVEN.filter(isGiven)];
  return [
    fields.map((field: string): string => field.replace(/[A-Z]/g, "_$&").toLowerCase()),
    ...rows.map((row: Partial<ScenarioRow>): Cell[] =>
      fields.map((field: keyof ScenarioRow): Cell => row[field] ?? "")
    ),
  ];
}
