// From the proved roots of an auxiliary polynomial to discs in the user's variable. docs/bases.md has the bounds.
import type { BasisRoots } from "@rootsmith/cmv-qr/internal";
import { modulus } from "@rootsmith/core-linalg";
import {
  UNIT_ROUNDOFF as U,
  rationalToDouble,
  subtractRationals,
  type GaussianRational,
  type Rational,
} from "@rootsmith/interval";
import type { IntervalBasis } from "@rootsmith/polynomial";
import { checkedIntegers, exactFromScalars } from "@rootsmith/polynomial/internal";
import { rootsByDegree, type Root } from "@rootsmith/root-iteration";
import { areDisjoint } from "@rootsmith/root-iteration/internal";
import type { Context } from "@rootsmith/strategy";

/** Up to this degree exact conversion is quick, so it is worth it for any root that has fewer than 12 digits proved. */
const QUICK_DEGREE = 40;
/** Covers the rounding of the formulas for the radii. */
export const SLACK = 1 + 2 ** -20;

/** The relative error of a quotient and a sum in double-double, for moduli between this and its reciprocal. */
export const DOUBLE_DOUBLE_ERROR = 64 * U * U;
export const LARGEST_MODULUS = 1e120;

/** A root whose disc is known. */
export type Enclosed = Root & { radius: number };

/** The widest radius about a root of this modulus that is not worth the exact conversion to powers of x. */
export function widestRadius(size: number, extent: number, degree: number, loose = 1e-9): number {
  return degree <= QUICK_DEGREE ? 1e-12 * size : loose * Math.max(size, extent);
}

/** The roots of exact coefficients, not all 0, at whatever precision they need; `undefined` if doubles cannot hold or part them. */
export function exactRoots(ascending: readonly GaussianRational[], context: Context): Root[] | undefined {
  const exact = exactFromScalars(ascending, () => {
    context.checkTime();
  });
  const { roots } = context.run(rootsByDegree(), { polynomial: checkedIntegers(exact), certify: true });
  return roots.some((root) => root.decimal) ? undefined : roots;
}

const isWhole = ({ numerator, denominator }: Rational, value: bigint): boolean =>
  numerator === value && denominator === 1n;

/**
 * The result from discs in t, which runs from `start` to 1 over the interval. Each holds a root of its multiplicity;
 * `undefined` unless they are all the roots, disjoint and narrow.
 */
export function rootsOnInterval(
  roots: Enclosed[],
  { interval: [a, b] }: IntervalBasis,
  start: -1 | 0,
  degree: number,
): BasisRoots | undefined {
  const plain = isWhole(a, BigInt(start)) && isWhole(b, 1n);
  const extent = plain ? 1 - start : rationalToDouble(subtractRationals(b, a));
  const slope = extent / (1 - start);
  const origin = plain
    ? 0
    : start === 0
      ? rationalToDouble(a)
      : rationalToDouble(subtractRationals(a, { ...b, numerator: -b.numerator })) / 2;
  let count = 0;
  let error = U;
  for (const root of roots) {
    const size = modulus(root.re, root.im);
    // A change of t by its radius changes the value by at most about n times that, relative to the terms.
    error = Math.max(error, (degree * root.radius) / Math.max(1, size));
    if (!plain) {
      root.radius = (slope * (root.radius + 3 * U * size) + 2 * U * Math.abs(origin)) * SLACK + 1e-300;
      root.re = origin + slope * root.re;
      root.im *= slope;
    }
    if (!(
      root.radius <= widestRadius(modulus(root.re, root.im), extent, degree) &&
      Number.isFinite(root.re + root.im)
    ))
      return undefined;
    count += root.multiplicity;
  }
  return count === degree && extent > 1e-280 && areDisjoint(roots)
    ? { roots, backwardError: () => 8 * error }
    : undefined;
}
