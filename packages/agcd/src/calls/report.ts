// From a solution on the scaled problem to factors in the caller's scale.
import { complexQuotient, entry, modulus, norm, vector } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { monomialCount } from "@rootsmith/polynomial/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { factorizationDistance, violationOf } from "../model/distance.ts";
import { asVector, largestCoefficient, normOf, scaled } from "../polynomials/dense.ts";
import type { Factorization, GcdProblem } from "../stages.ts";

/** Leading terms this small, in a divisor of unit norm, mean a root near infinity. */
const TINY_LEAD = 1e-8;

export function hasRootAtInfinity(variables: number, divisor: FloatPolynomial): boolean {
  const from = monomialCount(variables, divisor.degree - 1);
  return norm(vector(divisor.re.subarray(from), divisor.im?.subarray(from))) <= TINY_LEAD * normOf(divisor);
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

/** Throws unless the factors are finite and keep the constraints. */
export function requireFeasible(problem: GcdProblem, factors: Factorization, wanted: string): void {
  if (factorizationDistance(problem, factors) === Infinity) {
    throw new RootsmithError(
      "no-convergence",
      "The iteration left the range of doubles. Try the default method.",
    );
  }
  if (violationOf(problem, factors) === 0) return;
  throw new RootsmithError(
    "no-convergence",
    `No polynomials with ${wanted} were found that keep the constraints. Free more coefficients.`,
  );
}
