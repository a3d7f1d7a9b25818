import type { FloatPolynomial } from "@rootsmith/polynomial";
import { monomialCount } from "@rootsmith/polynomial/internal";
import type { Context } from "@rootsmith/strategy";
import { divideBanded } from "../solvers/banded.ts";
import { fit, isFinite } from "../solvers/solve.ts";
import { asPolynomial, placeMultiples, stack, workMatrix } from "./dense.ts";

/** Rotations in TypeScript beat the dense kernels once the band is this many times narrower than the matrix. */
export const BAND_ADVANTAGE = 4;

/**
 * The one q that minimises Σ‖divisors[i]·q − dividends[i]‖², with the rows weighted (Zeng 2003, (16)).
 * Unlike long division it is stable. In one variable it costs O(n·k²) for divisors of low degree k.
 */
export function leastSquaresDivision(
  dividends: readonly FloatPolynomial[],
  divisors: readonly FloatPolynomial[],
  context: Context,
  {
    variables = 1,
    weights,
  }: { readonly variables?: number; readonly weights?: Float64Array | undefined } = {},
): FloatPolynomial {
  const degree = dividends[0].degree - divisors[0].degree;
  const right = stack(dividends);
  if (variables === 1 && divisors.every((p) => BAND_ADVANTAGE * p.degree < degree)) {
    const { quotients } = divideBanded(divisors, degree + 1, right, weights, context);
    if (isFinite(quotients)) return asPolynomial(degree, quotients);
  }
  const matrix = workMatrix(
    right.rows,
    monomialCount(variables, degree),
    divisors.some((p) => p.im),
  );
  let top = 0;
  divisors.forEach((p, i) => {
    placeMultiples(matrix, top, 0, variables, p, degree);
    top += dividends[i].re.length;
  });
  return asPolynomial(degree, fit(matrix, right, context, weights));
}
