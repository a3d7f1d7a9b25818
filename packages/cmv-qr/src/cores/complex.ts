// Complex numbers as objects, for work outside the inner loops.
import { complexProduct, complexQuotient, complexSqrt, modulus, type Complex } from "@rootsmith/core-linalg";

export { complexProduct as times, complexQuotient as over, type Complex };

export const ZERO: Complex = { re: 0, im: 0 };
export const ONE: Complex = { re: 1, im: 0 };

export const plus = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });
export const minus = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });
export const scaled = (a: Complex, s: number): Complex => ({ re: a.re * s, im: a.im * s });
export const conj = (a: Complex): Complex => ({ re: a.re, im: -a.im });
export const abs = (a: Complex): number => modulus(a.re, a.im);
export const distance = (a: Complex, b: Complex): number => modulus(a.re - b.re, a.im - b.im);
export const polar = (r: number, angle: number): Complex => ({
  re: r * Math.cos(angle),
  im: r * Math.sin(angle),
});

/** Orders by real part, then imaginary part. */
export const byParts = (a: Complex, b: Complex): number => a.re - b.re || a.im - b.im;

/** The distance from one point of a list to the nearest other. */
export function gapAround(points: readonly Complex[], i: number): number {
  return points.reduce((gap, z, j) => (j === i ? gap : Math.min(gap, distance(z, points[i]))), Infinity);
}

/** The eigenvalue of [[a, b], [c, d]] that is nearer to d. */
export function wilkinsonShift(a: Complex, b: Complex, c: Complex, d: Complex): Complex {
  const unit = distance(a, d) + Math.sqrt(abs(b)) * Math.sqrt(abs(c));
  if (unit < 1e-300) return d;
  const half = scaled(minus(a, d), 0.5 / unit);
  const product = complexProduct(scaled(b, 1 / unit), scaled(c, 1 / unit));
  const root = complexSqrt(plus(complexProduct(half, half), product));
  const larger = half.re * root.re + half.im * root.im < 0 ? minus(half, root) : plus(half, root);
  return minus(d, scaled(complexQuotient(product, larger), unit));
}
