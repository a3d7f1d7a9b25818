// Complex discs in doubles that carry their own exponent, so that nothing overflows or underflows. They do not ask which
// way a result was rounded, but widen it by a bound that is known beforehand. That is several times faster.
import { binaryExponent, timesPowerOfTwo } from "../rational/doubles.ts";
import { bigFromDouble } from "./big-convert.ts";
import type { BigDisc } from "./big-disc.ts";
import { bigMagnitude, bigRound, bigScale, type BigFloat } from "./big-float.ts";
import { intervalAtan, intervalCos, intervalExp, intervalLog, intervalSin } from "./elementary.ts";
import { UNIT_ROUNDOFF } from "./error-free.ts";
import type { Interval } from "./real-interval.ts";

/** 2^exponent times the closed disc about re + i·im. Unless it is 0, |re| + |im| + radius is between 2^-200 and 2^200. */
export interface QuickDisc {
  readonly re: number;
  readonly im: number;
  readonly radius: number;
  readonly exponent: number;
}

const RANGE_BITS = 200;
const [LEAST_SIZE, LARGEST_SIZE] = [2 ** -RANGE_BITS, 2 ** RANGE_BITS];
/** Covers the few roundings in the formula for a radius. Within the range above it also covers all that underflows. */
const SLACK = 1 + 2 ** -48;
/** Covers what underflows when a disc is rescaled. */
const FLOOR = 2 ** -1000;
/** Beyond this, eˣ has an exponent that is no longer safe to compute with. */
const LARGEST_LOGARITHM = 2 ** 40;

export const QUICK_ZERO: QuickDisc = { re: 0, im: 0, radius: 0, exponent: 0 };
export const QUICK_ONE: QuickDisc = { re: 1, im: 0, radius: 0, exponent: 0 };

/** The disc with these finite parts, times 2^exponent. */
export function quickDisc(re: number, im = 0, radius = 0, exponent = 0): QuickDisc {
  const size = Math.abs(re) + Math.abs(im) + radius;
  if (size >= LEAST_SIZE && size <= LARGEST_SIZE) return { re, im, radius, exponent };
  return size === 0 ? QUICK_ZERO : rescaled({ re, im, radius, exponent }, exponent + binaryExponent(size));
}

/** The same disc with another exponent. Its parts may leave the range, or overflow. */
export function rescaled(a: QuickDisc, exponent: number): QuickDisc {
  if (a.exponent === exponent) return a;
  const shift = a.exponent - exponent;
  const radius = timesPowerOfTwo(a.radius, shift) + FLOOR;
  return { re: timesPowerOfTwo(a.re, shift), im: timesPowerOfTwo(a.im, shift), radius, exponent };
}

const modulusOf = ({ re, im }: QuickDisc): number => (im === 0 ? Math.abs(re) : Math.sqrt(re * re + im * im));

/** An upper bound of |z|/2^exponent on the disc. */
export const quickMost = (a: QuickDisc): number => (modulusOf(a) + a.radius) * SLACK;

/** A lower bound of |z|/2^exponent on the disc. It is 0 if the disc may hold 0. */
export const quickLeast = (a: QuickDisc): number => Math.max(0, (modulusOf(a) / SLACK - a.radius) / SLACK);

export const quickNegate = (a: QuickDisc): QuickDisc => ({
  re: -a.re,
  im: -a.im,
  radius: a.radius,
  exponent: a.exponent,
});

export function quickAdd(a: QuickDisc, b: QuickDisc): QuickDisc {
  if (a === QUICK_ZERO) return b;
  if (b === QUICK_ZERO) return a;
  const exponent = Math.max(a.exponent, b.exponent);
  const x = rescaled(a, exponent);
  const y = rescaled(b, exponent);
  const re = x.re + y.re;
  const im = x.im + y.im;
  const error = UNIT_ROUNDOFF * (Math.abs(re) + Math.abs(im));
  return quickDisc(re, im, (x.radius + y.radius + error) * SLACK, exponent);
}

export function quickMultiply(a: QuickDisc, b: QuickDisc): QuickDisc {
  if (a === QUICK_ONE) return b;
  if (b === QUICK_ONE) return a;
  const x = modulusOf(a);
  const y = modulusOf(b);
  const radius = (x * b.radius + a.radius * (y + b.radius) + 3 * UNIT_ROUNDOFF * x * y) * SLACK;
  return quickDisc(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, radius, a.exponent + b.exponent);
}

