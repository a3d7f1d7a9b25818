// The gain k = −d/n at which a point is a closed-loop pole, for points that are themselves roots of a polynomial.
import {
  bigAdd,
  bigNegate,
  bigToRational,
  divideGaussians,
  negateGaussian,
  rational,
  rationalFromDouble,
  rationalToDouble,
  type GaussianRational,
  type Rational,
} from "@rootsmith/interval";
import { scaledDiscDivide, timesPowerOfTwo } from "@rootsmith/interval/internal";
import { gcdExact, log2Moduli, type Complex, type IntegerPolynomial } from "@rootsmith/polynomial";
import { checkedIntegers, coefficientDiscs } from "@rootsmith/polynomial/internal";
import type { RealRange, Root } from "@rootsmith/root-iteration";
import { bigDiscOf, DIGIT_LADDER, precisionFor } from "@rootsmith/root-iteration/internal";
import { preciseArithmetic, QUICK } from "../enclose/arithmetic.ts";
import { outOfDigits, type Solver } from "../enclose/solver.ts";
import { finePolynomial, preciseTaylor, quickTaylor } from "../enclose/taylor.ts";
import type { Fraction, Loop } from "./loop.ts";

/** A point with its gain, whose real part lies from `low` to `high`. An imaginary part that may be 0 is 0. */
export interface PointGain {
  readonly point: Root;
  readonly gain: Complex;
  readonly low: Rational;
  readonly high: Rational;
}

/** Which points are wanted, and what must be known of their gains. */
export interface GainQuestion {
  /** Only the real points in this range. */
  readonly range?: RealRange;
  /** Whether a gain found in doubles needs long numbers all the same. */
  readonly isDoubtful?: ((found: PointGain, place: number, all: readonly PointGain[]) => boolean) | undefined;
}

const ACCURACY = 1e-12;
/** What is doubtful at so many digits is an equality: a gain at an end of the range, or a real one at a complex point. */
const EQUAL_DIGITS = 160;
/** With approximated constants, gains this many bits from the ratio of the coefficients stand for 0 and infinity. */
const APPROXIMATION_BITS = 100;

export const exactGain = (point: Root, gain: GaussianRational): PointGain => ({
  point,
  gain: { re: rationalToDouble(gain.re), im: rationalToDouble(gain.im) },
  low: gain.re,
  high: gain.re,
});

/** The gain at infinity, where the leading terms cancel, if that is neither 0 nor infinite. */
export function gainAtInfinity({ top, bottom }: Fraction): GaussianRational | undefined {
  const [n, d] = [top, bottom].map(({ re, im, degree }) => ({
    re: rational(re[degree]),
    im: rational(im?.[degree] ?? 0n),
  }));
  if (top.degree === bottom.degree) return negateGaussian(divideGaussians(d, n));
  return top.degree > bottom.degree ? { re: rational(0n), im: rational(0n) } : undefined;
}

/** p without the roots that it shares with q, and the polynomial of those. */
function splitShared(
  p: IntegerPolynomial,
  q: IntegerPolynomial,
  solver: Solver,
): { rest: IntegerPolynomial; shared: IntegerPolynomial } {
  const first = gcdExact(p, q, solver.checkTime);
  let step = first;
  while (step.gcd.degree > 0) step = gcdExact(step.cofactors[0], step.gcd, solver.checkTime);
  return { rest: step.cofactors[0], shared: first.gcd };
}

function quickGains({ top, bottom }: Fraction, points: readonly Root[]): (PointGain | undefined)[] {
  const [n, d] = [top, bottom].map(finePolynomial);
  return points.map((point) => {
    const at = { re: point.re, im: point.im, radius: point.radius ?? Infinity };
    const [above, below] = [d, n].map((p) => p && quickTaylor(p, at, 1)?.[0]);
    const ratio = above && below && scaledDiscDivide(above, below);
    const value = ratio && QUICK.settled(ratio, ACCURACY);
    if (!value || !(Math.abs(value.re) + Math.abs(value.im) < 1e300)) return undefined;
    const radius = 2 * timesPowerOfTwo(ratio.value.radius, ratio.exponent) + Number.MIN_VALUE;
    const gain = { re: 0 - value.re, im: Math.abs(value.im) <= radius ? 0 : -value.im };
    return {
      point,
      gain,
      low: rationalFromDouble(gain.re - radius),
      high: rationalFromDouble(gain.re + radius),
    };
  });
}

function preciseGains(
  { top, bottom }: Fraction,
  points: readonly Root[],
  digits: number,
  solver: Solver,
): (PointGain | undefined)[] {
  const precision = precisionFor(digits);
  const { divide, settled } = preciseArithmetic(precision);
  const [n, d] = [top, bottom].map((p) => coefficientDiscs(checkedIntegers(p), precision));
  return points.map((point) => {
    solver.checkTime();
    const [above, below] = [d, n].map((p) => preciseTaylor(p, bigDiscOf(point), 1, precision)[0]);
    const ratio = divide(above, below);
    const value = ratio && settled(ratio, ACCURACY);
    if (!value) return undefined;
    const low = bigToRational(bigAdd(bigNegate(ratio.re), bigNegate(ratio.radius), precision, "down"));
    const high = bigToRational(bigAdd(bigNegate(ratio.re), ratio.radius, precision, "up"));
    return { point, gain: { re: 0 - value.re, im: 0 - value.im }, low, high };
  });
}

/** The gains at the roots of `p`, which is not zero. Zeros of the numerator have none, and are left out. */
export function gainsAtRoots(
  p: IntegerPolynomial,
  fraction: Fraction,
  { approximate }: Loop,
  question: GainQuestion,
  solver: Solver,
): PointGain[] {
  const { range, isDoubtful } = question;
  const { rest, shared: poles } = splitShared(
    splitShared(p, fraction.top, solver).rest,
    fraction.bottom,
    solver,
  );
  const zero = { re: rational(0n), im: rational(0n) };
  const atPoles =
    poles.degree > 0
      ? solver.roots(checkedIntegers(poles), undefined, range).map((point) => exactGain(point, zero))
      : [];
  if (rest.degree === 0) return atPoles;
  const checked = checkedIntegers(rest);
  for (const digits of [undefined, ...DIGIT_LADDER]) {
    const points = solver.roots(checked, digits, range);
    const gains =
      digits === undefined ? quickGains(fraction, points) : preciseGains(fraction, points, digits, solver);
    if (!gains.every((found) => found !== undefined)) continue;
    if (isDoubtful && (digits ?? 0) < EQUAL_DIGITS && gains.some(isDoubtful)) continue;
    if (!approximate) return [...atPoles, ...gains];
    const [logTop, logBottom] = [fraction.top, fraction.bottom].map((side) =>
      log2Moduli(side).reduce((a, b) => Math.max(a, b)),
    );
    const logOf = ({ gain }: PointGain): number =>
      Math.log2(Math.hypot(gain.re, gain.im)) - logBottom + logTop;
    const finite = gains.filter((found) => logOf(found) < APPROXIMATION_BITS);
    return [
      ...atPoles,
      ...finite.map((found) => (logOf(found) < -APPROXIMATION_BITS ? exactGain(found.point, zero) : found)),
    ];
  }
  throw outOfDigits("A gain");
}
