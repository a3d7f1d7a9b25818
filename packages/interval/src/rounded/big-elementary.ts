// Elementary functions on big discs, on their principal branches. Each encloses its value at the centre, and adds a
// bound of its change across the disc. `undefined` means that there is no enclosure: the disc may hold a singularity
// or meet a branch cut, or the value is beyond even big floats. A single point on a cut counts as lying above it.
import { bigFromDouble, bigToDouble } from "./big-convert.ts";
import {
  BIG_DISC_ONE,
  bigDiscAdd,
  bigDiscAt,
  bigDiscDivide,
  bigDiscGreatestModulus,
  bigDiscLeastModulus,
  bigDiscMultiply,
  bigDiscNegate,
  bigDiscRound,
  bigDiscScale,
  bigDiscSubtract,
  bigDiscWiden,
  bigModulus,
  RADIUS_BITS,
  type BigDisc,
} from "./big-disc.ts";
import {
  BIG_ZERO,
  bigAbs,
  bigAdd,
  bigCompare,
  bigDivide,
  bigMagnitude,
  bigMultiply,
  bigNegate,
  bigScale,
  bigSqrt,
  bigToFixed,
  type BigFloat,
} from "./big-float.ts";
import { evenAndOdd, fixedLog2, fixedPi } from "./big-series.ts";

/** A function on big discs. Its centre has `precision` bits; `undefined` means that there is no enclosure. */
export type BigDiscFunction = (a: BigDisc, precision: number) => BigDisc | undefined;

const GUARD_BITS = 12;
/** eˣ is enclosed for x below 2 to this power, so that exponents stay far within the safe integers. */
const LARGEST_LOGARITHM_BITS = 40;
/** Reducing an angle takes as many bits of π as it has before the point, and this many take a second. */
const LARGEST_ANGLE_BITS = 2 ** 16;
/** Newton's method for the logarithm doubles the 50 good bits of a start in doubles. */
const ONE_STEP_BITS = 96;

const times = (a: BigFloat, b: BigFloat): BigFloat => bigMultiply(a, b, RADIUS_BITS, "up");
const centreOf = ({ re, im }: BigDisc): BigDisc => bigDiscAt(re, im);
const timesI = ({ re, im, radius }: BigDisc): BigDisc => ({ re: bigNegate(im), im: re, radius });
const overI = ({ re, im, radius }: BigDisc): BigDisc => ({ re: im, im: bigNegate(re), radius });

/** The real number `value`·2^exponent, within 8 units. */
const fromFixed = (value: bigint, exponent: number): BigDisc => ({
  re: { mantissa: value, exponent },
  im: BIG_ZERO,
  radius: { mantissa: 8n, exponent },
});

/** Encloses π. */
export function bigDiscPi(precision: number): BigDisc {
  return bigDiscRound(fromFixed(fixedPi(precision + 4), -precision - 4), precision);
}

/** x = count·period + rest, with the rest within 2 units of 2^-bits and at most half a period. */
function reduced(x: BigFloat, period: (bits: number) => bigint, bits: number): [bigint, bigint] {
  const spare = Math.max(0, bigMagnitude(x)) + 4;
  const [whole, unit] = [bigToFixed(x, -bits - spare), period(bits + spare)];
  const count = (2n * whole + (whole < 0n ? -unit : unit)) / (2n * unit);
  return [count, (whole - count * unit) >> BigInt(spare)];
}

function realExp(x: BigFloat, bits: number): BigDisc | undefined {
  if (x.mantissa === 0n) return BIG_DISC_ONE;
  if (bigMagnitude(x) > LARGEST_LOGARITHM_BITS) return undefined;
  const [count, rest] = reduced(x, fixedLog2, bits);
  const [even, odd] = evenAndOdd(rest, bits, 1n);
  return fromFixed(even + odd, Number(count) - bits);
}

