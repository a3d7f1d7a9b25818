// The discs of q(x^k) from those of q. docs/certificates.md has the bound.
import { modulus } from "@rootsmith/core-linalg";
import {
  UNIT_ROUNDOFF as U,
  cddMultiply,
  complexDoubleDouble,
  sumError,
  type ComplexDoubleDouble,
} from "@rootsmith/interval";
import type { CheckedPolynomial } from "@rootsmith/polynomial";
import { findOverlaps } from "../certify/overlaps.ts";
import type { Root } from "../result.ts";
import { sorted } from "./root-set.ts";

/** Between this and its reciprocal, no power of x on the way to y leaves the range of double-doubles. */
const LEAST_MODULUS = 1e-120;
/** The defect y/x^k − 1 up to which one step of the binomial series is enough. */
const GREATEST_DEFECT = 2 ** -26;
/** Covers the rounding of the formula for the radius. */
const SLACK = 1 + 2 ** -12;

/** The largest k for which p, whose constant term is not 0, is a polynomial in x^k. */
export function powerOf(p: CheckedPolynomial): number {
  const { re, im } = p.doubles ?? p.exact();
  let power = Math.max(p.degree, 1);
  for (let k = 1; k < p.degree && power > 1; k++) {
    if (!re[k] && !im?.[k]) continue;
    for (let rest = k; rest > 0;) [power, rest] = [rest, power % rest];
  }
  return power;
}

/** out = x^k, within 32k·u² of its modulus. */
function raise(out: ComplexDoubleDouble, x: ComplexDoubleDouble, k: number): void {
  out.re = x.re;
  out.im = x.im;
  out.reLo = out.imLo = 0;
  for (let bit = 30 - Math.clz32(k); bit >= 0; bit--) {
    cddMultiply(out, out, out);
    if ((k >> bit) & 1) cddMultiply(out, out, x);
  }
}

/** Adds the discs about the solutions of x^k = y, for a y in the given disc. With `mirrored`, those of its conjugate too. */
function addRootsOf(y: Root, k: number, mirrored: boolean, roots: Root[]): boolean {
  const size = modulus(y.re, y.im);
  if (!(size > LEAST_MODULUS && size < 1 / LEAST_MODULUS)) return false;
  const [reach, angle] = [size ** (1 / k), Math.atan2(y.im, y.re)];
  const [x, w] = [complexDoubleDouble(0.5, 0.5), complexDoubleDouble(0.5, 0.5, 0.5, 0.5)];
  for (let j = 0; j < k && !(mirrored && y.im === 0 && angle + 2 * Math.PI * j > Math.PI * (k + 0.5)); j++) {
    x.re = reach * Math.cos((angle + 2 * Math.PI * j) / k);
    x.im = reach * Math.sin((angle + 2 * Math.PI * j) / k);
    raise(w, x, k);
    const [gapRe, gapIm, square] = [y.re - w.re - w.reLo, y.im - w.im - w.imLo, w.re * w.re + w.im * w.im];
    const [eRe, eIm] = [(gapRe * w.re + gapIm * w.im) / square, (gapIm * w.re - gapRe * w.im) / square];
    const spread = (y.radius ?? Infinity) / size;
    const defect = Math.abs(eRe) + Math.abs(eIm) + spread + U;
    if (!(defect < GREATEST_DEFECT)) return false;
    const [stepRe, stepIm] = [(x.re * eRe - x.im * eIm) / k, (x.re * eIm + x.im * eRe) / k];
    let [re, im] = [x.re + stepRe, x.im + stepIm];
    let radius =
      modulus(sumError(x.re, stepRe, re), sumError(x.im, stepIm, im)) +
      reach * ((spread + 32 * U * defect + defect * defect) / k + 64 * U * U);
    // A part below the rounding is noise: show it as 0, and widen the disc by as much.
    if (Math.abs(re) <= U * reach) [re, radius] = [0, radius + Math.abs(re)];
    else if (Math.abs(im) <= U * reach) [im, radius] = [0, radius + Math.abs(im)];
    const condition = (y.condition ?? Infinity) / k;
    if (mirrored && im !== 0)
      roots.push({ re, im: -im, multiplicity: y.multiplicity, radius: radius * SLACK, condition });
    roots.push({ re, im, multiplicity: y.multiplicity, radius: radius * SLACK, condition });
  }
  return true;
}

/** Sorts discs, and tells whether they are disjoint. */
export function areDisjoint(roots: Root[]): boolean {
  sorted(roots);
  return (
    findOverlaps(
      roots.map((z) => z.re),
      roots.map((z) => z.im),
      roots.map((z) => z.radius ?? NaN),
    ).length === 0
  );
}

/** Discs about all roots of q(x^k), from those of q, in O(log k) each. They may overlap. `undefined` if doubles cannot give them. */
export function discsOfPower(ofReduced: readonly Root[], k: number, real: boolean): Root[] | undefined {
  const roots: Root[] = [];
  const found = ofReduced.every((y) => (real && y.im < 0) || addRootsOf(y, k, real, roots));
  return found && roots.length === k * ofReduced.length ? roots : undefined;
}
