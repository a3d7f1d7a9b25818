// Rational roots of a row, divided out in doubles. A division counts only if no step of it rounds.
import { productError, sumError } from "@rootsmith/interval";

/** The square of a double root's odd numerator, or denominator, divides the 53 bits of a coefficient. */
const LARGEST_TERM = 2 ** 28;
/** Below this, the error of a product could underflow. */
const LEAST_PRODUCT = 1e-270;
const NEWTON_STEPS = 3;

let spare = new Float64Array(0);

function isExactProduct(a: number, b: number, product: number): boolean {
  return a === 0 || b === 0 || (Math.abs(product) > LEAST_PRODUCT && productError(a, b, product) === 0);
}

/** Replaces p, of degree n, by p / (denominator·x − numerator), if that leaves no remainder and nothing rounds. */
function divideOnce(p: Float64Array, n: number, numerator: number, denominator: number): boolean {
  if (spare.length < n) spare = new Float64Array(n);
  let carried = p[n];
  for (let k = n - 1; k >= 0; k--) {
    const term = carried / denominator;
    if (term * denominator !== carried || !isExactProduct(term, denominator, carried)) return false;
    const product = term * numerator;
    carried = p[k] + product;
    if (!isExactProduct(term, numerator, product) || sumError(p[k], product, carried) !== 0) return false;
    spare[k] = term;
  }
  if (carried !== 0) return false;
  for (let k = 0; k < n; k++) p[k] = spare[k];
  return true;
}

/** Divides the root numerator/denominator out of p as often as that is exact, and returns how often. */
export function divideOut(p: Float64Array, n: number, numerator: number, denominator: number): number {
  let times = 0;
  while (times < n && divideOnce(p, n - times, numerator, denominator)) times++;
  return times;
}

/** A double root of p is a simple one of p′, where Newton's method finds all its digits. */
function criticalPoint(p: Float64Array, n: number, guess: number): number {
  let x = guess;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    let [slope, bend] = [n * p[n], 0];
    for (let k = n - 1; k > 0; k--) {
      bend = bend * x + slope;
      slope = slope * x + k * p[k];
    }
    if (bend !== 0) x -= slope / bend;
  }
  return x;
}

/** Looks for a rational root near `guess`, among the convergents of a continued fraction, and divides it out of p. */
export function divideOutNear(
  p: Float64Array,
  n: number,
  guess: number,
): { root: number; radius: number; times: number } | undefined {
  const x = criticalPoint(p, n, guess);
  const unit = Math.sign(x) * 2 ** Math.floor(Math.log2(Math.abs(x)));
  let [numerator, denominator, numeratorBefore, denominatorBefore] = [1, 0, 0, 1];
  for (let rest = x / unit; rest < LARGEST_TERM && numerator < LARGEST_TERM;) {
    const whole = Math.floor(rest);
    const nextNumerator = whole * numerator + numeratorBefore;
    const nextDenominator = whole * denominator + denominatorBefore;
    numeratorBefore = numerator;
    denominatorBefore = denominator;
    numerator = nextNumerator;
    denominator = nextDenominator;
    rest = 1 / (rest - whole);
    const times = divideOut(p, n, numerator * unit, denominator);
    if (times === 0) continue;
    const root = (numerator * unit) / denominator;
    const isDouble = (denominator & (denominator - 1)) === 0;
    return { root, radius: isDouble ? 0 : Number.EPSILON * Math.abs(root), times };
  }
  return undefined;
}
