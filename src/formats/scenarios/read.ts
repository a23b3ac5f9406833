// Reads a list of scenarios, and checks it against the problem before any is solved.

import { checkCapacity, checkName, checkNotNegative, checkNumber } from "../../model/checks.ts";
import type { Id } from "../../model/document.ts";
import { Mistakes, quote } from "../../model/mistakes.ts";
import type { ScenarioDocument } from "../../model/what_if.ts";
import type { JsonCursor } from "../json/cursor.ts";
import { skipOtherField } from "../json/fields.ts";
import { ValueCursor } from "../json/value_cursor.ts";
import { readJsonFile } from "../read_solution.ts";
import type { Kind, Variants } from "./variants.ts";

/** A scenario that has been checked. It has no field but those that change the problem. */
export type Scenario = ScenarioDocument & { name: string };

/** Reads the value at the cursor; undefined leaves the field out. */
type Reader = (json: JsonCursor, variants: Variants) => unknown;
type Fields = Record<string, Reader>;

const cost: Reader = (json: JsonCursor): number =>
  checkNumber(json.mistakes, "cost", json.number());
const flag: Reader = (json: JsonCursor): boolean => json.boolean();
const unused: Reader = (json: JsonCursor): void => json.skip();
const capacity: Reader = nullable((json: JsonCursor): number | null => {
  const limit = checkCapacity(json.mistakes, json.number());
  return limit < Infinity ? limit : null;
});

const COMMODITY: Fields = {
  id: idOf("commodity"),
  from: idOf("node"),
  to: idOf("node"),
  demand: notNegative("demand"),
  supply: byNode((json: JsonCursor): number => checkNumber(json.mistakes, "amount", json.number())),
  supplyIsLimit: flag,
  supplyCost: nullable(byNode(cost)),
  penalty: nullable((json: JsonCursor, variants: Variants): unknown =>
    (json.kind() === "object" ? byNode(notNegative("penalty")) : notNegative("penalty"))(
      json,
      variants,
    )
  ),
  volume: positive("volume"),
  arcs: entries("arc", { arc: idOf("arc"), cost, capacity, minimum: notNegative("minimum") }),
  onlyListedArcs: flag,
};

const SCENARIO: Fields = {
  name: nullable((json: JsonCursor): string => {
    const name = json.kind() === "number" ? String(json.number()) : json.text();
    checkName(json.mistakes, name);
    return name;
  }),
  arcs: entries("id", {
    id: idOf("arc"),
    capacity,
    cost,
    from: idOf("node"),
    to: idOf("node"),
    bundle: nullable(idOf("bundle")),
    usage: unused,
  }),
  bundles: entries("id", { id: idOf("bundle"), capacity }),
  nodes: entries("id", { id: idOf("node"), capacity, cost, through: flag, x: unused, y: unused }),
  commodities: entries("id", COMMODITY),
  demandScale: positive("scale"),
  capacityScale: positive("scale"),
};

/** Reads a JSON file of scenarios. `-` is standard input. */
export function readScenarios(path: string, variants: Variants): Promise<Scenario[]> {
  return readJsonFile(path, (json: JsonCursor): Scenario[] => scenariosAt(json, variants));
}

/** Like {@linkcode readScenarios}, for a list that is given as objects. */
export function scenariosFromDocument(document: unknown, variants: Variants): Scenario[] {
  return scenariosAt(new ValueCursor("scenarios", document, new Mistakes()), variants);
}

function scenariosAt(json: JsonCursor, variants: Variants): Scenario[] {
  json.placeMistakes();
  const scenarios: Scenario[] = [], names = new Set<string>(), { mistakes, document } = json;
  for (const isList = json.enterList(); isList && json.nextItem();) {
    const fields = readObject(json, variants, SCENARIO) as ScenarioDocument | null;
    const name = fields?.name || `scenario ${scenarios.length + 1}`;
    if (names.has(name)) mistakes.add(`two scenarios are named ${quote(name)}; give each its own`);
    names.add(name);
    scenarios.push({ ...fields, name });
  }
  mistakes.throwIfAny();
  if (scenarios.length === 0) mistakes.fail("the list has no scenario", document);
  // Only these can be wrong as a whole though each field is right.
  for (const scenario of scenarios) {
    if (scenario.commodities || scenario.demandScale || scenario.capacityScale) {
      variants.of(scenario, `${document}, scenario ${quote(scenario.name)}`);
    }
  }
  return scenarios;
}

function readObject(
  json: JsonCursor,
  variants: Variants,
  fields: Fields,
): Record<string, unknown> | null {
  if (!json.enterObject()) return null;
  const object: Record<string, unknown> = {}, names = Object.keys(fields);
  for (let key; (key = json.nextKey(names)) !== null;) {
    const value = names.includes(key)
      ? fields[key](json, variants)
      : skipOtherField(json, key, names);
    if (value !== undefined) object[key] = value;
  }
  return object;
}

/** A list of changes, each to the thing that its field `key` names. */
function entries(key: string, fields: Fields): Reader {
  return (json: JsonCursor, variants: Variants): unknown => {
    if (json.acceptNull() || !json.enterList()) return undefined;
    const { mistakes } = json, byId = new Map<unknown, unknown>();
    while (json.nextItem()) {
      const before = mistakes.count, entry = readObject(json, variants, fields), id = entry?.[key];
      if (mistakes.count > before) continue;
      if (id === undefined) {
        mistakes.add(`the field "${key}" is missing, which says what to change`);
      } else if (byId.has(id)) mistakes.add(`${quote(id as Id)} is listed twice; keep one`);
      byId.set(id, entry);
    }
    return [...byId.values()];
  };
}

function idOf(kind: Kind): Reader {
  return (json: JsonCursor, variants: Variants): string => {
    const before = json.mistakes.count, id = String(json.name());
    if (json.mistakes.count === before) variants.require(kind, id, json.mistakes);
    return id;
  };
}

function byNode(read: Reader): Reader {
  return (json: JsonCursor, variants: Variants): unknown => {
    const values: [string, unknown][] = [];
    for (let node, isOpen = json.enterObject(); isOpen && (node = json.nextKey([])) !== null;) {
      variants.require("node", node!, json.mistakes);
      values.push([node!, read(json, variants)]);
    }
    return Object.fromEntries(values);
  };
}

function nullable(read: Reader): Reader {
  return (json: JsonCursor, variants: Variants): unknown =>
    json.acceptNull() ? null : read(json, variants);
}

function notNegative(what: string): Reader {
  return (json: JsonCursor): number => checkNotNegative(json.mistakes, what, json.number());
}

function positive(what: string): Reader {
  return (json: JsonCursor): number => {
    const isNumber = json.kind() === "number", value = json.number();
    if (isNumber && value <= 0) json.mistakes.add(`the ${what} is ${value}; it must be above 0`);
    return checkNumber(json.mistakes, what, value);
  };
}
