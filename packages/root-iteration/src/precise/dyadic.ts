import { bigFromDouble } from "@rootsmith/interval";
import { absBigInt, bitLength, trailingZeroBits } from "@rootsmith/interval/internal";
import { scaledComplex, scaledLog2, type ScaledComplex } from "@rootsmith/interval/internal";

/** The exact complex number (re + i·im)·2^exponent. One exponent serves both parts, as in fixed point. */
export interface Dyadic {
  readonly re: bigint;
  readonly im: bigint;
  readonly exponent: number;
}

export const ZERO: Dyadic = { re: 0n, im: 0n, exponent: 0 };

export function isZero(z: Dyadic): boolean {
  return z.re === 0n && z.im === 0n;
}

/** The bit length of the longer part. */
export function lengthOf(z: Dyadic): number {
  return bitLength(absBigInt(z.re) | absBigInt(z.im));
}

/** z on the grid of multiples of 2^exponent, to nearest: off by less than 2^exponent. */
export function onGrid(z: Dyadic, exponent: number): Dyadic {
  if (exponent <= z.exponent) return z;
  const shift = BigInt(exponent - z.exponent - 1);
  return { re: ((z.re >> shift) + 1n) >> 1n, im: ((z.im >> shift) + 1n) >> 1n, exponent };
}

export function toBits(z: Dyadic, bits: number): Dyadic {
  return onGrid(z, z.exponent + lengthOf(z) - bits);
}

/** The same number with no factor 2 common to both parts. */
export function shortest(z: Dyadic): Dyadic {
  if (isZero(z)) return ZERO;
  const zeros = trailingZeroBits(z.re | z.im);
  return { re: z.re >> BigInt(zeros), im: z.im >> BigInt(zeros), exponent: z.exponent + zeros };
}

export function add(a: Dyadic, b: Dyadic): Dyadic {
  if (isZero(b)) return a;
  if (isZero(a)) return b;
  if (a.exponent < b.exponent) return add(b, a);
  const shift = BigInt(a.exponent - b.exponent);
  return { re: (a.re << shift) + b.re, im: (a.im << shift) + b.im, exponent: b.exponent };
}

export function subtract(a: Dyadic, b: Dyadic): Dyadic {
  return add(a, { re: -b.re, im: -b.im, exponent: b.exponent });
}

export function conjugate(z: Dyadic): Dyadic {
  return { re: z.re, im: -z.im, exponent: z.exponent };
}

export function multiply(a: Dyadic, b: Dyadic): Dyadic {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re, exponent: a.exponent + b.exponent };
}

/** a/b for a nonzero b, off by less than 2^(exponent + 1). */
export function divide(a: Dyadic, b: Dyadic, exponent: number): Dyadic {
  const top = multiply(a, conjugate(b));
  const norm = b.re * b.re + b.im * b.im;
  const shift = a.exponent - b.exponent - exponent;
  const up = BigInt(Math.max(0, shift));
  const bottom = norm << BigInt(Math.max(0, -shift));
  return { re: (top.re << up) / bottom, im: (top.im << up) / bottom, exponent };
}

export function fromInteger(k: number): Dyadic {
  return { re: BigInt(k), im: 0n, exponent: 0 };
}

/** (re + i·im)·2^exponent, exactly. */
export function fromDoubles(re: number, im: number, exponent: number): Dyadic {
  const x = bigFromDouble(re);
  const y = bigFromDouble(im);
  return add(
    { re: x.mantissa, im: 0n, exponent: x.exponent + exponent },
    { re: 0n, im: y.mantissa, exponent: y.exponent + exponent },
  );
}

const UNIT = 2 ** 52;

/** A normalized number with both parts rounded to the last place of the larger, so that it stays short. */
export function fromScaled({ re, im, exponent }: ScaledComplex): Dyadic {
  return { re: BigInt(Math.round(re * UNIT)), im: BigInt(Math.round(im * UNIT)), exponent: exponent - 52 };
}

/** z within 2^-52·|z|. */
export function toScaled(z: Dyadic): ScaledComplex {
  const re = Number(z.re);
  const im = Number(z.im);
  if (Math.abs(re) + Math.abs(im) < Infinity) return scaledComplex(re, im, z.exponent);
  return toScaled(toBits(z, 100));
}

/** log₂|z|, right to far better than the half bit that every bound here allows for it. */
export function log2Modulus(z: Dyadic): number {
  return scaledLog2(toScaled(z));
}

/** log₂(2^a + 2^b). @internal */
export function log2Sum(a: number, b: number): number {
  const larger = Math.max(a, b);
  return larger === -Infinity
    ? larger
    : larger + Math.log2(1 + Math.exp(Math.LN2 * (Math.min(a, b) - larger)));
}
