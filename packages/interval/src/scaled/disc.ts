// Discs with an exponent of their own, since products over a thousand nodes leave the range of doubles.
import { binaryExponent, ratioToDouble, rationalFromDouble, timesPowerOfTwo } from "../rational/doubles.ts";
import type { GaussianRational } from "../rational/gaussian.ts";
import { absBigInt, bitLength } from "../rational/integers.ts";
import { compareRationals } from "../rational/rational.ts";
import { addUp } from "../rounded/directed.ts";
import { discAdd, discDivide, discMultiply, type Disc } from "../rounded/disc.ts";
import { UNIT_ROUNDOFF } from "../rounded/error-free.ts";

type Complex = Pick<Disc, "re" | "im">;

/** The set value·2^exponent. */
export interface ScaledDisc {
  readonly value: Disc;
  readonly exponent: number;
}

/** An exact 0 is always this one object. */
export const SCALED_ZERO: ScaledDisc = { value: { re: 0, im: 0, radius: 0 }, exponent: 0 };
export const SCALED_ONE: ScaledDisc = { value: { re: 1, im: 0, radius: 0 }, exponent: 0 };

const sizeOf = ({ re, im, radius }: Disc): number => Math.abs(re) + Math.abs(im) + radius;

/** Encloses a·2^k; the radius covers parts that underflow. */
export function discTimesPowerOfTwo(a: Disc, k: number): Disc {
  if (k === 0 || sizeOf(a) === 0) return a;
  return {
    re: timesPowerOfTwo(a.re, k),
    im: timesPowerOfTwo(a.im, k),
    radius: addUp(timesPowerOfTwo(a.radius, k), 1e-300),
  };
}

/** value·2^exponent, with the value brought to a moderate size. */
export function scaledDisc(value: Disc, exponent = 0): ScaledDisc {
  const size = sizeOf(value);
  if (size === 0) return SCALED_ZERO;
  if (!(size < Infinity) || (size > 1e-30 && size < 1e30)) return { value, exponent };
  const k = binaryExponent(size);
  return { value: discTimesPowerOfTwo(value, -k), exponent: exponent + k };
}

export function scaledPoint({ re, im }: Complex): ScaledDisc {
  return scaledDisc({ re, im, radius: 0 });
}

/** Encloses an exact number. */
export function scaledEnclosure({ re, im }: GaussianRational): ScaledDisc {
  const parts = [re, im].filter(({ numerator }) => numerator !== 0n);
  if (parts.length === 0) return SCALED_ZERO;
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

export function scaledDiscMultiply(a: ScaledDisc, b: ScaledDisc): ScaledDisc {
  return a === SCALED_ZERO || b === SCALED_ZERO
    ? SCALED_ZERO
    : scaledDisc(discMultiply(a.value, b.value), a.exponent + b.exponent);
}

export function scaledDiscDivide(a: ScaledDisc, b: ScaledDisc): ScaledDisc {
  return a === SCALED_ZERO && b !== SCALED_ZERO
    ? SCALED_ZERO
    : scaledDisc(discDivide(a.value, b.value), a.exponent - b.exponent);
}

export function scaledDiscAdd(a: ScaledDisc, b: ScaledDisc): ScaledDisc {
  if (a === SCALED_ZERO || b === SCALED_ZERO) return a === SCALED_ZERO ? b : a;
  const exponent = Math.max(a.exponent, b.exponent);
  return scaledDisc(
    discAdd(
      discTimesPowerOfTwo(a.value, a.exponent - exponent),
      discTimesPowerOfTwo(b.value, b.exponent - exponent),
    ),
    exponent,
  );
}

export function scaledDiscSubtract(a: ScaledDisc, b: ScaledDisc): ScaledDisc {
  return b === SCALED_ZERO
    ? a
    : scaledDiscAdd(a, {
        value: { re: -b.value.re, im: -b.value.im, radius: b.value.radius },
        exponent: b.exponent,
      });
}

export function scaledReal(re: number): ScaledDisc {
  return scaledPoint({ re, im: 0 });
}

export function scaledDiscPower(a: ScaledDisc, n: number, multiply = scaledDiscMultiply): ScaledDisc {
  if (n < 2) return n === 0 ? SCALED_ONE : a;
  const half = scaledDiscPower(a, n >> 1, multiply);
  return n & 1 ? multiply(a, multiply(half, half)) : multiply(half, half);
}

/** The centre as a plain number. */
export function scaledDiscCenter({ value, exponent }: ScaledDisc): Complex {
  return {
    re: timesPowerOfTwo(value.re, exponent),
    im: timesPowerOfTwo(value.im, exponent),
  };
}

/** The centres, times the one factor that brings the largest near 1. */
export function normalizedCenters(list: readonly ScaledDisc[]): Complex[] {
  const top = list.reduce(
    (most, a) => (a === SCALED_ZERO ? most : Math.max(most, a.exponent + binaryExponent(sizeOf(a.value)))),
    -Infinity,
  );
  return list.map((a) =>
    a === SCALED_ZERO
      ? scaledDiscCenter(a)
      : scaledDiscCenter({ value: a.value, exponent: a.exponent - top }),
  );
}
