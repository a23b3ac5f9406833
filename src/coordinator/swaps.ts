import type { Forest } from "../blocks/task.ts";
import { integers } from "../model/growable.ts";
import type { MoveBuilder } from "./move_builder.ts";
import type { PathState } from "./path_store.ts";
const SECOND = 1;

/**
 * Offers swaps between the paths of each pair that has several: between its fullest and the others,
 * and between its second fullest and the rest, so that no swap waits for a path that runs empty.
 * `walled` is the forest with only the arcs that have walls. Gives the path behind each variable.
 */
export function offerSwaps(
  { start, end, flow, cost }: PathState,
  walled: Forest & { stepOf: Int32Array },
  builder: MoveBuilder,
  costWeight: number,
): Int32Array {
  const { previous, arc, stepOf } = walled;
  const variablePath = integers();
  // The walled arcs of one pair's paths, end to end.
  const arcs = integers(), arcStart = integers();

  for (let pair = 0; pair + 1 < start.length; pair++) {
    const first = start[pair], count = start[pair + 1] - first;
    if (count < 2) continue;
    const firstVariable = builder.variableCount;
    let fullest = 0, second = -1;
    arcs.length = arcStart.length = 0;
    for (let i = 0; i < count; i++) {
      const path = first + i;
      builder.variable(flow[path], Infinity);
      variablePath.push(path);
      arcStart.push(arcs.length);
      for (let step = stepOf[end[path]]; step > 0; step = previous[step]) arcs.push(arc[step]);
      if (flow[path] > flow[first + fullest]) fullest = i;
    }
    arcStart.push(arcs.length);
    for (let i = 0, most = 0; i < count; i++) {
      if (i !== fullest && flow[first + i] > most) most = flow[first + (second = i)];
    }
    for (let i = 0; i < count; i++) {
      if (i === fullest) continue;
      crossDifference(builder, arcs.data, arcStart.data, i, fullest);
      builder.closeSwap(
        firstVariable + i,
        firstVariable + fullest,
        costWeight * (cost[first + i] - cost[first + fullest]),
      );
      if (second < 0 || i === second || !SECOND || (SECOND === 2 && flow[first + i] === 0)) {
        continue;
      }
      crossDifference(builder, arcs.data, arcStart.data, i, second);
      builder.closeSwap(
        firstVariable + i,
        firstVariable + second,
        costWeight * (cost[first + i] - cost[first + second]),
      );
    }
  }
  return variablePath.view();
}

/** Two paths of a pair mostly begin and end alike, and those parts need no cancelling. */
function crossDifference(
  builder: MoveBuilder,
  arcs: Int32Array,
  start: Int32Array,
  raised: number,
  lowered: number,
): void {
  let up = start[raised], upEnd = start[raised + 1];
  let down = start[lowered], downEnd = start[lowered + 1];
  for (; up < upEnd && down < downEnd && arcs[up] === arcs[down]; down++) up++;
  for (; up < upEnd && down < downEnd && arcs[upEnd - 1] === arcs[downEnd - 1]; downEnd--) upEnd--;
  builder.cross(arcs, up, upEnd, 1);
  builder.cross(arcs, down, downEnd, -1);
}
