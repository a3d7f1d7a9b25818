// Error-free transforms (Knuth 1969; Dekker 1971). Each takes the rounded result and returns only its
// error, so that no pair has to be allocated.

/** u = 2^-53: one rounding to nearest changes a normal double by at most this fraction. */
export const UNIT_ROUNDOFF = 1.1102230246251565e-16;

const SPLITTER = 134217729; // 2^27 + 1

/** The exact value of a + b − sum, where `sum` is the double `a + b`. Needs |a|, |b| < 2^1023. */
export function sumError(a: number, b: number, sum: number): number {
  const bPart = sum - a;
  return a - (sum - bPart) + (b - bPart);
}

/** As {@link sumError} in two operations, for |a| ≥ |b| or a = 0. Exact whenever `sum` is finite. */
export function orderedSumError(a: number, b: number, sum: number): number {
  return b - (sum - a);
}

/** The leading 26 bits of `a`; the rest, `a - highHalf(a)`, fits in 26 bits too. Needs |a| < 2^996. */
function highHalf(a: number): number {
  const scaled = SPLITTER * a;
  return scaled - (scaled - a);
}

/**
 * The exact value of a·b − product, where `product` is the double `a * b`. Needs |a|, |b| < 2^996, and
 * 2^-969 ≤ |product| < 2^1023 unless a factor is 0. Below that range it is off by at most 5·2^-1074
 * (Ogita, Rump and Oishi 2005); above it the result may be infinite or NaN.
 */
export function productError(a: number, b: number, product: number): number {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
}
