import {
  add,
  addScaled,
  largestPart,
  norm,
  normalizeColumns,
  sparseCombination,
  sparseFromDense,
  sparseFromEntries,
  sparseLu,
  sparseLuSolve,
  sparseMultiply,
  sparsePlan,
  subtract,
  vector,
  zeros,
  type Complex,
  type Matrix,
  type SparseMatrix,
  type SparsePlan,
} from "@rootsmith/core-linalg";
import { abs, addSparseProduct } from "@rootsmith/core-linalg/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { weightsAt } from "../measure/evaluate.ts";
import type { CheckedMatrixPolynomial } from "../problem.ts";
import { preciseMultiply, refinedSolution } from "./precise.ts";

/** Solves with one matrix, or with its adjoint. It may store the result in `into`. */
export type Solve = (b: Matrix, adjoint?: boolean, into?: Matrix) => Matrix;

/** All that the sparse solvers know of a polynomial. */
export interface Operator {
  readonly size: number;
  readonly degree: number;
  readonly real: boolean;
  /** Lower bounds of the 2-norms, so backward errors are never understated. */
  readonly norms: readonly number[];
  /** Aₖ·x, or Aₖᴴ·x. */
  multiply(k: number, x: Matrix, adjoint?: boolean): Matrix;
  /** sum += weight·Aₖ·x, where that is quicker than a product and a sum. */
  readonly addProduct?: ((sum: Matrix, k: number, x: Matrix, weight: Complex) => void) | undefined;
  /** The coefficients, unless they are callbacks. */
  readonly matrices?: readonly SparseMatrix[];
  /** Solves with Σ weightsᵢ·Aᵢ, for the weights of `weightsAt`. */
  factor(z: Complex): Solve;
}

/** The largest size that the sparse solvers take. */
export const MOST_UNKNOWNS = 1e7;

const POWER_STEPS = 6;
const STABLE_SOLVE = 1e-14;

/** A vector of unit length in a random direction. */
export function randomVector(size: number, complex: boolean, context: Context): Matrix {
  const x = zeros(size, 1, complex);
  for (const part of x.im ? [x.re, x.im] : [x.re])
    for (let i = 0; i < size; i++) part[i] = context.random() - 0.5;
  return normalizeColumns(x);
}

/** The largest stretch that a few steps of the power method meet. */
export function estimateNorm(
  size: number,
  apply: (x: Matrix, step: number) => Matrix,
  context: Context,
): number {
  let x = randomVector(size, false, context),
    largest = 0;
  for (let step = 0; step < POWER_STEPS; step++) {
    x = apply(x, step);
    largest = Math.max(largest, norm(x));
    normalizeColumns(x);
    context.checkTime();
  }
  return checkedNorm(largest);
}

function checkedNorm(largest: number): number {
  if (largest === 0 || (largest > 1e-150 && largest < 1e150)) return largest;
  throw new RootsmithError(
    "limit-exceeded",
    "The norm of a coefficient is outside 1e-150 to 1e150, the range of the sparse solvers. Scale the problem.",
  );
}

/** The length of the longest column: a rougher lower bound of the 2-norm, from one pass over a real matrix. */
export function longestColumn({ size, start, re }: SparseMatrix): number {
  const unit = checkedNorm(largestPart(vector(re)));
  let most = 0;
  for (let j = 0, p = 0; j < size; j++) {
    let sum = 0;
    for (; p < start[j + 1]; p++) sum += re[p] * re[p];
    if (sum > most) most = sum;
  }
  return Math.max(unit, Math.sqrt(most));
}

/** sum += weight·Aₖ·x. */
export function addProduct(operator: Operator, sum: Matrix, k: number, x: Matrix, weight: Complex): void {
  if (operator.addProduct) operator.addProduct(sum, k, x, weight);
  else addScaled(sum, operator.multiply(k, x), weight.re, weight.im);
}

