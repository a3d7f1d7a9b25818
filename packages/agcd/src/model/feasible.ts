// The least change of the coefficients under linear conditions, in the 1-, 2- or ∞-norm.
import {
  add,
  fromBlocks,
  identity,
  largestPart,
  multiply,
  realPart,
  scale,
  vector,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { stack } from "../polynomials/dense.ts";
import { maximize } from "../solvers/simplex.ts";
import { fit, solutionSpace, weighRows } from "../solvers/solve.ts";
import type { GcdProblem, LinearConstraints } from "../stages.ts";
import { excess } from "./distance.ts";

const imaginaryPart = (a: Matrix): Matrix =>
  a.im ? { ...a, re: a.im, im: undefined } : zeros(a.rows, a.cols);

/** The real matrix that maps (Re y, Im y) to Re(A·y), or over the reals A itself. */
function realRows(a: Matrix, complex: boolean): Matrix {
  return complex ? fromBlocks([[realPart(a), scale(imaginaryPart(a), -1)]]) : a;
}

/** The affine map y ↦ matrix·y + offset. */
export interface Affine {
  readonly matrix: Matrix;
  readonly offset: Matrix;
}

/** The real and the imaginary parts of a map, as one real map. */
export function bothParts({ matrix, offset }: Affine, complex: boolean): Affine {
  if (!complex) return { matrix, offset };
  return {
    matrix: fromBlocks([[matrix], [scale(matrix, 0, -1)]]),
    offset: fromBlocks([[offset], [scale(offset, 0, -1)]]),
  };
}

/**
 * The y that minimises the 1- or ∞-norm of `objective`, with the real part of each of `nonnegative` at least 0;
 * `undefined` if there is none. It is the linear program of Kaltofen, Yang and Zhi 2006, section 3.1.
 */
export function minimizeNorm(
  objective: Affine,
  nonnegative: readonly Affine[],
  { norm, field }: GcdProblem,
  context: Context,
): Matrix | undefined {
  const complex = field === "complex";
  const parts = bothParts(objective, complex);
  const terms = realRows(parts.matrix, complex);
  const slack = norm === 1 ? identity(terms.rows) : vector(new Float64Array(terms.rows).fill(1));
  const a = fromBlocks([
    [terms, scale(slack, -1)],
    [scale(terms, -1), scale(slack, -1)],
    ...nonnegative.map(({ matrix }) => [
      scale(realRows(matrix, complex), -1),
      zeros(matrix.rows, slack.cols),
    ]),
  ]);
  const b = realPart(
    fromBlocks([[scale(parts.offset, -1)], [parts.offset], ...nonnegative.map(({ offset }) => [offset])]),
  );
  // The simplex method's thresholds are absolute, so the changes are brought near 1.
  const unit =
    Math.max(
      largestPart(parts.offset),
      b.re.reduce((most, x) => Math.max(most, -x), 0),
    ) || 1;
  const costs = Float64Array.from({ length: a.cols }, (_, j) => (j < terms.cols ? 0 : -1));
  const solution = maximize(costs, a, scale(b, 1 / unit).re, context)?.map((x) => x * unit);
  const n = objective.matrix.cols;
  return solution && vector(solution.slice(0, n), complex ? solution.slice(n, 2 * n) : undefined);
}

/** The changes that keep the equalities, as `offset` + `matrix`·y. */
export function allowedChanges(
  equalities: LinearConstraints | undefined,
  given: Matrix,
  context: Context,
): Affine {
  if (!equalities) return { matrix: identity(given.rows), offset: zeros(given.rows, 1) };
  const { particular, basis } = solutionSpace(
    equalities.matrix,
    scale(excess(equalities, given), -1),
    context,
  );
  return { matrix: basis, offset: particular };
}

/** The weighted changes and the slack of the inequalities, as maps of y, given the changes as one. */
export function normProgram(
  problem: GcdProblem,
  changes: Affine,
): { objective: Affine; nonnegative: Affine[] } {
  const { weights, inequalities, polynomials } = problem;
  const objective = {
    matrix: weighRows(changes.matrix, weights),
    offset: weighRows(changes.offset, weights),
  };
  if (!inequalities) return { objective, nonnegative: [] };
  const offset = excess(inequalities, add(stack(polynomials), changes.offset));
  return { objective, nonnegative: [{ matrix: multiply(inequalities.matrix, changes.matrix), offset }] };
}

/** The least change that satisfies the constraints, if the inequalities allow one. */
export function leastFeasibleChange(problem: GcdProblem, context: Context): Matrix | undefined {
  const changes = allowedChanges(problem.equalities, stack(problem.polynomials), context);
  if (changes.matrix.cols === 0) return changes.offset;
  const { objective, nonnegative } = normProgram(problem, changes);
  const y =
    (problem.norm ?? 2) === 2
      ? fit(objective.matrix, scale(objective.offset, -1), context)
      : minimizeNorm(objective, nonnegative, problem, context);
  return y && add(changes.offset, multiply(changes.matrix, y));
}
