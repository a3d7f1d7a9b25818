// The Bezout matrix of several polynomials in one variable (Sun and Zhi 2007, section 2).
import { add, columns, fromBlocks, multiply, singularValues, type Matrix } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { withUnitNorm } from "@rootsmith/polynomial/internal";
import type { Context } from "@rootsmith/strategy";
import { lacking, needsSeveral } from "../model/capabilities.ts";
import { atUnitNorm, withBestCofactors } from "../model/complete.ts";
import { largestDegree } from "../model/distance.ts";
import { asPolynomial, sum, workMatrix } from "../polynomials/dense.ts";
import { leastSquaresDivision } from "../polynomials/division.ts";
import { SUN } from "../references.ts";
import {
  degreeStage,
  matrixStage,
  type DegreeStrategy,
  type GcdProblem,
  type MatrixStrategy,
  type StartStrategy,
} from "../stages.ts";
import { nullVectorStart } from "../starts/from-matrix.ts";
import { fallingDegrees } from "../sylvester/matrix.ts";
import { ROUNDING_MARGIN } from "../sylvester/scan.ts";

/** −J·B̂·J of order n, where B̂ holds the coefficients of (f(x)g(y) − f(y)g(x))/(x − y). O(n²). */
export function realBezout(f: Float64Array, g: Float64Array, n: number): Matrix {
  const b = workMatrix(n, n, false);
  const at = (p: Float64Array, k: number): number => (k < p.length ? p[k] : 0);
  for (let col = n - 1; col >= 0; col--) {
    for (let row = 0; row < n; row++) {
      const [i, j] = [n - row, n - 1 - col];
      const before = row > 0 && col < n - 1 ? b.re[row - 1 + (col + 1) * n] : 0;
      b.re[row + col * n] = before + at(f, j) * at(g, i) - at(f, i) * at(g, j);
    }
  }
  return b;
}

function pairBezout(f: FloatPolynomial, g: FloatPolynomial): Matrix {
  let b = realBezout(f.re, g.re, f.degree);
  if (f.im) b = add(b, realBezout(f.im, g.re, f.degree), 0, 1);
  if (g.im) b = add(b, realBezout(f.re, g.im, f.degree), 0, 1);
  return f.im && g.im ? add(b, realBezout(f.im, g.im, f.degree), -1) : b;
}

/** The place of the first polynomial of the largest degree. */
export const leaderOf = (list: readonly FloatPolynomial[]): number =>
  list.reduce((best, p, i) => (p.degree > list[best].degree ? i : best), 0);

/** The first n − degree + 1 columns of the Bezout matrices of the leader with each other polynomial. */
export function bezoutOf(list: readonly FloatPolynomial[], degree: number): Matrix {
  const leader = leaderOf(list);
  const all = fromBlocks(list.filter((_, j) => j !== leader).map((p) => [pairBezout(list[leader], p)]));
  return columns(all, 0, all.cols - degree + 1);
}

/** The divisor that a null vector y stands for: the leader over its cofactor J·B(f, 1)·y (Theorem 2.3). */
export function divisorFromBezout(
  list: readonly FloatPolynomial[],
  y: Matrix,
  context: Context,
): FloatPolynomial {
  const f = list[leaderOf(list)];
  const toeplitz = workMatrix(y.rows, y.rows, f.im !== undefined);
  for (let j = 0; j < y.rows; j++) {
    for (let i = 0; i <= j; i++) {
      toeplitz.re[i + j * y.rows] = f.re[f.degree + i - j];
      if (toeplitz.im && f.im) toeplitz.im[i + j * y.rows] = f.im[f.degree + i - j];
    }
  }
  return withUnitNorm(leastSquaresDivision([f], [asPolynomial(y.rows - 1, multiply(toeplitz, y))], context));
}

/** ‖B(e, f)‖₂ ≤ 2‖e‖₁‖f‖₁, for polynomials of unit norm; the added root covers the term in both changes. */
function sensitivityOf(unit: GcdProblem): number {
  const root = Math.sqrt(largestDegree(unit) + 1);
  return (
    2 *
    root *
    (root +
      sum(
        unit.polynomials.map((p) => p.re.reduce((total, x, k) => total + Math.hypot(x, p.im?.[k] ?? 0), 0)),
      ))
  );
}

const declines = ({ problem }: { readonly problem: GcdProblem }): string | undefined =>
  needsSeveral(problem) ?? lacking(problem, ["variables"]);

/** The Bezout matrix of the inputs at unit norm. It is smaller than the Sylvester matrix. */
export function bezoutMatrix(): MatrixStrategy {
  return {
    id: "bezout-matrix",
    stage: matrixStage,
    summary: "The Bezout matrix of any number of polynomials in one variable.",
    reference: SUN,
    unsuitable: declines,
    run({ problem, degree }, context) {
      const { unit, norms } = atUnitNorm(problem);
      return {
        matrix: bezoutOf(unit.polynomials, degree),
        sensitivity: sensitivityOf(unit) / Math.min(...norms),
        factorization: (y) =>
          withBestCofactors(problem, divisorFromBezout(unit.polynomials, y, context), context),
      };
    },
  };
}

/** Proposes the degrees up to the numerical nullity of the Bezout matrix (Theorem 2.1). */
export function bezoutDegree(): DegreeStrategy {
  return {
    id: "bezout-degree",
    stage: degreeStage,
    summary: "The degree from the number of small singular values of the Bezout matrix.",
    reference: SUN,
    unsuitable: declines,
    run({ problem, tolerance, accept }, context) {
      const limit = sensitivityOf(problem) * (tolerance + ROUNDING_MARGIN);
      const nullity = singularValues(bezoutOf(problem.polynomials, 1), { context }).filter(
        (value) => value <= limit,
      ).length;
      return fallingDegrees(problem).find((degree) => degree <= nullity && accept({ degree })) ?? 0;
    },
  };
}

/** A cofactor from the Bezout matrix's smallest singular vector, and the divisor from it by least squares. */
export function bezoutCofactor(): StartStrategy {
  return {
    ...nullVectorStart({ matrix: bezoutMatrix() }),
    id: "bezout-cofactor",
    settings: {},
    summary: "A cofactor from the null vector of the Bezout matrix, the divisor by least squares.",
    reference: SUN,
  };
}
