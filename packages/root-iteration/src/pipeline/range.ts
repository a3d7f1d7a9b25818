import {
  bigToRational,
  compareRationals,
  rationalToDouble,
  subtractRationals,
  type Rational,
} from "@rootsmith/interval";
import { log2BigInt } from "@rootsmith/interval/internal";
import { signAt } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import type { Enclosure } from "../precise/enclosure.ts";
import { log2Modulus } from "../precise/dyadic.ts";
import type { RealRange, Root } from "../result.ts";

const ZERO: Rational = { numerator: 0n, denominator: 1n };
/** An end of a range is rounded to a double, and the test against it rounds too. */
const END_MARGIN = 2 ** -50;

/** The real roots in a range, and whether their discs decide that. `real` is whether a disc on the axis is known to hold a real root. */
export function realRootsIn(
  roots: readonly Root[],
  real: boolean,
  { from, to }: RealRange,
): { roots: Root[]; sure: boolean } {
  const low = from ? rationalToDouble(from) : -Infinity;
  const high = to ? rationalToDouble(to) : Infinity;
  const near = roots.filter(({ im, radius = 0 }) => Math.abs(im) <= radius);
  const isClear = ({ re, im, radius = Infinity }: Root): boolean =>
    real &&
    im === 0 &&
    Math.min(Math.abs(re - low), Math.abs(re - high)) >
      2 * radius + END_MARGIN * Math.abs(re) + Number.MIN_VALUE;
  return { roots: near.filter(({ re }) => low <= re && re <= high), sure: near.every(isClear) };
}

/** The sign of root − end, exactly, for a real root. */
function sideOf(enclosure: Enclosure, end: Rational, context: Context): number {
  const checkTime = (): void => {
    context.checkTime();
  };
  for (let endIsRoot: boolean | undefined; ;) {
    const { center, logRadius, logGap, evaluator } = enclosure;
    const offset = subtractRationals(bigToRational({ mantissa: center.re, exponent: center.exponent }), end);
    const logOffset = log2BigInt(offset.numerator) - log2BigInt(offset.denominator);
    if (logOffset > logRadius + 1) return compareRationals(offset, ZERO);
    // So near the centre there is no other root.
    endIsRoot ??= signAt(evaluator.polynomial, end, checkTime) === 0;
    if (endIsRoot && logRadius < logGap - 4) return 0;
    enclosure.sharpen(logRadius - Math.max(32, log2Modulus(center) - logRadius));
  }
}

/** Whether the enclosed root is real and in the range, decided exactly. A complex factor must have no real root. */
export function isRootInRange(enclosure: Enclosure, { from, to }: RealRange, context: Context): boolean {
  if (enclosure.evaluator.polynomial.im || enclosure.center.im !== 0n) return false;
  return (!from || sideOf(enclosure, from, context) >= 0) && (!to || sideOf(enclosure, to, context) <= 0);
}

/** Whether 0 is in the range. */
export function holdsZero({ from, to }: RealRange): boolean {
  return (!from || from.numerator <= 0n) && (!to || to.numerator >= 0n);
}
