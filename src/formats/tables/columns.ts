// Decides which column plays which role.

import { InputError } from "../../model/errors.ts";
import { quote } from "../../model/mistakes.ts";
import { suggestion } from "../../model/names.ts";
import {
  ARCS,
  COMMODITY_ARCS,
  DEMANDS,
  isDisqualified,
  type Layout,
  normalised,
  type Role,
  type TableKind,
} from "./roles.ts";

const KINDS = [ARCS, DEMANDS, COMMODITY_ARCS];

/** The user's choices for one table: a column's name, or null for no column. */
export type Choices = Map<Role, string | null>;

/** How well a row serves as the header of a table. */
export interface Fit {
  layout: Layout;
  /** For each role that any column fits, the columns that fit it best. */
  candidates: Map<Role, number[]>;
  /** The groups of required roles that no column fits. */
  missing: Role[][];
}

/** Sorts choices by table. A role without a table's name belongs to the first table that has it. */
export function choicesByTable(columns: Record<string, string>): Map<TableKind, Choices> {
  const choices = new Map(KINDS.map((kind: TableKind): [TableKind, Choices] => [kind, new Map()]));
  for (const [key, column] of Object.entries(columns)) {
    const role = key.slice(key.indexOf(".") + 1) as Role;
    const kind = KINDS.find((kind: TableKind): boolean =>
      rolesOf(kind).includes(role) && (key === role || key === `${kind.name}.${role}`)
    );
    if (!kind) {
      const known = KINDS.map((kind: TableKind): string =>
        `${kind.name}.{${rolesOf(kind).join(",")}}`
      );
      throw new InputError(`--column has no role ${quote(key)}; there are ${known.join(", ")}`);
    }
    choices.get(kind)!.set(role, column === "none" ? null : column);
  }
  return choices;
}

/** The first layout that the header fits, or else the one that it comes closest to. */
export function fitHeader(header: string[], kind: TableKind, choices: Choices): Fit {
  const unknownChoices = (layout: Layout): number =>
    [...choices].filter(([role, name]: [Role, string | null]): boolean =>
      name !== null && !(role in layout.names)
    ).length;
  const rank = ({ layout, missing, candidates }: Fit): number =>
    1000 * unknownChoices(layout) + 100 * missing.length - (missing.length ? candidates.size : 0);
  return kind.layouts.map((layout: Layout): Fit => fitLayout(header, layout, choices))
    .reduce((best: Fit, fit: Fit): Fit => rank(fit) < rank(best) ? fit : best);
}

/** Each role's column. Throws where that would take a guess. */
export function settleColumns(
  place: string,
  header: string[],
  kind: TableKind,
  choices: Choices,
): { layout: Layout; columns: Map<Role, number> } {
  const { layout, candidates, missing } = fitHeader(header, kind, choices);
  const refuse = (cause: string): never => {
    throw new InputError(`${place}: ${cause}`);
  };
  const flag = (role: Role): string => `--column ${kind === ARCS ? "" : `${kind.name}.`}${role}`;
  for (const [role, name] of choices) {
    if (name === null || candidates.has(role)) continue;
    if (!(role in layout.names)) refuse(`${flag(role)} does not go with the other choices`);
    const hint = suggestion(name, header) || `; the columns are ${listed(header)}`;
    refuse(`there is no column ${quote(name)}${hint}`);
  }
  if (missing.length > 0) {
    const roles = missing.map((group: Role[]): string => group.join(" or ")).join(", ");
    refuse(
      `among ${listed(header)} there is no column for: ${roles}. The table needs a header row; ` +
        `rename its columns, or choose with ${flag(missing[0][0])}=NAME` +
        (kind === DEMANDS ? ". A matrix must be rewritten with one row for each amount" : ""),
    );
  }
  const columns = new Map<Role, number>();
  for (const [role, fitting] of candidates) {
    if (fitting.length > 1) {
      const names = fitting.map((column: number): string => header[column]);
      const fix = new Set(names).size > 1 ? `choose one with ${flag(role)}=NAME` : "rename one";
      refuse(`the columns ${listed(names)} could each be "${role}"; ${fix}`);
    }
    columns.set(role, fitting[0]);
  }
  return { layout, columns };
}

/** Column names for a message. */
export function listed(names: string[]): string {
  return names.slice(0, 30).map(quote).join(", ") + (names.length > 30 ? ", ..." : "");
}

function rolesOf({ layouts }: TableKind): Role[] {
  const roles = layouts.flatMap(({ names }: Layout): string[] => Object.keys(names));
  return [...new Set(roles as Role[])];
}

function fitLayout(header: string[], layout: Layout, choices: Choices): Fit {
  const names = header.map(normalised);
  const where = (holds: (column: number) => boolean): number[] => [...names.keys()].filter(holds);
  const candidates = new Map<Role, number[]>();
  for (const [role, name] of choices) {
    if (name === null || !(role in layout.names)) continue;
    const exact = where((column: number): boolean => header[column] === name);
    const loose = where((column: number): boolean => names[column] === normalised(name));
    if (loose.length > 0) candidates.set(role, exact.length > 0 ? exact : loose);
  }
  const chosen = new Set([...candidates.values()].flat());
  for (const [role, patterns] of Object.entries(layout.names) as [Role, RegExp[]][]) {
    if (choices.has(role)) continue;
    const fitting = patterns.map((pattern: RegExp): number[] =>
      where((column: number): boolean =>
        !chosen.has(column) && pattern.test(names[column]) &&
        !isDisqualified(header[column], role) && (names[column] !== "" || column === 0)
      )
    ).find((columns: number[]): boolean => columns.length > 0);
    if (fitting) candidates.set(role, fitting);
  }
  const missing = layout.required.filter((group: Role[]): boolean =>
    !group.some((role: Role): boolean => candidates.has(role))
  );
  return { layout, candidates, missing };
}
