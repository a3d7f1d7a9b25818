// Polynomials that share a curve have a common factor, which is its equation.
import { gcdWithin } from "@rootsmith/agcd/internal";
import { rational, rationalToDouble } from "@rootsmith/interval";
import { absBigInt } from "@rootsmith/interval/internal";
import { readMultivariate, type TermsInput } from "@rootsmith/polynomial";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { termsOf, totalDegree, type Bivariate } from "./exact/bivariate.ts";
import type { ExactPair } from "./exact/pair.ts";
import type { NamedProblem } from "./input/read.ts";

/** A real polynomial in a result. */
export interface PlanePolynomial {
  variables: string[];
  terms: [number, number[]][];
}

const TOLERANCE = 1e-14;
/** The approximate GCD is dense linear algebra on all monomials. */
const LARGEST_DEGREE = 12;

function approximateFactor(
  inputs: readonly (string | TermsInput)[],
  variables: readonly string[],
  context: Context,
): PlanePolynomial | undefined {
  const inPlane = (p: unknown): PlanePolynomial => {
    const { variables: names, terms } = p as PlanePolynomial;
    const largest = Math.max(...terms.map(([c]) => Math.abs(c)));
    return {
      variables: [...variables],
      terms: terms
        .filter(([c]) => Math.abs(c) > TOLERANCE * largest)
        .map(([c, powers]) => [
          c,
          variables.map((name) => (names.includes(name) ? powers[names.indexOf(name)] : 0)),
        ]),
    };
  };
  const { polynomials } = readMultivariate(inputs, { variables });
  const terms = polynomials.map(({ exponents, nearest }) => ({
    variables,
    terms: exponents.map((powers, k) => [nearest?.re[k] ?? NaN, powers] as const),
  }));
  const result = gcdWithin(terms, { tolerance: TOLERANCE }, context);
  return result.degree > 0 ? inPlane(result.gcd) : undefined;
}

/** The polynomial in doubles, with unit norm and its largest coefficient positive. */
export function withUnitNorm(p: Bivariate, variables: readonly string[]): PlanePolynomial {
  const terms = termsOf(p).sort(([, i, j], [, k, l]) => i + j - k - l || k - i);
  const [largest] = terms.reduce((a, b) => (absBigInt(b[0]) > absBigInt(a[0]) ? b : a));
  const values = terms.map(([c]) => rationalToDouble(rational(c, largest)));
  const norm = Math.hypot(...values);
  return { variables: [...variables], terms: terms.map(([, i, j], k) => [values[k] / norm, [i, j]]) };
}

/** The common factor of two polynomials of modest degree, if they have one: exactly, or else to rounding. */
export function commonFactor(
  inputs: readonly (string | TermsInput)[],
  exact: ExactPair | undefined,
  { f, g, variables }: NamedProblem,
  context: Context,
): PlanePolynomial | undefined {
  if (exact) return totalDegree(exact.factor) > 0 ? withUnitNorm(exact.factor, variables) : undefined;
  if (Math.max(...f.degrees, ...g.degrees) > LARGEST_DEGREE) return undefined;
  try {
    return approximateFactor(inputs, variables, context);
  } catch (error) {
    // Irrational constants and the zero polynomial have no exact expansion; the curves then stand as they were found.
    if (error instanceof RootsmithError && error.code !== "time-limit") return undefined;
    throw error;
  }
}