/** (Σ weightsᵢ·Aᵢ)·x, or the same with the adjoint sum. */
export function applyWeighted(
  operator: Operator,
  weights: readonly Complex[],
  x: Matrix,
  adjoint = false,
): Matrix {
  const sum = zeros(x.rows, 1, !operator.real || x.im !== undefined || weights.some(({ im }) => im !== 0));
  weights.forEach((w, k) => {
    if (abs(w) === 0 || operator.norms[k] === 0) return;
    if (adjoint) addScaled(sum, operator.multiply(k, x, true), w.re, -w.im);
    else addProduct(operator, sum, k, x, w);
  });
  return sum;
}

/** The backward error of a right or left pair. */
export function pairError(operator: Operator, value: Complex, x: Matrix, left = false): number {
  const error = norm(applyWeighted(operator, weightsAt(operator, value), x, left)) / norm(x);
  return error >= 0 ? error : Infinity;
}

/** Solves by sparse LU. If a trial shows that threshold pivoting lost digits, each solve is refined once. */
function directSolver(a: SparseMatrix, plan: SparsePlan, context: Context): Solve {
  const factors = sparseLu(a, { plan, context });
  const solve: Solve = (b, adjoint, into) => sparseLuSolve(factors, b, { adjoint, into });
  const b = randomVector(a.size, false, context),
    trial = solve(b);
  if (!(norm(subtract(b, sparseMultiply(a, trial))) > STABLE_SOLVE * norm(trial))) return solve;
  return (right, adjoint) => {
    const x = solve(right, adjoint);
    return add(x, solve(subtract(right, sparseMultiply(a, x, { adjoint })), adjoint));
  };
}

// Several methods and tests in turn ask for them.
const compressed = /* @__PURE__ */ new WeakMap<CheckedMatrixPolynomial, SparseMatrix[]>();

/** The coefficients in compressed columns. */
export function sparseCoefficients(polynomial: CheckedMatrixPolynomial): readonly SparseMatrix[] {
  if (polynomial.size > MOST_UNKNOWNS)
    throw new RootsmithError(
      "limit-exceeded",
      `A sparse problem may have at most ${MOST_UNKNOWNS} unknowns, not ${polynomial.size}.`,
    );
  const matrices =
    compressed.get(polynomial) ??
    polynomial.coefficients.map((a) => ("rows" in a ? sparseFromDense(a) : sparseFromEntries(a)));
  compressed.set(polynomial, matrices);
  return matrices;
}

/** The operator of a polynomial's coefficients. All its factorizations share one plan. With `precise`, solves are refined. */
export function matrixOperator(
  polynomial: CheckedMatrixPolynomial,
  context: Context,
  precise = false,
): Operator {
  const { size, degree } = polynomial,
    matrices = sparseCoefficients(polynomial);
  const multiply = (k: number, x: Matrix, adjoint?: boolean): Matrix =>
    sparseMultiply(matrices[k], x, { adjoint });
  const norms = matrices.map((_, k) =>
    estimateNorm(size, (x, step) => multiply(k, x, step % 2 === 1), context),
  );
  let plan: SparsePlan | undefined;
  const factor = (z: Complex): Solve => {
    const weights = weightsAt({ norms, degree }, z),
      a = sparseCombination(matrices, weights);
    const solve = directSolver(a, (plan ??= sparsePlan(a, { context })), context);
    if (!precise) return solve;
    return (b, adjoint) => {
      const residual = (x: Matrix): Matrix =>
        weights.reduce((sum, w, k) => add(sum, preciseMultiply(matrices[k], x), -w.re, -w.im), b);
      return adjoint ? solve(b, true) : refinedSolution(solve(b), solve, residual);
    };
  };
  return {
    size,
    degree,
    real: matrices.every(({ im }) => !im),
    norms,
    matrices,
    multiply,
    factor,
    addProduct(sum, k, x, weight) {
      addSparseProduct(sum, matrices[k], x, weight);
    },
  };
}
