// Upper and lower bounds of operations on doubles. JavaScript only rounds to nearest, so the sign of the
// exact error decides whether to step to the neighbour. Where that error is out of reach (near underflow
// and overflow) the step is always taken: the bound stays true and is one unit looser.
import { orderedSumError, productError } from "./error-free.ts";

const NEIGHBOUR_FACTOR = 1.1102230246251568e-16; // u·(1 + 2u)
const TINY = 2 ** -960;
const HUGE = 2 ** 990;
const EVENLY_SPACED = 2 ** -1021;
const LIFT = 2 ** 600;

/** The least double above x (Rump, Zimmermann, Boldo and Melquiond 2009). */
export function nextUp(x: number): number {
  const size = Math.abs(x);
  if (size >= TINY) return x === -Infinity ? -Number.MAX_VALUE : x + NEIGHBOUR_FACTOR * size;
  if (size < EVENLY_SPACED) return x + Number.MIN_VALUE;
  return (x * LIFT + NEIGHBOUR_FACTOR * (size * LIFT)) / LIFT;
}

/** The greatest double below x. */
export function nextDown(x: number): number {
  return 0 - nextUp(-x);
}

function isModerate(x: number): boolean {
  const size = Math.abs(x);
  return size > TINY && size < HUGE;
}

/** An upper bound of a nonzero product or quotient that was rounded to `rounded`; it keeps the sign. */
function stepUp(rounded: number): number {
  return Object.is(rounded, -0) ? 0 : nextUp(rounded);
}

/** a + b, rounded upward. */
export function addUp(a: number, b: number): number {
  const sum = a + b;
  const error = Math.abs(a) >= Math.abs(b) ? orderedSumError(a, b, sum) : orderedSumError(b, a, sum);
  return error <= 0 ? sum : nextUp(sum);
}

/** a + b, rounded downward. */
export function addDown(a: number, b: number): number {
  return 0 - addUp(-a, -b);
}

/** An upper bound of a·b. Zero times infinity counts as zero, as end points of intervals need. */
export function multiplyUp(a: number, b: number): number {
  const product = a * b;
  if (isModerate(product) && isModerate(a) && isModerate(b)) {
    return productError(a, b, product) <= 0 ? product : nextUp(product);
  }
  return (a === 0 || b === 0) && !Number.isNaN(a + b) ? 0 : stepUp(product);
}

/** A lower bound of a·b. */
export function multiplyDown(a: number, b: number): number {
  return 0 - multiplyUp(-a, b);
}

/** An upper bound of a/b. */
export function divideUp(a: number, b: number): number {
  const quotient = a / b;
  if (isModerate(quotient) && isModerate(a) && isModerate(b)) {
    const product = quotient * b;
    const remainder = a - product - productError(quotient, b, product);
    return (b > 0 ? remainder : -remainder) <= 0 ? quotient : nextUp(quotient);
  }
  return a === 0 ? quotient + 0 : stepUp(quotient);
}

/** A lower bound of a/b. */
export function divideDown(a: number, b: number): number {
  return 0 - divideUp(-a, b);
}

/** An upper bound of √x. */
export function sqrtUp(x: number): number {
  const root = Math.sqrt(x);
  return multiplyDown(root, root) >= x ? root : nextUp(root);
}

/** A lower bound of √x. */
export function sqrtDown(x: number): number {
  const root = Math.sqrt(x);
  return root < Infinity && multiplyUp(root, root) <= x ? root : nextDown(root);
}

/** A power of two that brings `size` to where its square neither overflows nor underflows. */
function squaringScale(size: number): number {
  return size > 1e140 ? 1 / LIFT : size < 1e-140 ? LIFT : 1;
}

/** An upper bound of |re + i·im|, within a few units in the last place. `Math.hypot` promises none. */
export function modulusUp(re: number, im: number): number {
  if (re === 0 || im === 0) return Math.abs(re + im);
  const scale = squaringScale(Math.max(Math.abs(re), Math.abs(im)));
  const x = multiplyUp(Math.abs(re), scale);
  const y = multiplyUp(Math.abs(im), scale);
  return multiplyUp(sqrtUp(addUp(multiplyUp(x, x), multiplyUp(y, y))), 1 / scale);
}

/** A lower bound of |re + i·im|, within a few units in the last place. */
export function modulusDown(re: number, im: number): number {
  if (re === 0 || im === 0) return Math.abs(re + im);
  const larger = Math.max(Math.abs(re), Math.abs(im));
  const scale = squaringScale(larger);
  const x = multiplyDown(Math.abs(re), scale);
  const y = multiplyDown(Math.abs(im), scale);
  return Math.max(larger, multiplyDown(sqrtDown(addDown(multiplyDown(x, x), multiplyDown(y, y))), 1 / scale));
}
