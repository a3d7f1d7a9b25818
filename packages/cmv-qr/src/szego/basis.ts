// Szegő polynomials: φ₀ = ψ₀ = 1, φ_k = (xφ_{k−1} − ρ_kψ_{k−1})/μ_k, ψ_k = (ψ_{k−1} − conj(ρ_k)xφ_{k−1})/μ_k,
// with μ_k = √(1 − |ρ_k|²) (Olshevsky, equation 4.1).
import { complexProduct, type Complex } from "@rootsmith/core-linalg";
import { ONE, ZERO, conj, minus, plus, timesReal } from "@rootsmith/core-linalg/internal";
import {
  addRationals,
  multiplyRationals,
  rational,
  rationalToDouble,
  subtractRationals,
  type GaussianRational,
} from "@rootsmith/interval";

/** ρ_k and μ_k, each part within two roundings. Entry k − 1 of a list is for step k. */
export interface Reflection {
  readonly rho: Complex;
  readonly mu: number;
}

export function toComplex({ re, im }: GaussianRational): Complex {
  return { re: rationalToDouble(re), im: rationalToDouble(im) };
}

export function reflectionOf(rho: GaussianRational): Reflection {
  const square = addRationals(multiplyRationals(rho.re, rho.re), multiplyRationals(rho.im, rho.im));
  return { rho: toComplex(rho), mu: Math.sqrt(rationalToDouble(subtractRationals(rational(1n), square))) };
}

/** φ₀(x) to φ_n(x), in O(n). */
export function evaluateBasis(steps: readonly Reflection[], x: Complex): Complex[] {
  const values = [ONE];
  let reversed = ONE;
  for (const { rho, mu } of steps) {
    const raised = complexProduct(x, values[values.length - 1]);
    values.push(timesReal(minus(raised, complexProduct(rho, reversed)), 1 / mu));
    reversed = timesReal(minus(reversed, complexProduct(conj(rho), raised)), 1 / mu);
  }
  return values;
}

/** The coefficients of x·q from those of q, in O(n). */
export function timesVariable(steps: readonly Reflection[], q: readonly Complex[]): Complex[] {
  const product = new Array<Complex>(q.length + 1);
  let rest = ZERO;
  for (let k = q.length; k > 0; k--) {
    const { rho, mu } = steps[k - 1];
    product[k] = minus(timesReal(q[k - 1], mu), complexProduct(conj(rho), rest));
    rest = plus(complexProduct(rho, q[k - 1]), timesReal(rest, mu));
  }
  product[0] = rest;
  return product;
}

/** The coefficients of b/(x − root), in O(n): the Horner-Szegő polynomials at the root. */
export function divideByFactor(
  steps: readonly Reflection[],
  b: readonly Complex[],
  root: Complex,
): Complex[] {
  const quotient = new Array<Complex>(b.length - 1);
  let rest = ZERO,
    above = ZERO;
  for (let k = b.length - 1; k > 0; k--) {
    const { rho, mu } = steps[k - 1];
    above = quotient[k - 1] = timesReal(
      plus(plus(b[k], complexProduct(root, above)), complexProduct(conj(rho), rest)),
      1 / mu,
    );
    rest = plus(complexProduct(rho, above), timesReal(rest, mu));
  }
  return quotient;
}
