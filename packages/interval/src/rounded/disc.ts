// Complex discs in doubles with outward rounding. Unlike a rectangle, a disc does not grow when it is
// rotated, so Horner's rule stays tight. A result that overflows is the whole plane.
import { addDown, addUp, divideUp, modulusDown, modulusUp, multiplyUp } from "./directed.ts";
import { UNIT_ROUNDOFF, sumError } from "./error-free.ts";

/** The closed disc about re + i·im. An infinite radius stands for the whole plane. */
export interface Disc {
  readonly re: number;
  readonly im: number;
  readonly radius: number;
}

const PLANE: Disc = { re: 0, im: 0, radius: Infinity };
const ONE: Disc = { re: 1, im: 0, radius: 0 };

function discOrPlane(re: number, im: number, radius: number): Disc {
  return Number.isFinite(re) && Number.isFinite(im) && Number.isFinite(radius) ? { re, im, radius } : PLANE;
}

/** Encloses a + b. */
export function discAdd(a: Disc, b: Disc): Disc {
  const re = a.re + b.re;
  const im = a.im + b.im;
  const error = addUp(Math.abs(sumError(a.re, b.re, re)), Math.abs(sumError(a.im, b.im, im)));
  return discOrPlane(re, im, addUp(addUp(a.radius, b.radius), error));
}

/** Encloses a − b. */
export function discSubtract(a: Disc, b: Disc): Disc {
  return discAdd(a, { re: -b.re, im: -b.im, radius: b.radius });
}

/** Encloses a·b. */
export function discMultiply(a: Disc, b: Disc): Disc {
  const aSize = modulusUp(a.re, a.im);
  const bSize = modulusUp(b.re, b.im);
  // The centre is off by less than 2√2·u·|a||b|, plus half the least double for each product that underflows.
  const error = addUp(multiplyUp(3 * UNIT_ROUNDOFF, multiplyUp(aSize, bSize)), 2 * Number.MIN_VALUE);
  const spread = addUp(multiplyUp(aSize, b.radius), multiplyUp(a.radius, addUp(bSize, b.radius)));
  return discOrPlane(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, addUp(spread, error));
}

/** Encloses 1/a; the whole plane if a may hold 0. */
function discInverse(a: Disc): Disc {
  const least = discLeastModulus(a);
  if (!(least > 0)) return PLANE;
  // For any guess w and every z in a, |1/z − w| = |1 − w·z| / |z|.
  const size = modulusDown(a.re, a.im);
  const guess = { re: a.re / size / size, im: -a.im / size / size, radius: 0 };
  const defect = discGreatestModulus(discSubtract(ONE, discMultiply(guess, a)));
  return discOrPlane(guess.re, guess.im, divideUp(defect, least));
}

/** Encloses a/b; the whole plane if b may hold 0. */
export function discDivide(a: Disc, b: Disc): Disc {
  const inverse = discInverse(b);
  return inverse === PLANE ? PLANE : discMultiply(a, inverse);
}

/** An upper bound of |z| on the disc. */
export function discGreatestModulus(a: Disc): number {
  return addUp(modulusUp(a.re, a.im), a.radius);
}

/** A lower bound of |z| on the disc. If it is positive, the disc is proved not to hold 0. */
export function discLeastModulus(a: Disc): number {
  return Math.max(0, addDown(modulusDown(a.re, a.im), -a.radius));
}

/** Whether the discs are proved to have no point in common. */
export function discsDisjoint(a: Disc, b: Disc): boolean {
  const re = addDown(Math.max(a.re, b.re), -Math.min(a.re, b.re));
  const im = addDown(Math.max(a.im, b.im), -Math.min(a.im, b.im));
  return modulusDown(re, im) > addUp(a.radius, b.radius);
}
