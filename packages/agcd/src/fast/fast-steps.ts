// The least-squares problems of Gauss-Newton in O(n²).
import { add, dot, normalizeColumns, scale, zeros, type Matrix } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { balanced } from "../model/complete.ts";
import { changesOf } from "../model/distance.ts";
import { asPolynomial, asVector, scaled, stack } from "../polynomials/dense.ts";
import type { StepSolver } from "../refine/descent.ts";
import { minimize } from "../solvers/conjugate-gradients.ts";
import type { Factorization, GcdProblem } from "../stages.ts";
import { BlockToeplitz, placesFrom } from "./block-toeplitz.ts";
import { wholeFactor, type GramFactor } from "./gram-factor.ts";

const MOST_ITERATIONS = 60;
/** A factor from an earlier step is renewed if it takes more iterations than this. */
const STALE = 5;

/** The x that minimises Σ‖multipliers[i]·x − its part of b‖². */
function divide(
  multipliers: readonly FloatPolynomial[],
  degree: number,
  b: Matrix,
  context: Context,
): FloatPolynomial | undefined {
  const matrix = new BlockToeplitz([{ places: placesFrom(0, degree + 1), multipliers }]);
  const factor = wholeFactor(matrix, context);
  return (
    factor && asPolynomial(degree, minimize(matrix, b, (x) => factor.solve(x), MOST_ITERATIONS, context).x)
  );
}

/** Cofactors with the divisor that is best for them. */
export function divisorFor(
  problem: GcdProblem,
  cofactors: FloatPolynomial[],
  degree: number,
  context: Context,
): Factorization | undefined {
  const divisor = divide(cofactors, degree, stack(problem.polynomials), context);
  return divisor && balanced(problem, { divisor, cofactors });
}

function jacobianAt({ divisor, cofactors }: Factorization): BlockToeplitz {
  let next = 0;
  const places = ({ re }: FloatPolynomial): Int32Array =>
    placesFrom((next += re.length) - re.length, re.length);
  return new BlockToeplitz([
    { places: places(divisor), multipliers: cofactors },
    ...cofactors.map((p, i) => ({
      places: places(p),
      multipliers: cofactors.map((_, j) => (i === j ? divisor : undefined)),
    })),
  ]);
}

/** Steps that reuse one factor of the Jacobian's Gram matrix for as long as it preconditions well. */
export function fastSteps(problem: GcdProblem, context: Context): StepSolver {
  let precondition: ((gradient: Matrix) => Matrix) | undefined;
  const preconditioner = (
    factor: GramFactor,
    { divisor, cofactors }: Factorization,
  ): ((gradient: Matrix) => Matrix) => {
    // Only the shift keeps the factor regular where the divisor grows and the cofactors shrink, so that is taken out.
    const gauge = normalizeColumns(stack([scaled(divisor, -1), ...cofactors]));
    const across = (x: Matrix): Matrix => {
      const { re, im } = dot(gauge, x);
      return add(x, gauge, -re, -im);
    };
    return (gradient) => across(factor.solve(across(gradient)));
  };
  return {
    direction(factors) {
      const jacobian = jacobianAt(factors),
        target = scale(stack(changesOf(problem, factors)), -1);
      const reused = precondition && minimize(jacobian, target, precondition, STALE, context);
      if (reused?.converged) return reused.x;
      const factor = wholeFactor(jacobian, context);
      if (!factor) return scale(zeros(jacobian.cols, 1), NaN);
      precondition = preconditioner(factor, factors);
      return minimize(jacobian, target, precondition, MOST_ITERATIONS, context).x;
    },
    settled: ({ divisor, cofactors }) => ({
      divisor,
      cofactors: cofactors.map(
        (p, i) => divide([divisor], p.degree, asVector(problem.polynomials[i]), context) ?? p,
      ),
    }),
    image: (factors, step) => jacobianAt(factors).times(step),
  };
}
