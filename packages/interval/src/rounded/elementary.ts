// Enclosures of elementary functions. The language promises nothing of Math.sin, Math.exp and the rest, so each
// is an argument reduction and a Taylor sum in + − × ÷ alone, with a bound on all its errors worked out beforehand.
import { binaryExponent, timesPowerOfTwo } from "../rational/doubles.ts";
import { addDown, addUp, nextDown, nextUp } from "./directed.ts";
import { UNIT_ROUNDOFF, productError } from "./error-free.ts";
import { intervalNegate, type Interval } from "./real-interval.ts";

/** Encloses π. */
export const INTERVAL_PI: Interval = { lo: 3.141592653589793, hi: 3.1415926535897936 };

const HALF_PI = 1.5707963267948966;
const HALF_PI_REST = 6.123233995736766e-17;
const LN2 = 0.6931471805599453;
const LN2_REST = 2.3190468138462996e-17;
/** Past this the count of quarter turns is no longer sure. */
const LARGEST_ANGLE = 2 ** 45;
const WHOLE_SWING: Interval = { lo: -1, hi: 1 };

const around = (value: number, error: number): Interval => ({
  lo: addDown(value, -error),
  hi: addUp(value, error),
});

/** x − k·(high + rest), off by less than 4u·|result| + 1e-31·|k|. */
function reduce(x: number, k: number, high: number, rest: number): number {
  const product = k * high;
  return x - product - productError(k, high, product) - k * rest;
}

function expAt(x: number): Interval {
  if (x > 709) return { lo: 8e307, hi: Infinity };
  if (x < -745) return { lo: 0, hi: Number.MIN_VALUE };
  const k = Math.round(x / LN2);
  const r = reduce(x, k, LN2, LN2_REST);
  // For |r| < 0.35: the reduction costs 1.5u, the sum under 4u, and the terms left out 0.01u.
  let sum = 1;
  for (let j = 14; j > 0; j--) sum = 1 + (sum * r) / j;
  const { lo, hi } = around(sum, 8 * UNIT_ROUNDOFF * sum);
  return { lo: Math.max(0, nextDown(timesPowerOfTwo(lo, k))), hi: nextUp(timesPowerOfTwo(hi, k)) };
}

/** Encloses eᵃ. */
export function intervalExp(a: Interval): Interval {
  if (!(a.lo <= a.hi)) return { lo: 0, hi: Infinity };
  return a.lo === a.hi ? expAt(a.lo) : { lo: expAt(a.lo).lo, hi: expAt(a.hi).hi };
}

/** Σ qʲ/(2j + 1), within 2u for |q| < 0.05. */
function oddSeries(q: number): number {
  let sum = 0;
  for (let j = 13; j >= 0; j--) sum = 1 / (2 * j + 1) + q * sum;
  return sum;
}

function logAt(x: number): Interval {
  let exponent = binaryExponent(x);
  let m = timesPowerOfTwo(x, -exponent);
  if (m > Math.SQRT2) [m, exponent] = [m / 2, exponent + 1];
  // log m = 2·atanh s, with |s| < 0.172 known within 2u.
  const s = (m - 1) / (m + 1);
  const [whole, part] = [exponent * LN2, 2 * s * oddSeries(s * s)];
  return around(whole + part, 8 * UNIT_ROUNDOFF * (Math.abs(whole) + Math.abs(part)));
}

/** Encloses the logarithms of the positive part of a; `undefined` if there is none. */
export function intervalLog(a: Interval): Interval | undefined {
  if (a.hi <= 0) return undefined;
  return {
    lo: a.lo > 0 ? logAt(Math.min(a.lo, Number.MAX_VALUE)).lo : -Infinity,
    hi: a.hi < Infinity ? logAt(a.hi).hi : Infinity,
  };
}

/** sin(x + quarters·π/2). */
function sineAt(x: number, quarters: number): Interval {
  const k = Math.round(x / HALF_PI);
  const r = reduce(x, k, HALF_PI, HALF_PI_REST);
  const quadrant = (((k + quarters) % 4) + 4) % 4;
  const odd = quadrant % 2 === 0 ? 1 : 0;
  // For |r| < 0.8: the reduction costs at most 4u of the value, the sum under 4u, and the terms left out 0.001u.
  let sum = 1;
  for (let j = 18 + odd; j > 1; j -= 2) sum = 1 - (sum * r * r) / (j * (j - 1));
  const value = (quadrant < 2 ? 1 : -1) * (odd ? r * sum : sum);
  const underflow = x === 0 ? 0 : Number.MIN_VALUE;
  return around(value, 10 * UNIT_ROUNDOFF * Math.abs(value) + 2e-31 * Math.abs(k) + underflow);
}

function sine({ lo, hi }: Interval, quarters: number): Interval {
  if (!(hi - lo < 7 && Math.abs(lo) < LARGEST_ANGLE)) return WHOLE_SWING;
  const left = sineAt(lo, quarters);
  const right = lo === hi ? left : sineAt(hi, quarters);
  let [least, most] = [Math.min(left.lo, right.lo), Math.max(left.hi, right.hi)];
  const slack = 8 * UNIT_ROUNDOFF * (Math.abs(lo) + Math.abs(hi));
  for (let k = Math.ceil(lo / HALF_PI - slack); lo < hi && k <= hi / HALF_PI + slack; k++) {
    const quadrant = (((k + quarters) % 4) + 4) % 4;
    if (quadrant === 1) most = 1;
    if (quadrant === 3) least = -1;
  }
  return { lo: Math.max(-1, least), hi: Math.min(1, most) };
}

/** Encloses sin a. Beyond ±2⁴⁵ it is [−1, 1]. */
export function intervalSin(a: Interval): Interval {
  return sine(a, 0);
}

/** Encloses cos a. Beyond ±2⁴⁵ it is [−1, 1]. */
export function intervalCos(a: Interval): Interval {
  return sine(a, 1);
}

function atanAt(x: number): Interval {
  if (x < 0) return intervalNegate(atanAt(-x));
  // Two halvings of the angle, at 4u each, bring the tangent below 0.2.
  let t = x > 1 ? 1 / x : x;
  for (let j = 0; j < 2; j++) t /= 1 + Math.sqrt(1 + t * t);
  const angle = 4 * t * oddSeries(-t * t);
  const value = x > 1 ? HALF_PI - angle : angle;
  return around(value, 20 * UNIT_ROUNDOFF * value + 8 * Number.MIN_VALUE);
}

/** Encloses atan a. */
export function intervalAtan(a: Interval): Interval {
  return a.lo <= a.hi ? { lo: atanAt(a.lo).lo, hi: atanAt(a.hi).hi } : { lo: -2, hi: 2 };
}
