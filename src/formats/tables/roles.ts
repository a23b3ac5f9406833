// What the columns of each table can stand for, and the names that they usually go by.

/** The part that a column plays. */
export type Role =
  | "id"
  | "from"
  | "to"
  | "cost"
  | "capacity"
  | "usage"
  | "commodity"
  | "arc"
  | "node"
  | "demand"
  | "supply"
  | "amount"
  | "x"
  | "y";

/**
 * The roles that hold amounts. Coordinates are left out: they are pasted from maps, with a point
 * whatever the sheet uses.
 */
export const NUMERIC: Role[] = ["cost", "capacity", "usage", "demand", "supply", "amount"];

/** One way in which a table can be laid out. */
export interface Layout {
  /** Each role's names in lower case without spacing or units. An earlier pattern beats a later. */
  names: Partial<Record<Role, RegExp[]>>;
  /** Of each group, one role must be filled. */
  required: Role[][];
}

/** A table that a problem can have. Of its layouts, the first that fits is used. */
export interface TableKind {
  /** What `--column` calls it. */
  name: string;
  layouts: Layout[];
}

const PLACE = "(node|vertex|city|town|location|loc|place|site|zone|station|stop|port|point|hub|" +
  "plant|warehouse|depot|dc|facility|terminal|airport|zip|postcode)";
const KEY = "(id|no|nr|number|name|code|key)";

function whole(pattern: string): RegExp {
  return new RegExp(`^(${pattern})$`);
}

/** The names of an arc's end: a word, a mark as in `node1` or `A node`, or a letter of its own. */
function end(words: string, marks: string, letters: string): RegExp[] {
  return [
    whole(
      `(${PLACE}|ship|deliver)?(${words})${PLACE}?${KEY}?|[${marks}]${PLACE}${KEY}?|${PLACE}[${marks}]`,
    ),
    whole(`[${letters}]`),
  ];
}

const FROM = end("from|source|src|start|origin|orig|tail|init|begin", "ouiaf1", "oui");
const TO = end("to|target|tgt|dst|dest|destination|end|head|term|sink", "dvjbt2", "dvj");
const ARC = whole(`(arc|link|edge|lane|road|route|segment)${KEY}`);
const COMMODITY = whole(`(commodity|product|item|sku|goods?|material|cargo)${KEY}?`);

const UNIT = "(per[a-z]+|units?|tons?|tonnes?|pallets?|kg|teu|eur|usd|gbp)?";
const COST = [
  whole(".*cost.*|(unit|freight|shipping)?(price|rate|tariff)(per[a-z]+)?"),
  whole("freeflowtime|fftt?|ftime"),
  whole(`distance|dist|length|km|miles|(travel|transit)?time|duration|toll|weight`),
];
const CAPACITY = [
  whole(".*capacity.*|cap|upper(bound|limit)?|ub|max(imum)?flow"),
  whole("bandwidth|limit|max(imum)?(qty|quantity|units)?"),
];
const QUANTITY = `(order(ed)?)?(amount|quantity|qty)${UNIT}`;

export const ARCS: TableKind = {
  name: "arcs",
  layouts: [{
    names: {
      id: [ARC, whole("id|arc|link|edge")],
      from: FROM,
      to: TO,
      cost: COST,
      capacity: CAPACITY,
      usage: [whole("usage")],
    },
    required: [["from"], ["to"]],
  }],
};

export const PAIRS: Layout = {
  names: {
    id: [whole(`id|(demand|order|shipment|service|request|trip)${KEY}`)],
    commodity: [COMMODITY],
    from: FROM,
    to: TO,
    demand: [
      whole(`(demands?|trips)${UNIT}|${QUANTITY}`),
      whole("volume|flow|traffic|bandwidth|units|tons|tonnes|pallets|load|value"),
    ],
  },
  required: [["from"], ["to"], ["demand"]],
};

const NODE_AMOUNTS: Layout = {
  names: {
    // A data frame's index is saved under an empty name.
    node: [whole(`${PLACE}${KEY}?`), whole("id"), whole("name"), whole("|unnamed0")],
    commodity: [COMMODITY],
    supply: [whole(`(net)?(supply|supplies|production)${UNIT}`)],
    demand: [whole(`(net)?(demands?|consumption|requirement)${UNIT}`)],
    amount: [
      whole(`supply(or)?demand|demand(or)?supply|balance|net(flow)?|${QUANTITY}`),
      whole("b|flow|value|volume"),
    ],
    x: [whole("(pos)?x(coord(inate)?)?"), whole("lon|lng|long|longitude")],
    y: [whole("(pos)?y(coord(inate)?)?"), whole("lat|latitude")],
  },
  required: [["node"], ["amount", "supply", "demand"]],
};

export const DEMANDS: TableKind = { name: "demands", layouts: [PAIRS, NODE_AMOUNTS] };

const TERMS = { commodity: [COMMODITY], cost: COST, capacity: CAPACITY };

export const COMMODITY_ARCS: TableKind = {
  name: "commodity-arcs",
  layouts: [
    {
      names: { arc: [ARC, whole("arc|link|edge")], ...TERMS },
      required: [["commodity"], ["arc"], ["cost", "capacity"]],
    },
    {
      names: { from: FROM, to: TO, ...TERMS },
      required: [["commodity"], ["from"], ["to"], ["cost", "capacity"]],
    },
  ],
};

/** Words, in brackets too, that show a column not to be what the rest of its name suggests. */
const DISQUALIFYING: Partial<Record<Role, RegExp>> = {
  cost: /fix|total|set ?up|cent(er|re)|weight\W*(kg|lbs?|t|tons?|tonnes?)\b/,
  capacity: /^min|(?<!\/ ?|per )\bmin(imum)?\b|lower|\bused|utili[sz]|%|percent|cost/,
};

/** Whether a column cannot play a role unless the user chooses it. */
export function isDisqualified(name: string, role: Role): boolean {
  const words = name.slice(0, 200).replace(/_|(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
  return DISQUALIFYING[role]?.test(words) ?? false;
}

/** Names that suggest a condition on the flow, which it would be wrong to ignore in silence. */
export const CONSTRAINT = new RegExp(
  "lower|upper|bound|limit|capac|^min|^max|^(lb|ub|cap)$|volume|weight|size|fixed|setup|cost|" +
    "supply|demand$|amount|quantity|commodity|product|bundle|direct|oneway|twoway|closed|" +
    "deadline|latency|delay|loss|gain|^demand(?!type)|^qty|bothway|period|^(week|month|year)$|" +
    "^(is)?(active|enabled|disabled|open|available|allowed|blocked|status)$",
);

/** A column's name as the patterns see it: `Unit Cost (€)` is `unitcost`. */
export function normalised(name: string): string {
  return name.slice(0, 200).toLowerCase().normalize("NFKD").replace(/\(.*?\)|\[.*?\]/g, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}
