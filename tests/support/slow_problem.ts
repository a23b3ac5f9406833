const SIDE = 30;

/** Writes a problem into the folder, and gives the arguments under which it takes many rounds. */
export function slowProblem(folder: string): string[] {
  const nodeCount = SIDE * SIDE;
  const arcs = [];
  for (let from = 0; from < nodeCount; from++) {
    for (const step of [1, SIDE, nodeCount - 1, nodeCount - SIDE]) {
      const to = (from + step) % nodeCount;
      arcs.push({ from, to, cost: 1 + (from * 7 + to * 13) % 17, capacity: 40 });
    }
  }
  const commodities = Array.from({ length: 4000 }, (_, k) => ({
    from: k * 37 % nodeCount,
    to: (k * k + 11 * k + 1) % 887,
    demand: 1,
  }));
  Deno.writeTextFileSync(`${folder}/slow.json`, JSON.stringify({ arcs, commodities }));
  return [`${folder}/slow.json`, "--epsilon", "1e-12"];
}
