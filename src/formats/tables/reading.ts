import { Mistakes } from "../../model/mistakes.ts";
import type { ReadOptions } from "../options.ts";
import { ColumnChoices } from "./columns/choices.ts";

/** What all the tables of one problem are read with. */
export interface Reading {
  options: ReadOptions;
  choices: ColumnChoices;
  mistakes: Mistakes;
  note: (text: string) => void;
}

export function startReading(options: ReadOptions): Reading {
  const note = options.onNote ?? ((): void => {});
  return { options, choices: new ColumnChoices(options.columns), mistakes: new Mistakes(), note };
}
