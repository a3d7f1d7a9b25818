// Short names for arithmetic on complex numbers as objects, for work outside the inner loops.
import { modulus, type Complex } from "./scalar.ts";

/** The complex 0. @internal */
export const ZERO: Readonly<Complex> = { re: 0, im: 0 };

/** The complex 1. @internal */
export const ONE: Readonly<Complex> = { re: 1, im: 0 };

/** A real number as a complex one. @internal */
export const fromReal = (re: number): Complex => ({ re, im: 0 });

/** a + b. @internal */
export const plus = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });

/** a + t·b. @internal */
export const plusTimes = (a: Complex, b: Complex, t: number): Complex => ({
  re: a.re + t * b.re,
  im: a.im + t * b.im,
});

/** a − b. @internal */
export const minus = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });

/** −z. @internal */
export const negated = ({ re, im }: Complex): Complex => ({ re: -re, im: -im });

/** The product with a real number. @internal */
export const timesReal = ({ re, im }: Complex, t: number): Complex => ({ re: re * t, im: im * t });

/** |z|. @internal */
export const abs = ({ re, im }: Complex): number => modulus(re, im);

/** |Re z| + |Im z|, which is within √2 of |z| and needs no root. */
export const roughAbs = ({ re, im }: Complex): number => Math.abs(re) + Math.abs(im);

/** |a − b|. @internal */
export const distance = (a: Complex, b: Complex): number => modulus(a.re - b.re, a.im - b.im);

/** Orders by real part, then imaginary part. @internal */
export const byParts = (a: Complex, b: Complex): number => a.re - b.re || a.im - b.im;

/** Lists of real and imaginary parts as one list of numbers. @internal */
export function complexList({
  re,
  im,
}: {
  readonly re: Float64Array;
  readonly im?: Float64Array;
}): Complex[] {
  return Array.from(re, (x, k) => ({ re: x, im: im?.[k] ?? 0 }));
}

/** The conjugate. */
export const conj = (a: Complex): Complex => ({ re: a.re, im: -a.im });

/** r·e^(i·angle). */
export const polar = (r: number, angle: number): Complex => ({
  re: r * Math.cos(angle),
  im: r * Math.sin(angle),
});

/** The distance from one point of a list to the nearest other. */
export function gapAround(points: readonly Complex[], i: number): number {
  return points.reduce((gap, z, j) => (j === i ? gap : Math.min(gap, distance(z, points[i]))), Infinity);
}
