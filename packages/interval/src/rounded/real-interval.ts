// Real intervals with outward rounding: each result holds every value that the operation can take.
import {
  addDown,
  addUp,
  divideDown,
  divideUp,
  multiplyDown,
  multiplyUp,
  sqrtDown,
  sqrtUp,
} from "./directed.ts";

/** The reals from `lo` to `hi`, ends included. An infinite end means that the side is unbounded. */
export interface Interval {
  readonly lo: number;
  readonly hi: number;
}

/** Encloses −a. */
export function intervalNegate(a: Interval): Interval {
  return { lo: 0 - a.hi, hi: 0 - a.lo };
}

/** Encloses a + b. */
export function intervalAdd(a: Interval, b: Interval): Interval {
  return { lo: addDown(a.lo, b.lo), hi: addUp(a.hi, b.hi) };
}

/** Encloses a − b. */
export function intervalSubtract(a: Interval, b: Interval): Interval {
  return { lo: addDown(a.lo, -b.hi), hi: addUp(a.hi, -b.lo) };
}

/** Encloses a·b. */
export function intervalMultiply(a: Interval, b: Interval): Interval {
  return {
    lo: Math.min(
      multiplyDown(a.lo, b.lo),
      multiplyDown(a.lo, b.hi),
      multiplyDown(a.hi, b.lo),
      multiplyDown(a.hi, b.hi),
    ),
    hi: Math.max(
      multiplyUp(a.lo, b.lo),
      multiplyUp(a.lo, b.hi),
      multiplyUp(a.hi, b.lo),
      multiplyUp(a.hi, b.hi),
    ),
  };
}

/** Encloses a/b; the whole line if b holds 0. */
export function intervalDivide(a: Interval, b: Interval): Interval {
  if (b.hi < 0) return intervalDivide(intervalNegate(a), intervalNegate(b));
  if (!(b.lo > 0)) return { lo: -Infinity, hi: Infinity };
  return { lo: divideDown(a.lo, a.lo < 0 ? b.lo : b.hi), hi: divideUp(a.hi, a.hi > 0 ? b.lo : b.hi) };
}

/** Encloses a², which is narrower than a·a if a holds 0. */
export function intervalSquare(a: Interval): Interval {
  const least = Math.max(0, a.lo, -a.hi);
  const most = Math.max(-a.lo, a.hi);
  return { lo: multiplyDown(least, least), hi: multiplyUp(most, most) };
}

/** Encloses the square roots of the part of a that is not negative; `undefined` if there is none. */
export function intervalSqrt(a: Interval): Interval | undefined {
  return a.hi < 0 ? undefined : { lo: sqrtDown(Math.max(0, a.lo)), hi: sqrtUp(a.hi) };
}
