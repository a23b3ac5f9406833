// The arc-flow linear program in free MPS. Names are made of positions, counted from 1, since MPS
// cannot hold arbitrary text.

import { type Problem, suppliesOf } from "../model/problem.ts";
import { arcRoom, rowCapacities } from "../model/rows.ts";
import { ChunkWriter } from "./text/chunk_writer.ts";

/** One copy of the network: a commodity, or all the plain pairs of one origin. */
interface Copy {
  /** Its first commodity's position. */
  number: number;
  supplies: Map<number, number>;
}

type Visit = (arc: number, cost: number, upper: number) => void;

/** The linear program whose optimum is the problem's, in chunks. */
export function* mpsChunks(problem: Problem): Generator<Uint8Array, void> {
  const { tail, head, bundle } = problem.arcs;
  const copies = networkCopies(problem);
  const eachArc = arcWalker(problem);
  const capacity = rowCapacities(problem);
  const limited = [...capacity.keys()].filter((row: number): boolean => capacity[row] < Infinity);
  const rowName = (row: number): string =>
    row < tail.length ? `a${row + 1}` : `b${row - tail.length + 1}`;
  const out = new ChunkWriter();

  function* section(title: string, write: (copy: Copy) => void): Generator<Uint8Array, void> {
    out.ascii(title);
    for (const copy of copies) {
      write(copy);
      if (out.isFull) yield out.take();
    }
  }

  yield* section("NAME manyflow\nROWS\n N cost\n", (copy: Copy): void => {
    const nodes = new Set(copy.supplies.keys());
    eachArc(copy, (arc: number): void => void nodes.add(tail[arc]).add(head[arc]));
    for (const node of nodes) out.ascii(` E n${copy.number}_${node + 1}\n`);
  });
  for (const row of limited) out.ascii(` L ${rowName(row)}\n`);

  yield* section(
    "COLUMNS\n",
    (copy: Copy): void =>
      eachArc(copy, (arc: number, cost: number): void => {
        const column = ` x${copy.number}_${arc + 1} `;
        out.ascii(`${column}cost ${cost}\n`);
        if (tail[arc] !== head[arc]) {
          out.ascii(
            `${column}n${copy.number}_${tail[arc] + 1} 1 n${copy.number}_${head[arc] + 1} -1\n`,
          );
        }
        for (const row of bundle[arc] < 0 ? [arc] : [arc, tail.length + bundle[arc]]) {
          if (capacity[row] < Infinity) out.ascii(`${column}${rowName(row)} 1\n`);
        }
      }),
  );

  yield* section("RHS\n", ({ number, supplies }: Copy): void => {
    for (const [node, amount] of supplies) out.ascii(` rhs n${number}_${node + 1} ${amount}\n`);
  });
  for (const row of limited) out.ascii(` rhs ${rowName(row)} ${capacity[row]}\n`);

  yield* section(
    "BOUNDS\n",
    (copy: Copy): void =>
      eachArc(copy, (arc: number, _: number, upper: number): void => {
        if (upper < Infinity) out.ascii(` UP bound x${copy.number}_${arc + 1} ${upper}\n`);
      }),
  );
  yield out.ascii("ENDATA\n").take();
}

/** Pairs that share an origin and have no terms of their own can share their variables. */
function networkCopies(problem: Problem): Copy[] {
  const { origin, ownStart, onlyListedArcs } = problem.commodities;
  const copies: Copy[] = [];
  const ofOrigin = new Map<number, Copy>();
  for (let k = 0; k < origin.length; k++) {
    const isPlain = origin[k] >= 0 && ownStart[k] === ownStart[k + 1] && !onlyListedArcs[k];
    let copy = isPlain ? ofOrigin.get(origin[k]) : undefined;
    if (!copy) copies.push(copy = { number: k + 1, supplies: new Map() });
    if (isPlain) ofOrigin.set(origin[k], copy);
    for (const [node, amount] of suppliesOf(problem, k)) {
      copy.supplies.set(node, (copy.supplies.get(node) ?? 0) + amount);
    }
  }
  return copies;
}

/** A function that visits each arc that a copy may use, with its cost and its own limit there. */
function arcWalker(problem: Problem): (copy: Copy, visit: Visit) => void {
  const { nodes: { closed }, arcs: { tail, head, cost }, commodities } = problem;
  const { ownStart, ownArc, ownCost, ownCapacity, onlyListedArcs } = commodities;
  const room = arcRoom(problem);
  return ({ number, supplies }: Copy, visit: Visit): void => {
    const k = number - 1;
    const isOpen = (arc: number): boolean =>
      room[arc] > 0 && (!closed[tail[arc]] || (supplies.get(tail[arc]) ?? 0) > 0) &&
      (!closed[head[arc]] || (supplies.get(head[arc]) ?? 0) < 0);
    for (let i = ownStart[k]; i < ownStart[k + 1]; i++) {
      if (isOpen(ownArc[i])) visit(ownArc[i], ownCost[i], ownCapacity[i]);
    }
    if (onlyListedArcs[k]) return;
    const listed = new Set(ownArc.subarray(ownStart[k], ownStart[k + 1]));
    for (let arc = 0; arc < tail.length; arc++) {
      if (isOpen(arc) && !listed.has(arc)) visit(arc, cost[arc], Infinity);
    }
  };
}
