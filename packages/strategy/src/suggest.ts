const LONGEST_NAME = 64;

/** Levenshtein distance, one row at a time. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length];
}

/** The known name that is closest in spelling to `name`, for "did you mean" in messages. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const typed = name.slice(0, LONGEST_NAME).toLowerCase();
  const distances = known.map((candidate) => editDistance(typed, candidate.toLowerCase()));
  return known[distances.indexOf(Math.min(...distances))];
}
