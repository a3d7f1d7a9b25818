import type { Complex } from "@rootsmith/core-linalg";
import { abs, distance } from "@rootsmith/core-linalg/internal";

/** |a − b| over the larger modulus. */
export const relativeDistance = (a: Complex, b: Complex): number =>
  distance(a, b) / (Math.max(abs(a), abs(b)) || 1);

/** For each wanted value a place of its own among at least as many candidates, nearest pairs first. */
export function matchValues(
  wanted: readonly Complex[],
  candidates: readonly Complex[],
  apart = distance,
): number[] {
  const places = wanted.map(() => -1),
    taken = new Uint8Array(candidates.length);
  const order = candidates.map((_, j) => j).sort((j, k) => candidates[j].re - candidates[k].re || 0);
  const nearest = (i: number): { i: number; j: number; gap: number } => {
    const z = wanted[i];
    let low = 0,
      high = order.length,
      j = -1,
      gap = Infinity,
      reach = Infinity;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (candidates[order[middle]].re < z.re) low = middle + 1;
      else high = middle;
    }
    // Both measures grow with the plain distance while that is small, so the search can spread from the real part and stop.
    for (let below = low - 1, above = low; below >= 0 || above < order.length;) {
      const down =
        above === order.length ||
        (below >= 0 && z.re - candidates[order[below]].re < candidates[order[above]].re - z.re);
      const k = order[down ? below-- : above++];
      if (Math.abs(candidates[k].re - z.re) > reach) break;
      if (taken[k] || Math.abs(candidates[k].im - z.im) > reach) continue;
      const own = apart(z, candidates[k]);
      if (j >= 0 && !(own < gap || (own === gap && k < j))) continue;
      j = k;
      gap = own >= 0 ? own : Infinity;
      const plain = distance(z, candidates[k]);
      reach = 4 * plain < abs(z) ? 2 * plain : Infinity;
    }
    return { i, j, gap };
  };
  for (let open = wanted.map((_, i) => i); open.length > 0; open = open.filter((i) => places[i] < 0)) {
    for (const { i, j } of open.map(nearest).sort((a, b) => a.gap - b.gap)) {
      if (taken[j]) continue;
      places[i] = j;
      taken[j] = 1;
    }
  }
  return places;
}
