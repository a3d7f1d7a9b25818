import type { Context } from "@rootsmith/strategy";

/** Bits below the entries' last, so that truncation costs nothing that matters. */
const GUARD_BITS = 64n;

/**
 * True only if the symmetric integer matrix, given by the rows of its lower triangle, is positive definite.
 *
 * This is elimination with truncating division. Each update errs by less than 1, and an entry gets fewer than
 * n of them, so the steps are exact for A + E with ‖E‖₂ < n². Positive pivots for A − n²·I prove the claim.
 */
export function isProvedDefinite(lower: readonly (readonly bigint[])[], context: Context): boolean {
  const n = lower.length;
  const a = lower.map((row, i) => row.map((x, j) => (x << GUARD_BITS) - (i === j ? BigInt(n * n) : 0n)));
  for (let k = 0; k < n; k++) {
    const pivot = a[k][k];
    if (pivot <= 0n) return false;
    for (let i = k + 1; i < n; i++) {
      const row = a[i];
      if (row[k] !== 0n) for (let j = k + 1; j <= i; j++) row[j] -= (row[k] * a[j][k]) / pivot;
    }
    context.checkTime();
  }
  return true;
}
