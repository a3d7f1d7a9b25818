// The Sylvester matrix of several polynomials (Kaltofen, Yang and Zhi 2006, (2)). With f_p the polynomial
// of least degree, a block of rows for each other f_j says f_j·v_p − f_p·v_j = 0. The signs make a null
// vector hold the cofactors themselves, in the order of the polynomials.
import { scale, setBlock, type Matrix } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { monomialCount } from "@rootsmith/polynomial/internal";
import { needsSeveral } from "../model/capabilities.ts";
import { withBestDivisor } from "../model/complete.ts";
import { highestDegree, largestDegree } from "../model/distance.ts";
import { multiplicationMatrix, sum, unstack, workMatrix } from "../polynomials/dense.ts";
import { KALTOFEN } from "../references.ts";
import { matrixStage, type GcdProblem, type MatrixStrategy } from "../stages.ts";

/** The place of the first polynomial of least degree. */
export const pivotOf = (list: readonly FloatPolynomial[]): number =>
  list.reduce((best, p, i) => (p.degree < list[best].degree ? i : best), 0);

/** The matrix that maps polynomials x_i, each of degree deg f_i + `offset`, to all f_j·x_p − f_p·x_j. */
export function crossProducts(variables: number, list: readonly FloatPolynomial[], offset: number): Matrix {
  const pivot = pivotOf(list);
  const widths = list.map((p) => monomialCount(variables, p.degree + offset));
  const heights = list.map((p, j) =>
    j === pivot ? 0 : monomialCount(variables, p.degree + list[pivot].degree + offset),
  );
  const matrix = workMatrix(
    sum(heights),
    sum(widths),
    list.some((p) => p.im),
  );
  list.forEach((p, j) => {
    if (j === pivot) return;
    const top = sum(heights.slice(0, j));
    setBlock(
      matrix,
      top,
      sum(widths.slice(0, pivot)),
      multiplicationMatrix(variables, p, list[pivot].degree + offset),
    );
    setBlock(
      matrix,
      top,
      sum(widths.slice(0, j)),
      scale(multiplicationMatrix(variables, list[pivot], p.degree + offset), -1),
    );
  });
  return matrix;
}

export const sylvesterOf = ({ variables, polynomials }: GcdProblem, degree: number): Matrix =>
  crossProducts(variables, polynomials, -degree);

export const cofactorsIn = (
  { variables, polynomials }: GcdProblem,
  degree: number,
  vector: Matrix,
): FloatPolynomial[] =>
  unstack(
    variables,
    vector,
    polynomials.map((p) => p.degree - degree),
  );

/** The most coefficients of a cofactor. Changes of norm δ move the Sylvester matrix by at most δ times its square root. */
export const longestCofactor = (problem: GcdProblem, degree: number): number =>
  monomialCount(problem.variables, largestDegree(problem) - degree);

/** The degrees that a divisor can have, from the highest down to 1. */
export function fallingDegrees(problem: GcdProblem): number[] {
  const degrees: number[] = [];
  for (let degree = highestDegree(problem); degree > 0; degree--) degrees.push(degree);
  return degrees;
}

/** The generalised Sylvester matrix, for any number of polynomials and variables. */
export function sylvesterMatrix(): MatrixStrategy {
  return {
    id: "sylvester-matrix",
    stage: matrixStage,
    summary: "The Sylvester matrix of any number of polynomials, in any number of variables.",
    reference: KALTOFEN,
    unsuitable: ({ problem }) => needsSeveral(problem),
    run: ({ problem, degree }, context) => ({
      matrix: sylvesterOf(problem, degree),
      sensitivity: Math.sqrt(longestCofactor(problem, degree)),
      factorization: (vector) => withBestDivisor(problem, cofactorsIn(problem, degree, vector), context),
    }),
  };
}
