// Gauss-Newton on the divisor and the cofactors together (Zeng 2003, (13)-(15)), with a damped step.
import {
  adjoint,
  fromBlocks,
  leastSquares,
  multiply,
  norm,
  scale,
  setBlock,
  setEntry,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { allocateDoubles } from "@rootsmith/polynomial/internal";
import { lacking } from "../model/capabilities.ts";
import { withBestCofactors } from "../model/complete.ts";
import {
  changesOf,
  coefficientCount,
  excess,
  fullDivisor,
  nearestOf,
  violationOf,
} from "../model/distance.ts";
import { stepOptions, type StepOptions } from "../model/iteration.ts";
import {
  asVector,
  multiplicationMatrix,
  placeMultiples,
  power,
  product,
  scaled,
  stack,
  sum,
  workMatrix,
} from "../polynomials/dense.ts";
import { BAND_ADVANTAGE } from "../polynomials/division.ts";
import { ZENG } from "../references.ts";
import { divideBanded, solveBordered } from "../solvers/banded.ts";
import { blockDiagonal, constrainedFit, fit, isFinite, weighRows } from "../solvers/solve.ts";
import { refineStage, type Factorization, type GcdProblem, type RefineStrategy } from "../stages.ts";
import { descendFrom, moved, type StepSolver } from "./descent.ts";

const MOST_PROJECTIONS = 8;

/** The polynomials that a change of the divisor is multiplied by, to first order. */
function divisorSlopes(
  { variables, multiplicity = 1 }: GcdProblem,
  { divisor, cofactors }: Factorization,
): readonly FloatPolynomial[] {
  if (multiplicity === 1) return cofactors;
  const slope = scaled(power(variables, divisor, multiplicity - 1), multiplicity);
  return cofactors.map((cofactor) => product(variables, slope, cofactor));
}

function cofactorJacobian(problem: GcdProblem, { divisor, cofactors }: Factorization): Matrix {
  const full = fullDivisor(problem, divisor);
  return blockDiagonal(cofactors.map(({ degree }) => multiplicationMatrix(problem.variables, full, degree)));
}

/** The Jacobian of the products, above some rows of zeros. */
function jacobianOf(problem: GcdProblem, factors: Factorization, spareRows = 0): Matrix {
  const { variables } = problem;
  const { divisor, cofactors } = factors;
  const full = fullDivisor(problem, divisor);
  const all = [divisor, ...cofactors];
  const jacobian = workMatrix(
    coefficientCount(problem) + spareRows,
    sum(all.map((p) => p.re.length)),
    all.some((p) => p.im),
  );
  let [top, left] = [0, divisor.re.length];
  divisorSlopes(problem, factors).forEach((slope, i) => {
    placeMultiples(jacobian, top, 0, variables, slope, divisor.degree);
    placeMultiples(jacobian, top, left, variables, full, cofactors[i].degree);
    top += problem.polynomials[i].re.length;
    left += cofactors[i].re.length;
  });
  return jacobian;
}

function direction(problem: GcdProblem, factors: Factorization, damping: number, context: Context): Matrix {
  const { weights, equalities } = problem;
  const target = scale(stack(changesOf(problem, factors)), -1);
  if (
    !equalities &&
    damping === 0 &&
    problem.variables === 1 &&
    BAND_ADVANTAGE * sum(factors.cofactors.map((p) => p.re.length)) < factors.divisor.degree
  ) {
    const cofactors = stack(factors.cofactors);
    const border = fromBlocks([[cofactorJacobian(problem, factors), target]]);
    const division = divideBanded(
      divisorSlopes(problem, factors),
      factors.divisor.re.length,
      border,
      weights,
      context,
    );
    // A gauge on the divisor would break the band. One on the cofactors gives the same products.
    const gauge = scale(
      adjoint(cofactors),
      (weights?.reduce((a, b) => Math.min(a, b)) ?? 1) / norm(cofactors),
    );
    if (isFinite(division.quotients) && isFinite(gauge)) return solveBordered(division, gauge, context);
  }
  const least = weights?.reduce((x, y) => Math.min(x, y)) ?? 1;
  const penalties = damping > 0 ? factors.divisor.re.length : 0;
  const a = jacobianOf(problem, factors, 1 + penalties);
  // The row gᴴΔg = 0 fixes the scale which divisor and cofactors share.
  setBlock(a, target.rows, 0, adjoint(asVector(factors.divisor)));
  for (let i = 0; i < penalties; i++) setEntry(a, target.rows + 1 + i, i, damping / least);
  const b = zeros(a.rows, 1, target.im !== undefined);
  setBlock(b, 0, 0, target);
  const rowWeights = weights && allocateDoubles(a.rows).fill(least);
  rowWeights?.set(weights ?? []);
  if (!equalities) return fit(a, b, context, rowWeights);
  const missing = scale(excess(equalities, stack(nearestOf(problem, factors))), -1);
  return constrainedFit(
    a,
    b,
    multiply(equalities.matrix, jacobianOf(problem, factors), { context }),
    missing,
    context,
    rowWeights,
  );
}

/** Newton steps of least norm onto the equalities, for when the cofactors alone cannot keep them. */
function projected(problem: GcdProblem, factors: Factorization, context: Context): Factorization {
  const { equalities } = problem;
  if (!equalities || violationOf(problem, factors) === 0) return factors;
  for (let step = 0, last = Infinity; step < MOST_PROJECTIONS; step++) {
    const missed = excess(equalities, stack(nearestOf(problem, factors)));
    if (!(norm(missed) < last)) break;
    last = norm(missed);
    const rows = multiply(equalities.matrix, jacobianOf(problem, factors), { context });
    factors = moved(problem, factors, leastSquares(rows, missed, { context }).solution, -1);
  }
  return factors;
}

/** The steps by QR factorizations, which take every kind of problem. */
function denseSteps(problem: GcdProblem, context: Context): StepSolver {
  return {
    direction: (factors, damping) => direction(problem, factors, damping, context),
    settled: ({ divisor }) => projected(problem, withBestCofactors(problem, divisor, context), context),
    image: (factors, step) => weighRows(multiply(jacobianOf(problem, factors), step), problem.weights),
  };
}

/**
 * Damped Gauss-Newton, in any number of variables, with weights and linear equalities. By default at most
 * 100 steps, to a step of 1e-12. A step costs O(n³), or O(n·k²) in one variable for cofactors of low degree k.
 */
export function gaussNewton(options: StepOptions = {}): RefineStrategy {
  const limits = stepOptions("gauss-newton", options, { maxSteps: 100, stepTolerance: 1e-12 });
  return {
    id: "gauss-newton",
    stage: refineStage,
    settings: options,
    summary: "Damped Gauss-Newton on divisor and cofactors; takes weights and linear equalities.",
    reference: ZENG,
    unsuitable: ({ problem }) => lacking(problem, ["norms"]),
    run: ({ problem, start, goal }, context) =>
      descendFrom(problem, start, denseSteps(problem, context), { ...limits, goal }, context),
  };
}
