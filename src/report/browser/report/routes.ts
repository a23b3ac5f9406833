// One commodity's flow, for the map and in words.

import type { Routing } from "../../../model/solution.ts";
import { count, figure } from "../../../model/figures.ts";
import { nodeLabel, routeLabel, rowLabel } from "../../../explain/labels.ts";
import type { PageData } from "../../page_data.ts";
import { flowDigits } from "../../../explain/verdict_text.ts";
import { type Child, element } from "../dom.ts";

const MOST_PIECES = 50;
/** A longer route is told by its ends and its middle, as the map shows the rest. */
const MOST_STEPS = 14;

interface Piece {
  flow: number;
  arcs: Int32Array;
}

/** How much of a commodity each arc carries. */
export function flowByArc(routing: Routing, commodity: number): Map<number, number> {
  const flows = new Map<number, number>();
  for (const { flow, arcs } of piecesOf(routing, commodity)) {
    for (const arc of arcs) flows.set(arc, (flows.get(arc) ?? 0) + flow);
  }
  return flows;
}

/** A commodity's paths, or its arcs if it has no paths, the largest first. */
export function routeTable({ problem, solution }: PageData, commodity: number): Child[] {
  const routing = solution.routing!;
  const asPaths = routing.asPaths[commodity] === 1;
  const pieces = piecesOf(routing, commodity)
    .filter(({ arcs }: Piece): boolean => arcs.length > 0)
    .sort((a: Piece, b: Piece): number => b.flow - a.flow);
  const digits = flowDigits(solution.verdict), unmet = solution.unmet?.[commodity] ?? 0;
  const shortfall = unmet > 10 ** -digits * problem.commodities.demand[commodity] &&
    element("p", { className: "note" }, `A demand of ${figure(unmet, digits)} is left unmet.`);
  if (pieces.length === 0) {
    return [shortfall || element("p", { className: "note" }, "It needs no arc.")];
  }
  const describe = (arcs: Int32Array): string => {
    if (!asPaths) return rowLabel(problem, arcs[0]);
    if (arcs.length <= MOST_STEPS) return routeLabel(problem, arcs);
    const middle = nodeLabel(problem, problem.arcs.tail[arcs[arcs.length >> 1]]);
    const [first, last] = [arcs.subarray(0, 1), arcs.subarray(-1)];
    return `${routeLabel(problem, first)} … ${middle} … ${routeLabel(problem, last)}, ` +
      count(arcs.length, "arc");
  };
  const row = ({ flow, arcs }: Piece): HTMLElement =>
    element(
      "tr",
      {},
      element("td", { className: "name" }, describe(arcs)),
      element("td", { className: "number" }, figure(flow, digits)),
    );
  const heading = element(
    "tr",
    {},
    element("th", {}, count(pieces.length, asPaths ? "route" : "arc")),
    element("th", { className: "number" }, "Flow"),
  );
  const rest = pieces.length - MOST_PIECES;
  return [
    element("table", {}, heading, ...pieces.slice(0, MOST_PIECES).map(row)),
    rest > 0 && element("p", { className: "note" }, `And ${figure(rest)} smaller, all on the map.`),
    shortfall,
  ];
}

function piecesOf({ pieceStart, arcStart, flow, arcs }: Routing, commodity: number): Piece[] {
  const pieces: Piece[] = [];
  for (let piece = pieceStart[commodity]; piece < pieceStart[commodity + 1]; piece++) {
    pieces.push({ flow: flow[piece], arcs: arcs.subarray(arcStart[piece], arcStart[piece + 1]) });
  }
  return pieces;
}
