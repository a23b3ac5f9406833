import { dice } from "../support/random_problems.ts";

const idOf = (item, i: number) => String(item.id ?? i + 1);

/** Changes to some fields of every list of a problem that names all its nodes. */
export function randomScenario(problem, seed: number) {
  const { chance, pick, whole } = dice(seed);
  const capacity = () => pick([0, null, whole(1, 40), whole(1, 40)]);
  const some = (list = [], fields) =>
    list.map((item, i) => ({ id: idOf(item, i), ...fields(item) })).filter(() => chance(0.3));
  const scaled = (map) => Object.fromEntries(Object.entries(map).map(([at, x]) => [at, 2 * x]));
  return {
    name: `seed ${seed}`,
    arcs: some(
      problem.arcs,
      () => pick([{ capacity: capacity() }, { cost: whole(1, 9) + 0.01 }, { bundle: null }]),
    ),
    bundles: some(problem.bundles, () => ({ capacity: capacity() })),
    nodes: some(
      problem.nodes,
      () => pick([{ capacity: whole(0, 60) }, { cost: 1 }, { through: chance(0.8) }]),
    ),
    commodities: some(problem.commodities, ({ supply }) =>
      pick([
        supply ? { supply: scaled(supply) } : { demand: whole(0, 9) },
        { penalty: whole(1, 50) },
        { volume: 2 },
        { arcs: [{ arc: "1", capacity: 5 }] },
      ])),
  };
}

/** The document with a scenario's fields written into it. */
export function edited(problem, scenario) {
  const copy = structuredClone(problem);
  for (const list of ["arcs", "bundles", "nodes", "commodities"]) {
    for (const { id, arcs = [], ...fields } of scenario[list] ?? []) {
      const item = copy[list].find((item, i) => idOf(item, i) === id);
      Object.assign(item, fields);
      for (const change of arcs) {
        const own = (item.arcs ??= []).find(({ arc }) => String(arc) === change.arc);
        if (own) Object.assign(own, change);
        else item.arcs.push(change);
      }
    }
  }
  return copy;
}

/** A study without the one field that may differ between runs. */
export function timeless(study) {
  return JSON.parse(JSON.stringify(study, (key, value) => key === "seconds" ? 0 : value));
}
