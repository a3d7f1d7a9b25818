// From a solution on the scaled problem to factors in the caller's scale.
import { complexQuotient, entry, modulus, norm, vector } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { asVector, normOf, scaled } from "../algebra/dense.ts";
import { monomialCount } from "../algebra/monomials.ts";
import type { Factorization } from "../stages.ts";

/** Leading terms this small, in a divisor of unit norm, mean a root near infinity. */
const TINY_LEAD = 1e-8;

export function hasRootAtInfinity(variables: number, divisor: FloatPolynomial): boolean {
  const from = monomialCount(variables, divisor.degree - 1);
  return norm(vector(divisor.re.subarray(from), divisor.im?.subarray(from))) <= TINY_LEAD * normOf(divisor);
}

/** The place of the last coefficient from `from` on that is the largest, but for rounding. */
export function largestCoefficient({ re, im }: FloatPolynomial, from = 0): number {
  const sizes = re.map((x, k) => (k < from ? -1 : modulus(x, im?.[k] ?? 0)));
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  return sizes.findLastIndex((size) => size >= largest * (1 - 1e-12));
}

/** The same products, with coefficient `at` of the divisor turned into the real number `value`. */
export function withCoefficient(
  { divisor, cofactors }: Factorization,
  at: number,
  value: number,
): Factorization {
  const old = entry(asVector(divisor), at, 0);
  const factor = complexQuotient({ re: value, im: 0 }, old);
  const turned = scaled(divisor, factor.re, factor.im);
  turned.re[at] = value;
  if (turned.im) turned.im[at] = 0;
  return { divisor: turned, cofactors: cofactors.map((p) => scaled(p, old.re / value, old.im / value)) };
}

/** The same products, with a divisor of unit norm whose largest coefficient is positive. */
export function normalized(factors: Factorization): Factorization {
  const { divisor } = factors;
  const at = largestCoefficient(divisor);
  return withCoefficient(factors, at, modulus(divisor.re[at], divisor.im?.[at] ?? 0) / normOf(divisor));
}
