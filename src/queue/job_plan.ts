/** Consecutive batches that travel as one job. */
export interface Span {
  first: number;
  end: number;
  /** How long a worker should need for them. */
  seconds: number;
}

/** Below this, a job's trip through Redis is a fair part of its time. */
const SHORTEST_JOB = 0.008;
/** This bounds the work that dies with a worker, and the size of a reply. */
const LONGEST_JOB = 1;

/**
 * Cuts a round into jobs by guided self-scheduling: each takes a share of the work that remains,
 * so a few long jobs keep the overhead low and the short ones at the end even out the workers.
 */
export function planJobs(batchSeconds: ArrayLike<number>, threads: number): Span[] {
  let remaining = Array.from(batchSeconds).reduce((a: number, b: number): number => a + b, 0);
  const spans: Span[] = [];
  for (let first = 0, end = 0; first < batchSeconds.length; first = end) {
    const share = remaining / (1.5 * Math.max(threads, 1));
    const target = Math.min(Math.max(share, SHORTEST_JOB), LONGEST_JOB);
    let seconds = batchSeconds[end++];
    while (end < batchSeconds.length && seconds + batchSeconds[end] / 2 <= target) {
      seconds += batchSeconds[end++];
    }
    spans.push({ first, end, seconds });
    remaining -= seconds;
  }
  return spans;
}
