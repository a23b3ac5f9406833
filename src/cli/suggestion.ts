/** The end of a sentence that refuses a word: the likely intent if there is one, else a full stop. */
export function didYouMean(word: string, known: readonly string[]): string {
  let best = known.find((other: string): boolean => word.length > 3 && other.startsWith(word));
  let least = best ? 1 : 2 + Math.floor(word.length / 4);
  for (const other of known) {
    const edits = editDistance(word.toLowerCase(), other);
    if (edits < least) [best, least] = [other, edits];
  }
  return best ? `; did you mean ${best}?` : ".";
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_: unknown, j: number): number => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(row[j + 1] + 1, next[j] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length];
}
