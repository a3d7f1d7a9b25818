import { allocateDoubles, mapDoubles } from "@rootsmith/wasm-runtime/internal";
import type { FloatPolynomial } from "../types.ts";

/** target += sign · a · b. */
function addProduct(
  target: Float64Array,
  sign: number,
  a: Float64Array | undefined,
  b: Float64Array | undefined,
): void {
  if (a === undefined || b === undefined) return;
  for (let i = 0; i < a.length; i++) {
    const factor = sign * a[i];
    for (let j = 0; j < b.length; j++) target[i + j] += factor * b[j];
  }
}

/** The product p · q by direct sums, O(mn): unlike an FFT, they keep small coefficients accurate beside large ones. */
export function multiplyFloat(p: FloatPolynomial, q: FloatPolynomial): FloatPolynomial {
  const degree = p.degree + q.degree;
  const re = allocateDoubles(degree + 1);
  addProduct(re, 1, p.re, q.re);
  if (p.im === undefined && q.im === undefined) return { degree, re, im: undefined };
  const im = allocateDoubles(degree + 1);
  addProduct(re, -1, p.im, q.im);
  addProduct(im, 1, p.re, q.im);
  addProduct(im, 1, p.im, q.re);
  return { degree, re, im };
}

/** The derivative p′. That of a constant is the constant 0. */
export function derivativeFloat(p: FloatPolynomial): FloatPolynomial {
  const degree = Math.max(p.degree - 1, 0);
  const differentiate = (part: Float64Array): Float64Array => {
    const derivative = allocateDoubles(degree + 1);
    for (let k = 1; k <= p.degree; k++) derivative[k - 1] = k * part[k];
    return derivative;
  };
  return { degree, re: differentiate(p.re), im: p.im && differentiate(p.im) };
}

/** The 2-norm of the coefficients, scaled so that no square overflows or underflows. */
export function normFloat(p: FloatPolynomial): number {
  const parts = p.im ? [p.re, p.im] : [p.re];
  let largest = 0;
  for (const part of parts) for (const c of part) largest = Math.max(largest, Math.abs(c));
  if (largest === 0 || largest === Infinity) return largest;
  let sum = 0;
  for (const part of parts) for (const c of part) sum += (c / largest) ** 2;
  return largest * Math.sqrt(sum);
}

/** p over its 2-norm; zero stays zero. @internal */
export function withUnitNorm(p: FloatPolynomial): FloatPolynomial {
  const size = normFloat(p) || 1;
  return {
    degree: p.degree,
    re: mapDoubles(p.re, (a) => a / size),
    im: p.im && mapDoubles(p.im, (a) => a / size),
  };
}
