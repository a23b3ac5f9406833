// Where the nodes are drawn.

import type { Problem } from "../../model/problem.ts";

/** A place for each node, with y upward; NaN for a node that is not drawn. */
export interface Places {
  x: Float64Array;
  y: Float64Array;
}

/** Up to here stress majorization is quick. Beyond it the multilevel method takes over. */
const MOST_NODES_FOR_STRESS = 400;
/** Each pass moves a node without coordinates to the mean of its neighbours. */
const SETTLING_PASSES = 30;

/** How many nodes have coordinates of their own. */
export function locatedCount({ nodes: { x, y } }: Problem): number {
  return x.filter((value: number, node: number): boolean => Number.isFinite(value + y[node]))
    .length;
}

/** Whether the coordinates are enough to draw by: half the nodes have them, and they differ. */
export function hasCoordinates(problem: Problem): boolean {
  const { ids, x, y } = problem.nodes;
  const varies = (values: Float64Array): boolean =>
    new Set(values.filter(Number.isFinite)).size > 1;
  return 2 * locatedCount(problem) >= ids.length && (varies(x) || varies(y));
}

/** The nodes' own coordinates. A node that has none goes between its neighbours. */
export function givenPlaces({ nodes, arcs: { tail, head } }: Problem): Places {
  const complete = (given: Float64Array): Float64Array => {
    let values = given;
    for (let pass = 0; pass < SETTLING_PASSES && given.some(Number.isNaN); pass++) {
      const sum = new Float64Array(given.length);
      const known = new Int32Array(given.length);
      const pull = (node: number, neighbour: number): void => {
        if (Number.isNaN(values[neighbour])) return;
        sum[node] += values[neighbour];
        known[node]++;
      };
      for (let arc = 0; arc < tail.length; arc++) {
        pull(tail[arc], head[arc]);
        pull(head[arc], tail[arc]);
      }
      values = given.map((own: number, node: number): number =>
        Number.isNaN(own) ? sum[node] / known[node] : own
      );
    }
    return values;
  };
  return { x: complete(nodes.x), y: complete(nodes.y) };
}

/** Has Graphviz lay out the given arcs. It sees only the nodes' numbers, never their names. */
export async function computedPlaces(problem: Problem, drawn: Int32Array): Promise<Places> {
  const { tail, head } = problem.arcs;
  const { length } = problem.nodes.ids;
  const isSmall = length <= MOST_NODES_FOR_STRESS;
  const statements = new Set<string>(isSmall ? Array.from(problem.nodes.ids.keys(), String) : []);
  for (const arc of drawn) {
    const [low, high] = [Math.min(tail[arc], head[arc]), Math.max(tail[arc], head[arc])];
    statements.add(low === high ? `${low}` : `${low}--${high}`);
  }
  const { Graphviz } = await import("@hpcc-js/wasm-graphviz");
  const graph = `graph {
    overlap=true; splines=none; quadtree=fast; pack=true; mode=sgd; start=1;
    node [shape=point, label=""];
    ${[...statements].join(";")}
  }`;
  const plain = (await Graphviz.load()).layout(graph, "plain", isSmall ? "neato" : "sfdp");
  const places = { x: new Float64Array(length).fill(NaN), y: new Float64Array(length).fill(NaN) };
  for (const [, node, x, y] of plain.matchAll(/^node (\d+) (\S+) (\S+)/gm)) {
    places.x[Number(node)] = Number(x);
    places.y[Number(node)] = Number(y);
  }
  return laidFlat(places);
}

/** Turns a drawing so that its longest axis runs across the page. */
function laidFlat({ x, y }: Places): Places {
  const mean = (values: Float64Array): number => {
    const known = values.filter(Number.isFinite);
    return known.reduce((sum: number, value: number): number => sum + value, 0) / known.length;
  };
  const covariance = (a: Float64Array, b: Float64Array): number =>
    mean(a.map((value: number, node: number): number => value * b[node])) - mean(a) * mean(b);
  const angle = Math.atan2(2 * covariance(x, y), covariance(x, x) - covariance(y, y)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return {
    x: x.map((_: number, node: number): number => cos * x[node] + sin * y[node]),
    y: y.map((_: number, node: number): number => cos * y[node] - sin * x[node]),
  };
}
