import type { SparseMatrix } from "./matrix.ts";

/** The largest entry of each row and column together, after the scaling. */
function largestEntries({ size, start, row, re, im }: SparseMatrix, scaling: Float64Array): Float64Array {
  const largest = new Float64Array(size);
  for (let j = 0, p = 0; j < size; j++) {
    let most = 0;
    for (const own = scaling[j], end = start[j + 1]; p < end; p++) {
      const i = row[p],
        entry = (Math.abs(re[p]) + (im ? Math.abs(im[p]) : 0)) * scaling[i] * own;
      if (entry > largest[i]) largest[i] = entry;
      if (entry > most) most = entry;
    }
    if (most > largest[j]) largest[j] = most;
  }
  return largest;
}

/** Powers of two that bring the largest entry of each row and column near 1, so that thresholds ignore units (Ruiz 2001). */
export function evenScaling(a: SparseMatrix): Float64Array {
  const scaling = new Float64Array(a.size).fill(1);
  for (let pass = 0, even = false; pass < 8 && !even; pass++) {
    const largest = largestEntries(a, scaling);
    let least = Infinity,
      most = 0;
    for (let j = 0; j < a.size; j++) {
      if (largest[j] === 0) continue;
      least = Math.min(least, largest[j]);
      most = Math.max(most, largest[j]);
      scaling[j] /= Math.sqrt(largest[j]);
    }
    even = most < 16 * least;
  }
  // Neighbours mostly share their power.
  for (let j = 0, power = 1; j < a.size; j++) {
    if (!(scaling[j] > power * Math.SQRT1_2 && scaling[j] < power * Math.SQRT2))
      power = 2 ** Math.round(Math.log2(scaling[j]));
    scaling[j] = power;
  }
  return scaling;
}
