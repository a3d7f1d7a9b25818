// Complex numbers as objects, for work outside the inner loops.
import { complexProduct, complexQuotient, complexSqrt, type Complex } from "@rootsmith/core-linalg";
import { abs, distance, minus, plus, timesReal } from "@rootsmith/core-linalg/internal";

export { complexProduct as times, complexQuotient as over, type Complex };

export const conj = (a: Complex): Complex => ({ re: a.re, im: -a.im });
export const polar = (r: number, angle: number): Complex => ({
  re: r * Math.cos(angle),
  im: r * Math.sin(angle),
});

/** The distance from one point of a list to the nearest other. */
export function gapAround(points: readonly Complex[], i: number): number {
  return points.reduce((gap, z, j) => (j === i ? gap : Math.min(gap, distance(z, points[i]))), Infinity);
}

/** The eigenvalue of [[a, b], [c, d]] that is nearer to d. */
export function wilkinsonShift(a: Complex, b: Complex, c: Complex, d: Complex): Complex {
  const unit = distance(a, d) + Math.sqrt(abs(b)) * Math.sqrt(abs(c));
  if (unit < 1e-300) return d;
  const half = timesReal(minus(a, d), 0.5 / unit);
  const product = complexProduct(timesReal(b, 1 / unit), timesReal(c, 1 / unit));
  const root = complexSqrt(plus(complexProduct(half, half), product));
  const larger = half.re * root.re + half.im * root.im < 0 ? minus(half, root) : plus(half, root);
  return minus(d, timesReal(complexQuotient(product, larger), unit));
}
