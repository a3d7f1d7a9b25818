// Double-double arithmetic; the algorithms and error bounds are those of Joldes, Muller and Popescu 2017.
// Operands come as plain numbers and the result goes into `out`, so a loop allocates nothing and may pass
// parts of `out` as operands. The bounds assume that nothing overflows or underflows (see productError).
import { orderedSumError, productError, sumError } from "./error-free.ts";

/** The number hi + lo, where |lo| is at most half a unit in the last place of hi. */
export interface DoubleDouble {
  hi: number;
  lo: number;
}

/** A cell for results. */
export function doubleDouble(hi = 0, lo = 0): DoubleDouble {
  return { hi, lo };
}

function normalize(out: DoubleDouble, large: number, small: number): void {
  const hi = large + small;
  out.hi = hi;
  out.lo = orderedSumError(large, small, hi);
}

/** out = a + b, with relative error below 4u², cancellation or not. */
export function ddAdd(out: DoubleDouble, aHi: number, aLo: number, bHi: number, bLo: number): void {
  const high = aHi + bHi;
  const low = aLo + bLo;
  const carry = sumError(aHi, bHi, high) + low;
  const sum = high + carry;
  normalize(out, sum, sumError(aLo, bLo, low) + orderedSumError(high, carry, sum));
}

/** out = a·b, with relative error below 7u². */
export function ddMultiply(out: DoubleDouble, aHi: number, aLo: number, bHi: number, bLo: number): void {
  const product = aHi * bHi;
  normalize(out, product, productError(aHi, bHi, product) + (aHi * bLo + aLo * bHi));
}

/** out = a/b, with relative error below 16u². */
export function ddDivide(out: DoubleDouble, aHi: number, aLo: number, bHi: number, bLo: number): void {
  const quotient = aHi / bHi;
  const product = bHi * quotient;
  const cross = bLo * quotient;
  const partial = product + cross;
  normalize(out, partial, orderedSumError(product, cross, partial) + productError(bHi, quotient, product));
  normalize(out, quotient, (aHi - out.hi + (aLo - out.lo)) / bHi);
}

/** out = √a for a ≥ 0, with relative error below 4u² (Lefèvre and others 2023). */
export function ddSqrt(out: DoubleDouble, hi: number, lo: number): void {
  const root = Math.sqrt(hi);
  const square = root * root;
  normalize(out, root, hi === 0 ? 0 : (hi - square - productError(root, root, square) + lo) / (2 * root));
}