/** cos x + i·sin x. */
function unitAt(x: BigFloat, bits: number): BigDisc | undefined {
  if (x.mantissa === 0n) return BIG_DISC_ONE;
  if (bigMagnitude(x) > LARGEST_ANGLE_BITS) return undefined;
  const [quarters, rest] = reduced(x, (length) => fixedPi(length - 1), bits);
  const [cos, sin] = evenAndOdd(rest, bits, -1n);
  let unit = { ...fromFixed(cos, -bits), im: { mantissa: sin, exponent: -bits } };
  for (let k = quarters & 3n; k > 0n; k--) unit = timesI(unit);
  return unit;
}

/** An upper bound of eʳ − 1 for r ≥ 0. */
function growth(r: BigFloat): BigFloat | undefined {
  if (bigMagnitude(r) <= 0) return bigAdd(r, times(r, r), RADIUS_BITS, "up");
  const power = realExp(r, RADIUS_BITS);
  return power && bigDiscGreatestModulus(power);
}

/** Encloses eᵃ. */
export function bigDiscExp(a: BigDisc, precision: number): BigDisc | undefined {
  const highest = bigAdd(a.re, a.radius, RADIUS_BITS, "up");
  if (highest.mantissa < 0n && bigMagnitude(highest) > LARGEST_LOGARITHM_BITS)
    return { ...bigDiscAt(BIG_ZERO), radius: { mantissa: 1n, exponent: -(2 ** LARGEST_LOGARITHM_BITS) } };
  const bits = precision + GUARD_BITS;
  const [size, turn, spread] = [realExp(a.re, bits), unitAt(a.im, bits), growth(a.radius)];
  if (!size || !turn || !spread) return undefined;
  const value = bigDiscMultiply(size, turn, precision);
  return bigDiscWiden(value, times(bigDiscGreatestModulus(value), spread));
}

/** Whether a disc that misses 0 meets the negative axis, and is more than a point. */
const meetsCut = ({ re, im, radius }: BigDisc): boolean =>
  re.mantissa < 0n && radius.mantissa !== 0n && bigCompare(bigAbs(im), radius) <= 0;

/** The logarithm of a point near the unit circle. For any guess y it is y + log(1 + d), where 1 + d = z·e⁻ʸ. */
function logNearCircle(z: BigDisc, bits: number): BigDisc | undefined {
  const [re, im] = [bigToDouble(z.re), bigToDouble(z.im)];
  const angle = Math.atan2(Math.abs(im), re) * (z.im.mantissa < 0n ? -1 : 1);
  const rough =
    bits > ONE_STEP_BITS
      ? logNearCircle(z, Math.ceil(bits / 2) + 8)
      : bigDiscAt(bigFromDouble(Math.log(Math.hypot(re, im))), bigFromDouble(angle));
  const inverse = rough && bigDiscExp(bigDiscNegate(centreOf(rough)), bits);
  if (!rough || !inverse) return undefined;
  const defect = bigDiscSubtract(bigDiscMultiply(z, inverse, bits), BIG_DISC_ONE, bits);
  const size = bigDiscGreatestModulus(defect);
  // |log(1 + d) − d| ≤ |d|² for |d| ≤ 1/2.
  if (bigMagnitude(size) > -1) return undefined;
  return bigDiscWiden(bigDiscAdd(centreOf(rough), defect, bits), times(size, size));
}

function logAt(z: BigDisc, bits: number): BigDisc | undefined {
  const offset = bigDiscSubtract(z, BIG_DISC_ONE, bits);
  const distance = bigDiscGreatestModulus(offset);
  if (bigMagnitude(distance) < -bits) return bigDiscWiden(offset, times(distance, distance));
  if (bigMagnitude(distance) < 0) return logNearCircle(z, bits - bigMagnitude(distance));
  const twos = Math.max(bigMagnitude(z.re), bigMagnitude(z.im));
  const rest = logNearCircle(bigDiscScale(z, -twos), bits);
  const whole = bigDiscMultiply(fromFixed(fixedLog2(bits), -bits), bigDiscAt(bigFromDouble(twos)), bits);
  return rest && bigDiscAdd(whole, rest, bits);
}