export function quickInverse(a: QuickDisc): QuickDisc | undefined {
  const least = quickLeast(a);
  if (least === 0) return undefined;
  const norm = a.re * a.re + a.im * a.im;
  const radius = ((a.radius / least + 4 * UNIT_ROUNDOFF) / Math.sqrt(norm)) * SLACK;
  return quickDisc(a.re / norm, -a.im / norm, radius, -a.exponent);
}

const middleOf = ({ lo, hi }: Interval): number => lo / 2 + hi / 2;

/** A disc about a rectangle whose sides are a few units in the last place. */
function aroundParts(re: Interval, im: Interval): QuickDisc {
  const [x, y] = [middleOf(re), middleOf(im)];
  return quickDisc(x, y, (Math.max(re.hi - x, x - re.lo) + Math.max(im.hi - y, y - im.lo)) * SLACK);
}

const exactly = (x: number): Interval => ({ lo: x, hi: x });

function realExp(x: number): QuickDisc {
  if (x === 0) return QUICK_ONE;
  if (Math.abs(x) < 100) return aroundParts(intervalExp(exactly(x)), exactly(0));
  const twos = Math.round(x / Math.LN2);
  const [rest, error] = [x - twos * Math.LN2, 4 * UNIT_ROUNDOFF * Math.abs(x)];
  return { ...aroundParts(intervalExp({ lo: rest - error, hi: rest + error }), exactly(0)), exponent: twos };
}

export function quickExp(a: QuickDisc): QuickDisc | undefined {
  const { re, im, radius } = rescaled(a, 0);
  const highest =
    a.re + a.radius < 0 && re === -Infinity ? re : re + radius + 4 * UNIT_ROUNDOFF * (Math.abs(re) + radius);
  if (!(highest < LARGEST_LOGARITHM)) return undefined;
  if (radius > 1 || re < -LARGEST_LOGARITHM || Math.abs(im) > LARGEST_LOGARITHM) {
    const most = realExp(Math.max(highest, -LARGEST_LOGARITHM));
    return quickDisc(0, 0, quickMost(most), most.exponent);
  }
  const turn = im === 0 ? QUICK_ONE : aroundParts(intervalCos(exactly(im)), intervalSin(exactly(im)));
  const value = quickMultiply(realExp(re), turn);
  // eʳ − 1 ≤ r + 3r²/4 for r ≤ 1.
  const spread = quickMost(value) * radius * (1 + 0.75 * radius);
  return quickDisc(value.re, value.im, (value.radius + spread) * SLACK, value.exponent);
}

/** The principal logarithm; `undefined` if the disc may hold 0 or meet the negative axis. */
export function quickLog(a: QuickDisc): QuickDisc | undefined {
  const { re, im, radius, exponent } = a;
  const least = quickLeast(a);
  const size = intervalLog(exactly(modulusOf(a)));
  if (least === 0 || !size || (re < 0 && Math.abs(im) <= radius)) return undefined;
  const steep = Math.abs(im) > Math.abs(re);
  const part = aroundParts(size, im === 0 ? exactly(0) : intervalAtan(exactly(steep ? -re / im : im / re)));
  const quarters = Math.sign(im) * (steep ? 1 : re < 0 ? 2 : 0);
  const error = UNIT_ROUNDOFF * (4 + 2 * Math.abs(exponent) + 4 * Math.abs(quarters));
  return quickAdd(
    part,
    quickDisc(exponent * Math.LN2, (quarters * Math.PI) / 2, (error + radius / least) * SLACK),
  );
}

/** Encloses a big disc. */
export function quickFromBig({ re, im, radius }: BigDisc): QuickDisc {
  const largest = Math.max(bigMagnitude(re), bigMagnitude(im), bigMagnitude(radius));
  if (largest === -Infinity) return QUICK_ZERO;
  const exponent = Math.abs(largest) < RANGE_BITS / 2 ? 0 : largest;
  let error = 0;
  const part = (x: BigFloat): number => {
    if (x.mantissa === 0n) return 0;
    const isExact = Number.isSafeInteger(Number(x.mantissa));
    const short = isExact ? x : bigRound(x, 53);
    const value = timesPowerOfTwo(Number(short.mantissa), short.exponent - exponent);
    if (!isExact || Math.abs(value) < FLOOR) error += UNIT_ROUNDOFF * Math.abs(value) + FLOOR;
    return value;
  };
  const [x, y, r] = [part(re), part(im), part(radius)];
  return quickDisc(x, y, (r + error) * SLACK, exponent);
}

/** The same disc in big floats. */
export function quickToBig({ re, im, radius, exponent }: QuickDisc): BigDisc {
  const part = (x: number): BigFloat => bigScale(bigFromDouble(x), exponent);
  return { re: part(re), im: part(im), radius: part(radius) };
}
