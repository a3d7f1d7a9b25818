import { adjoint, qr, qrQ, qrR, solveTriangular, zeros, type Matrix } from "@rootsmith/core-linalg";
import { isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";

/** The matrices whose entries are within `radius` of `center`, besides a few roundings of the centre. */
export interface BallMatrix {
  readonly center: Matrix;
  readonly radius: Matrix;
}

/** Entry (j, c) is coefficient j of polynomial c, over scales[j] and times factors[c]. */
export function weightedColumns(
  columns: readonly FloatPolynomial[],
  scales: Float64Array,
  factors?: ArrayLike<number>,
): Matrix {
  const rows = scales.length;
  const a = zeros(
    rows,
    columns.length,
    columns.some(({ im }) => im !== undefined),
  );
  columns.forEach(({ degree, re, im }, c) => {
    const factor = factors ? factors[c] : 1;
    for (let j = 0; j <= degree && j < rows; j++) {
      a.re[j + c * rows] = (re[j] / scales[j]) * factor;
      if (im && a.im) a.im[j + c * rows] = (im[j] / scales[j]) * factor;
    }
  });
  return a;
}

/** The pseudoinverse of a matrix with independent columns, or `undefined` if it is not finite. */
export function pseudoinverse(a: Matrix, context: Context): Matrix | undefined {
  if (!isFiniteMatrix(a)) return undefined;
  const factored = qr(a, { context });
  const result = solveTriangular(qrR(factored), adjoint(qrQ(factored, { context })), { context });
  return isFiniteMatrix(result) ? result : undefined;
}