/** Encloses log a. */
export function bigDiscLog(a: BigDisc, precision: number): BigDisc | undefined {
  const least = bigDiscLeastModulus(a);
  const value = least.mantissa === 0n || meetsCut(a) ? undefined : logAt(centreOf(a), precision + GUARD_BITS);
  return value && bigDiscRound(bigDiscWiden(value, bigDivide(a.radius, least, RADIUS_BITS, "up")), precision);
}

/** Encloses √a. A disc that may hold 0 gives a disc about 0. */
export function bigDiscSqrt(a: BigDisc, precision: number): BigDisc | undefined {
  if (bigDiscLeastModulus(a).mantissa === 0n)
    return { ...bigDiscAt(BIG_ZERO), radius: bigSqrt(bigDiscGreatestModulus(a), RADIUS_BITS, "up") };
  if (meetsCut(a)) return undefined;
  const bits = precision + GUARD_BITS;
  const larger = bigSqrt(bigScale(bigAdd(bigModulus(a, "up", bits), bigAbs(a.re), bits), -1), bits);
  const smaller = bigScale(bigDivide(a.im, larger, bits), -1);
  const guess =
    a.re.mantissa >= 0n
      ? bigDiscAt(larger, smaller)
      : bigDiscAt(bigAbs(smaller), a.im.mantissa < 0n ? bigNegate(larger) : larger);
  // The root s lies within a right angle of the guess w, so |s − w| = |s² − w²|/|s + w| ≤ |s² − w²|/|w|.
  const defect = bigDiscGreatestModulus(bigDiscSubtract(a, bigDiscMultiply(guess, guess, bits), bits));
  const radius = bigDivide(defect, bigModulus(guess, "down"), RADIUS_BITS, "up");
  return bigDiscRound({ ...guess, radius }, precision);
}

/** A function that is z within |z|³ near 0. Its formula cancels there, so it gets as many more bits as it loses. */
function likeIdentity(f: BigDiscFunction, a: BigDisc, precision: number): BigDisc | undefined {
  const size = bigDiscGreatestModulus(a);
  const lost = Math.max(0, -bigMagnitude(size));
  if (2 * lost > precision + 2)
    return bigDiscRound(bigDiscWiden(a, times(size, times(size, size))), precision);
  const value = f(a, precision + lost + GUARD_BITS);
  return value && bigDiscRound(value, precision);
}

/** (eᵃ ± e⁻ᵃ)/2. */
function hyperbolic(a: BigDisc, bits: number, join: typeof bigDiscAdd): BigDisc | undefined {
  const centre = centreOf(a);
  const [up, spread] = [bigDiscExp(centre, bits), growth(a.radius)];
  const down =
    up && a.re.mantissa === 0n ? { ...up, im: bigNegate(up.im) } : bigDiscExp(bigDiscNegate(centre), bits);
  if (!up || !down || !spread) return undefined;
  const size = bigAdd(bigDiscGreatestModulus(up), bigDiscGreatestModulus(down), RADIUS_BITS, "up");
  return bigDiscScale(bigDiscWiden(join(up, down, bits), times(size, spread)), -1);
}

/** Encloses cosh a. */
export const bigDiscCosh: BigDiscFunction = (a, precision) => hyperbolic(a, precision, bigDiscAdd);

/** Encloses sinh a. */
export const bigDiscSinh: BigDiscFunction = (a, precision) =>
  likeIdentity((z, bits) => hyperbolic(z, bits, bigDiscSubtract), a, precision);

/** An odd function from its values on the right half-plane. */
function odd(f: BigDiscFunction, a: BigDisc, precision: number): BigDisc | undefined {
  if (a.re.mantissa >= 0n) return likeIdentity(f, a, precision);
  const value = likeIdentity(f, bigDiscNegate(a), precision);
  return value && bigDiscNegate(value);
}

function tanhOnRight(a: BigDisc, bits: number): BigDisc | undefined {
  const small = bigDiscExp(bigDiscNegate(bigDiscScale(a, 1)), bits);
  const share = small && bigDiscDivide(small, bigDiscAdd(BIG_DISC_ONE, small, bits), bits);
  return share && bigDiscSubtract(BIG_DISC_ONE, bigDiscScale(share, 1), bits);
}

