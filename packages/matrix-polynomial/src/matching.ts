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
  const nearest = (i: number): { i: number; j: number; gap: number } => {
    const z = wanted[i];
    let [j, gap, reach] = [-1, Infinity, Infinity];
    for (let k = 0; k < candidates.length; k++) {
      // Both measures grow with the plain distance while that is small, which spares most of their roots.
      if (taken[k] || Math.abs(candidates[k].re - z.re) > reach || Math.abs(candidates[k].im - z.im) > reach)
        continue;
      const own = apart(z, candidates[k]);
      if (j >= 0 && !(own < gap)) continue;
      [j, gap] = [k, own >= 0 ? own : Infinity];
      const plain = distance(z, candidates[k]);
      reach = 4 * plain < abs(z) ? 2 * plain : Infinity;
    }
    return { i, j, gap };
  };
  for (let open = [...wanted.keys()]; open.length > 0; open = open.filter((i) => places[i] < 0)) {
    for (const { i, j } of open.map(nearest).sort((a, b) => a.gap - b.gap)) {
      if (taken[j]) continue;
      places[i] = j;
      taken[j] = 1;
    }
  }
  return places;
}
