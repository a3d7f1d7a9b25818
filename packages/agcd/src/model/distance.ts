// How far a factorization is from the problem's polynomials, and whether it keeps the constraints.
import { UNIT_ROUNDOFF, largestPart, multiply, norm, subtract, type Matrix } from "@rootsmith/core-linalg";
import { multiplyFloat, type FloatPolynomial } from "@rootsmith/polynomial";
import { mapDoubles } from "@rootsmith/polynomial/internal";
import { power, product, stack, sum } from "../polynomials/dense.ts";
import { weighRows } from "../solvers/solve.ts";
import type { Factorization, GcdProblem, LinearConstraints } from "../stages.ts";

/** The divisor, raised to the multiplicity that the problem asks for. */
export const fullDivisor = (
  { variables, multiplicity = 1 }: GcdProblem,
  divisor: FloatPolynomial,
): FloatPolynomial => power(variables, divisor, multiplicity);

/** divisor·cofactor, for each polynomial. */
export function nearestOf(problem: GcdProblem, { divisor, cofactors }: Factorization): FloatPolynomial[] {
  const full = fullDivisor(problem, divisor);
  return cofactors.map((cofactor) => product(problem.variables, full, cofactor));
}

/** divisor·cofactor − polynomial, for each polynomial. */
export function changesOf(problem: GcdProblem, { divisor, cofactors }: Factorization): FloatPolynomial[] {
  const full = fullDivisor(problem, divisor);
  return cofactors.map((cofactor, i) => product(problem.variables, full, cofactor, problem.polynomials[i]));
}

/** The problem's weighted norm of stacked changes. The 1- and ∞-norms take real and imaginary parts apart. */
export function sizeOf(problem: Pick<GcdProblem, "weights" | "norm">, changes: Matrix): number {
  const weighted = weighRows(changes, problem.weights);
  if (problem.norm === Infinity) return largestPart(weighted);
  if (problem.norm !== 1) return norm(weighted);
  return [...weighted.re, ...(weighted.im ?? [])].reduce((total, x) => total + Math.abs(x), 0);
}

/**
 * The distance that the problem minimises, computed from the factors. Infinity if they are not finite.
 */
export function factorizationDistance(problem: GcdProblem, factors: Factorization): number {
  const distance = sizeOf(problem, stack(changesOf(problem, factors)));
  return Number.isNaN(distance) ? Infinity : distance;
}

/** The distance that rounding the factors to doubles may cause. Smaller ones cannot be told from 0. */
export function resolutionOf(problem: GcdProblem, { divisor, cofactors }: Factorization): number {
  const moduli = ({ degree, re, im }: FloatPolynomial): FloatPolynomial => ({
    degree,
    re: mapDoubles(re, (x, k) => Math.abs(x) + Math.abs(im?.[k] ?? 0)),
    im: undefined,
  });
  const full = fullDivisor(problem, moduli(divisor));
  const { variables } = problem;
  const sizes = cofactors.map((p) =>
    variables === 1 ? multiplyFloat(full, moduli(p)) : product(variables, full, moduli(p)),
  );
  return UNIT_ROUNDOFF * (1 + (problem.multiplicity ?? 1)) * sizeOf(problem, stack(sizes));
}

export const coefficientCount = ({ polynomials }: GcdProblem): number =>
  sum(polynomials.map((p) => p.re.length));

/** The highest degree that a common divisor can have. */
export const highestDegree = ({ polynomials }: GcdProblem): number =>
  Math.min(...polynomials.map((p) => p.degree));

export const largestDegree = ({ polynomials }: GcdProblem): number =>
  Math.max(...polynomials.map((p) => p.degree));

/** A factor c such that the problem's distance is at least c times the plain 2-norm of the changes. */
export function euclideanFactor(problem: GcdProblem): number {
  const least = problem.weights?.reduce((a, b) => Math.min(a, b)) ?? 1;
  return problem.norm === Infinity ? least / Math.sqrt(2 * coefficientCount(problem)) : least;
}

/** Constraints count as kept if their rows, of unit norm, miss by less than this fraction of the coefficients' norm. */
const FEASIBLE = 1e-11;

export const excess = ({ matrix, values }: LinearConstraints, coefficients: Matrix): Matrix =>
  subtract(multiply(matrix, coefficients), values);

/** By how much the coefficients miss the constraints, relative to their norm; 0 if only by rounding. */
export function violationAt(
  { equalities, inequalities, polynomials }: GcdProblem,
  coefficients: Matrix,
): number {
  if (!equalities && !inequalities) return 0;
  const missed = Math.max(
    equalities ? largestPart(excess(equalities, coefficients)) : 0,
    inequalities ? excess(inequalities, coefficients).re.reduce((most, x) => Math.max(most, -x), 0) : 0,
  );
  const relative = missed / Math.max(norm(coefficients), norm(stack(polynomials)));
  return relative <= FEASIBLE ? 0 : relative;
}

/** As {@link violationAt}, for the products of a factorization. */
export function violationOf(problem: GcdProblem, factors: Factorization): number {
  return problem.equalities || problem.inequalities
    ? violationAt(problem, stack(nearestOf(problem, factors)))
    : 0;
}

/** A factorization with its measures. */
export interface Scored<Factors extends Factorization = Factorization> {
  readonly factors: Factors;
  readonly distance: number;
  readonly violation: number;
}

export function score<Factors extends Factorization>(problem: GcdProblem, factors: Factors): Scored<Factors> {
  return {
    factors,
    distance: factorizationDistance(problem, factors),
    violation: violationOf(problem, factors),
  };
}

/** Keeping the constraints comes first, then the distance. */
export const isBetter = (a: Scored, b: Scored): boolean =>
  a.violation === b.violation ? a.distance < b.distance : a.violation < b.violation;
