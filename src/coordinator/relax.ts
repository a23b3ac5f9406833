import type { Moves } from "./moves.ts";
import { balanceLevel, type PotentialState, recentre, type Walls } from "./potential.ts";
import { Sweeper } from "./sweep.ts";
const FULL = 4, SHUF = 1;

/** Sweeps the moves and re-centres the potential, in turn. Gives the work done. */
export function relax(
  moves: Moves,
  walls: Walls,
  potential: PotentialState,
  sweeps: number,
  freeLevel: boolean,
  seed: number,
): number {
  const sweeper = new Sweeper(moves, walls);
  const count = moves.cost.length;
  const all = new Int32Array(count), active = new Int32Array(count), junk = new Int32Array(count);
  for (let i = 0; i < count; i++) all[i] = i;
  const shuffle = (a: Int32Array, n: number): void => {
    for (let i = n - 1; i > 0; i--) {
      seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
      const j = Math.floor(seed / 4294967296 * (i + 1));
      const x = a[i];
      a[i] = a[j];
      a[j] = x;
    }
  };
  if (SHUF) shuffle(all, count);
  let activeCount = 0;
  if (freeLevel) potential.level += balanceLevel(walls);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    if (sweep > 0) recentre(walls, 1e-9 * potential.unit);
    if (sweep % FULL === 0 || sweep < 2) activeCount = sweeper.sweep(all, count, active);
    else sweeper.sweep(active, activeCount, junk);
    if (freeLevel) potential.level += balanceLevel(walls);
  }
  const price = walls.price.slice();
  if (sweeps > 0) recentre(walls, 1e-9 * potential.unit);
  potential.price = price;
  return sweeper.work + sweeps * walls.rows.length + 10 * moves.rows.length;
}
