// From one side of a factorization to the other, by least squares.
import { multiply, norm } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { multiplicationMatrix, normOf, scaled, stack, unstack } from "../polynomials/dense.ts";
import { leastSquaresDivision } from "../polynomials/division.ts";
import { blockDiagonal, constrainedFit } from "../solvers/solve.ts";
import type { Factorization, GcdProblem } from "../stages.ts";
import { fullDivisor } from "./distance.ts";

/** The weights of each polynomial. */
export function weightsByPolynomial({ polynomials, weights }: GcdProblem): (Float64Array | undefined)[] {
  let top = 0;
  return polynomials.map(({ re }) => weights?.subarray(top, (top += re.length)));
}

/** A divisor with the cofactors that are best for it in the 2-norm, under the weights and the equalities. */
export function withBestCofactors(
  problem: GcdProblem,
  divisor: FloatPolynomial,
  context: Context,
): Factorization {
  const { variables, polynomials, equalities } = problem;
  const full = fullDivisor(problem, divisor);
  if (!equalities) {
    const weights = weightsByPolynomial(problem);
    return {
      divisor,
      cofactors: polynomials.map((p, i) =>
        leastSquaresDivision([p], [full], context, { variables, weights: weights[i] }),
      ),
    };
  }
  const degrees = polynomials.map((p) => p.degree - full.degree);
  const products = blockDiagonal(degrees.map((degree) => multiplicationMatrix(variables, full, degree)));
  const rows = multiply(equalities.matrix, products, { context });
  const solution = constrainedFit(
    products,
    stack(polynomials),
    rows,
    equalities.values,
    context,
    problem.weights,
  );
  return { divisor, cofactors: unstack(variables, solution, degrees) };
}

/** Cofactors with the divisor that is best for them, under the weights. */
export function withBestDivisor(
  problem: GcdProblem,
  cofactors: readonly FloatPolynomial[],
  context: Context,
): Factorization {
  const divisor = leastSquaresDivision(problem.polynomials, cofactors, context, problem);
  return balanced(problem, { divisor, cofactors });
}

/** The same products, with a divisor of unit norm. A divisor that vanished is replaced by a power of the last variable. */
export function balanced(
  { multiplicity = 1 }: GcdProblem,
  { divisor, cofactors }: Factorization,
): Factorization {
  const size = normOf(divisor);
  const unit =
    size === 0
      ? { ...divisor, re: divisor.re.map((_, k, all) => (k === all.length - 1 ? 1 : 0)) }
      : scaled(divisor, 1 / size);
  return { divisor: unit, cofactors: cofactors.map((p) => scaled(p, size ** multiplicity)) };
}

/** The polynomials scaled to unit norm, without weights or constraints, and their norms. */
export function atUnitNorm({ variables, field, polynomials }: GcdProblem): {
  unit: GcdProblem;
  norms: number[];
} {
  const norms = polynomials.map((p) => norm(stack([p])) || 1);
  return {
    unit: { variables, field, polynomials: polynomials.map((p, i) => scaled(p, 1 / norms[i])) },
    norms,
  };
}
