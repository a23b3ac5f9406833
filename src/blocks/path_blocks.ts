import { integers } from "../model/growable.ts";
import type { Problem } from "../model/problem.ts";
import { Dijkstra } from "./dijkstra.ts";
import { ForestBuilder } from "./forest_builder.ts";
import { buildHierarchy } from "./hierarchy.ts";
import { HierarchySearch } from "./hierarchy_search.ts";
import { type Layout, layoutOf } from "./layout.ts";
import { type PathGraph, pathGraph } from "./path_graph.ts";
import type { PathSearch } from "./path_search.ts";
import type { PathBatch, PathBatchResult, Pricing } from "./task.ts";

/** A hierarchy pays while it has fewer triangles than this per arc that Dijkstra might scan. */
const TRIANGLES_PER_SCAN = 0.5;
const MOST_TRIANGLES = 2e8;

/** The block optimizations of a problem's plain pairs: one search for each origin. */
export class PathBlocks {
  readonly #problem: Problem;
  readonly #layout: Layout;
  readonly #graph: PathGraph;
  readonly #search: PathSearch;
  readonly #forest: ForestBuilder;
  readonly #targets = integers();
  #pricing: Pricing | null = null;

  constructor(problem: Problem) {
    this.#problem = problem;
    this.#layout = layoutOf(problem);
    const graph = this.#graph = pathGraph(problem);
    const scans = this.#layout.originNode.length * graph.outArc.length;
    const hierarchy = buildHierarchy(graph, Math.min(TRIANGLES_PER_SCAN * scans, MOST_TRIANGLES));
    this.#search = hierarchy ? new HierarchySearch(graph, hierarchy) : new Dijkstra(graph);
    this.#forest = new ForestBuilder(graph);
  }

  optimize(pricing: Pricing, { first, end, toBeat }: PathBatch): PathBatchResult {
    const { originNode, pairStart, pairCommodity, heights } = this.#layout;
    const { destination, demand } = this.#problem.commodities;
    const search = this.#search, forest = this.#forest, targets = this.#targets;
    const unroutable = integers(), pairs = integers(), ends = integers();
    const firstPair = pairStart[first];
    let value = 0;
    for (let block = first; block < end; block++) {
      targets.length = 0;
      for (let pair = pairStart[block]; pair < pairStart[block + 1]; pair++) {
        if (toBeat[pair - firstPair] > -Infinity) targets.push(destination[pairCommodity[pair]]);
      }
      if (targets.length === 0) continue;
      const origin = this.#graph.exit[originNode[block]];
      this.#price(pricing);
      search.search(origin, targets.view());
      forest.plant(origin);
      for (let pair = pairStart[block], next = 0; pair < pairStart[block + 1]; pair++) {
        if (toBeat[pair - firstPair] === -Infinity) continue;
        const target = targets.data[next++];
        const rise = heights ? pricing.costWeight * (heights[target] - heights[origin]) : 0;
        const distance = search.distanceTo(target) + rise;
        if (distance === Infinity) unroutable.push(pair);
        else value += demand[pairCommodity[pair]] * distance;
        if (distance >= toBeat[pair - firstPair]) continue;
        pairs.push(pair);
        ends.push(forest.reach(target, search));
      }
    }
    return {
      kind: "paths",
      value,
      unroutable: unroutable.copy(),
      pairs: pairs.copy(),
      ends: ends.copy(),
      forest: forest.harvest(),
    };
  }

  #price(pricing: Pricing): void {
    if (pricing === this.#pricing) return;
    const { costWeight, tolls } = this.#pricing = pricing;
    const { tail, head } = this.#graph;
    const { heights } = this.#layout;
    const { cost } = this.#problem.arcs;
    const lengths = new Float64Array(cost.length);
    for (let arc = 0; arc < cost.length; arc++) {
      const levelled = heights ? heights[tail[arc]] + cost[arc] - heights[head[arc]] : cost[arc];
      lengths[arc] = costWeight * levelled + tolls[arc];
    }
    this.#search.setLengths(lengths);
  }
}
