// Error-free transforms on two doubles at once (Knuth 1969; Dekker 1971).
import { add, mul, sub } from "./vectors";

/** @inline */
export function highHalf(a: v128): v128 {
  const scaled = mul(a, f64x2.splat(134217729));
  return sub(scaled, sub(scaled, a));
}

/** Dekker's product from the halves of both factors. @inline */
export function productError(aHigh: v128, aLow: v128, bHigh: v128, bLow: v128, product: v128): v128 {
  const cross = add(add(sub(mul(aHigh, bHigh), product), mul(aHigh, bLow)), mul(aLow, bHigh));
  return add(cross, mul(aLow, bLow));
}

/** @inline */
export function sumError(a: v128, b: v128, sum: v128): v128 {
  const part = sub(sum, a);
  return add(sub(a, sub(sum, part)), sub(b, part));
}

/** The exact value of a − b − difference. @inline */
export function differenceError(a: v128, b: v128, difference: v128): v128 {
  const part = sub(difference, a);
  return sub(sub(a, sub(difference, part)), add(b, part));
}
