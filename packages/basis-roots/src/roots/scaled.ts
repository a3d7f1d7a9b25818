// Discs with an exponent of their own, since products over a thousand nodes leave the range of doubles.
import type { ScaledDisc } from "@rootsmith/cmv-qr";
import type { Complex } from "@rootsmith/core-linalg";
import {
  UNIT_ROUNDOFF,
  addUp,
  compareRationals,
  discAdd,
  discDivide,
  discMultiply,
  rationalFromDouble,
  type Disc,
  type GaussianRational,
} from "@rootsmith/interval";
import {
  binaryExponent,
  bitLength,
  absBigInt,
  ratioToDouble,
  timesPowerOfTwo,
} from "@rootsmith/interval/internal";

export const ZERO: ScaledDisc = { value: { re: 0, im: 0, radius: 0 }, exponent: 0 };
export const ONE: ScaledDisc = { value: { re: 1, im: 0, radius: 0 }, exponent: 0 };

const sizeOf = ({ re, im, radius }: Disc): number => Math.abs(re) + Math.abs(im) + radius;

/** Encloses a·2^k; the radius covers parts that underflow. */
export function shifted(a: Disc, k: number): Disc {
  if (k === 0 || sizeOf(a) === 0) return a;
  return {
    re: timesPowerOfTwo(a.re, k),
    im: timesPowerOfTwo(a.im, k),
    radius: addUp(timesPowerOfTwo(a.radius, k), 1e-300),
  };
}

/** value·2^exponent, with the value brought to a moderate size. */
export function scaled(value: Disc, exponent = 0): ScaledDisc {
  const size = sizeOf(value);
  if (size === 0) return ZERO;
  if (!(size < Infinity) || (size > 1e-30 && size < 1e30)) return { value, exponent };
  const k = binaryExponent(size);
  return { value: shifted(value, -k), exponent: exponent + k };
}

export const point = ({ re, im }: Complex): ScaledDisc => scaled({ re, im, radius: 0 });

/** Encloses an exact number. */
export function enclosed({ re, im }: GaussianRational): ScaledDisc {
  const parts = [re, im].filter(({ numerator }) => numerator !== 0n);
  if (parts.length === 0) return ZERO;
  const magnitude = Math.max(
    ...parts.map(({ numerator, denominator }) => bitLength(absBigInt(numerator)) - bitLength(denominator)),
  );
  const exponent = Math.abs(magnitude) < 90 ? 0 : magnitude;
  const [x, y] = [re, im].map(({ numerator, denominator }) =>
    ratioToDouble(numerator, denominator, -exponent),
  );
  const exact =
    exponent === 0 &&
    compareRationals(rationalFromDouble(x), re) === 0 &&
    compareRationals(rationalFromDouble(y), im) === 0;
  return {
    value: { re: x, im: y, radius: exact ? 0 : 1.01 * UNIT_ROUNDOFF * (Math.abs(x) + Math.abs(y)) },
    exponent,
  };
}

export const times = (a: ScaledDisc, b: ScaledDisc): ScaledDisc =>
  a === ZERO || b === ZERO ? ZERO : scaled(discMultiply(a.value, b.value), a.exponent + b.exponent);

export const over = (a: ScaledDisc, b: ScaledDisc): ScaledDisc =>
  a === ZERO && b !== ZERO ? ZERO : scaled(discDivide(a.value, b.value), a.exponent - b.exponent);

export function plus(a: ScaledDisc, b: ScaledDisc): ScaledDisc {
  if (a === ZERO || b === ZERO) return a === ZERO ? b : a;
  const exponent = Math.max(a.exponent, b.exponent);
  return scaled(
    discAdd(shifted(a.value, a.exponent - exponent), shifted(b.value, b.exponent - exponent)),
    exponent,
  );
}

export const minus = (a: ScaledDisc, b: ScaledDisc): ScaledDisc =>
  b === ZERO
    ? a
    : plus(a, { value: { re: -b.value.re, im: -b.value.im, radius: b.value.radius }, exponent: b.exponent });

export const real = (re: number): ScaledDisc => point({ re, im: 0 });

export function power(a: ScaledDisc, n: number, multiply = times): ScaledDisc {
  if (n < 2) return n === 0 ? ONE : a;
  const half = power(a, n >> 1, multiply);
  return n & 1 ? multiply(a, multiply(half, half)) : multiply(half, half);
}

/** The centre as a plain number. */
export const center = ({ value, exponent }: ScaledDisc): Complex => ({
  re: timesPowerOfTwo(value.re, exponent),
  im: timesPowerOfTwo(value.im, exponent),
});

/** The centres, times the one factor that brings the largest near 1. */
export function normalized(list: readonly ScaledDisc[]): Complex[] {
  const top = list.reduce(
    (most, a) => (a === ZERO ? most : Math.max(most, a.exponent + binaryExponent(sizeOf(a.value)))),
    -Infinity,
  );
  return list.map((a) => (a === ZERO ? center(a) : center({ value: a.value, exponent: a.exponent - top })));
}