function asinhOnRight(a: BigDisc, bits: number): BigDisc | undefined {
  const root = bigDiscSqrt(bigDiscAdd(bigDiscMultiply(a, a, bits), BIG_DISC_ONE, bits), bits);
  return root && bigDiscLog(bigDiscAdd(a, root, bits), bits);
}

function atanhOnRight(a: BigDisc, bits: number): BigDisc | undefined {
  const above = bigDiscLog(bigDiscAdd(BIG_DISC_ONE, a, bits), bits);
  const below = bigDiscLog(bigDiscSubtract(BIG_DISC_ONE, a, bits), bits);
  return above && below && bigDiscScale(bigDiscSubtract(above, below, bits), -1);
}

/** Encloses tanh a. */
export const bigDiscTanh: BigDiscFunction = (a, precision) => odd(tanhOnRight, a, precision);

/** Encloses asinh a, off its cuts. */
export const bigDiscAsinh: BigDiscFunction = (a, precision) => odd(asinhOnRight, a, precision);

/** Encloses atanh a, off its cuts. */
export const bigDiscAtanh: BigDiscFunction = (a, precision) => odd(atanhOnRight, a, precision);

/** f(ia)/i, the circular twin of an odd hyperbolic function. */
function turned(f: BigDiscFunction, a: BigDisc, precision: number): BigDisc | undefined {
  const value = f(timesI(a), precision);
  return value && overI(value);
}

/** Encloses cos a. */
export const bigDiscCos: BigDiscFunction = (a, precision) => bigDiscCosh(timesI(a), precision);

/** Encloses sin a. */
export const bigDiscSin: BigDiscFunction = (a, precision) => turned(bigDiscSinh, a, precision);

/** Encloses tan a. */
export const bigDiscTan: BigDiscFunction = (a, precision) => turned(bigDiscTanh, a, precision);

/** Encloses asin a, off its cuts. */
export const bigDiscAsin: BigDiscFunction = (a, precision) => turned(bigDiscAsinh, a, precision);

/** Encloses atan a, off its cuts. */
export const bigDiscAtan: BigDiscFunction = (a, precision) => turned(bigDiscAtanh, a, precision);

/** 2·f(√(a/2)), by the formula of the half angle. */
function doubledAtRoot(f: BigDiscFunction, a: BigDisc, precision: number): BigDisc | undefined {
  const root = bigDiscSqrt(bigDiscScale(a, -1), precision + GUARD_BITS);
  const half = root && f(root, precision);
  return half && bigDiscScale(half, 1);
}

/** Encloses acos a, off its cuts. */
export const bigDiscAcos: BigDiscFunction = (a, precision) =>
  doubledAtRoot(bigDiscAsin, bigDiscSubtract(BIG_DISC_ONE, a, precision + GUARD_BITS), precision);

/** Encloses acosh a, off its cut. */
export const bigDiscAcosh: BigDiscFunction = (a, precision) =>
  doubledAtRoot(bigDiscAsinh, bigDiscSubtract(a, BIG_DISC_ONE, precision + GUARD_BITS), precision);

/** Encloses aⁿ for a safe integer n. */
export function bigDiscPower(a: BigDisc, n: number, precision: number): BigDisc | undefined {
  const twos = bigMagnitude(bigDiscGreatestModulus(a));
  if (twos > -Infinity && Math.abs(n * twos) > 2 ** (LARGEST_LOGARITHM_BITS + 4)) return undefined;
  const bits = precision + Math.ceil(Math.log2(Math.abs(n) + 1));
  let square = n < 0 ? bigDiscDivide(BIG_DISC_ONE, a, bits) : a;
  if (!square) return undefined;
  let result = BIG_DISC_ONE;
  for (let left = Math.abs(n); left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) result = bigDiscMultiply(result, square, bits);
    if (left > 1) square = bigDiscMultiply(square, square, bits);
  }
  return bigDiscRound(result, precision);
}
