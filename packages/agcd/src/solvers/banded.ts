// Least squares for the unknown factor of products in one variable, where the matrix is banded.
import {
  block,
  fromBlocks,
  modulus,
  multiply,
  realPart,
  subtract,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { fit } from "./solve.ts";

interface Row {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

const newRow = (length: number): Row => ({ re: new Float64Array(length), im: new Float64Array(length) });

/** A Givens rotation that zeroes row[0] against pivot[0], which is and stays real. */
function rotate(pivot: Row, row: Row, complex: boolean): void {
  if (row.re[0] === 0 && row.im[0] === 0) return;
  const length = modulus(pivot.re[0], modulus(row.re[0], row.im[0]));
  const [c, sRe, sIm] = [pivot.re[0] / length, row.re[0] / length, row.im[0] / length];
  for (let j = 1; j < row.re.length; j++) {
    const pRe = pivot.re[j],
      rRe = row.re[j];
    pivot.re[j] = c * pRe + sRe * rRe;
    row.re[j] = c * rRe - sRe * pRe;
    if (!complex) continue;
    const pIm = pivot.im[j],
      rIm = row.im[j];
    pivot.re[j] += sIm * rIm;
    row.re[j] += sIm * pIm;
    pivot.im[j] = c * pIm + sRe * rIm - sIm * rRe;
    row.im[j] = c * rIm - sRe * pIm - sIm * pRe;
  }
  pivot.re[0] = length;
}

/** Solves R·X = B, where row i holds R from its diagonal on, in `width` entries, and then row i of B. */
function backSubstitute(triangle: readonly Row[], width: number, count: number): Matrix {
  const n = triangle.length;
  const x = newRow(n * count);
  for (let top = 0, column = width; column < width + count; column++, top += n) {
    for (let i = n - 1; i >= 0; i--) {
      const row = triangle[i];
      let [re, im] = [row.re[column], row.im[column]];
      for (let j = 1; j < width && i + j < n; j++) {
        re -= row.re[j] * x.re[top + i + j] - row.im[j] * x.im[top + i + j];
        im -= row.re[j] * x.im[top + i + j] + row.im[j] * x.re[top + i + j];
      }
      x.re[top + i] = re / row.re[0];
      x.im[top + i] = im / row.re[0];
    }
  }
  return { rows: n, cols: count, ...x };
}

/** What is left of min ‖C·x − B·y‖ once x is eliminated: x = `quotients`·y, with the residual ‖`remainders`·y‖. */
export interface BandedDivision {
  readonly quotients: Matrix;
  readonly remainders: Matrix;
}

/**
 * Divides each column of `right` by the factors, in the sense of least squares: C stacks the matrices of
 * multiplication by them, and x has `length` coefficients. O(rows·width·(width + columns)).
 */
export function divideBanded(
  factors: readonly FloatPolynomial[],
  length: number,
  right: Matrix,
  weights: Float64Array | undefined,
  context: Context,
): BandedDivision {
  const complex = right.im !== undefined || factors.some((p) => p.im);
  const width = Math.min(length, Math.max(...factors.map((p) => p.degree + 1)));
  const triangle = Array.from({ length }, () => newRow(width + right.cols));
  const remainders = zeros(right.rows, right.cols, complex);
  const row = newRow(width + right.cols);
  const absorb = (p: FloatPolynomial, power: number, at: number, first: number): void => {
    const weight = weights?.[at] ?? 1;
    for (let j = 0; j < width; j++) {
      const inside = first + j <= power && first + j < length;
      row.re[j] = inside ? weight * p.re[power - first - j] : 0;
      row.im[j] = inside && p.im ? weight * p.im[power - first - j] : 0;
    }
    for (let j = 0; j < right.cols; j++) {
      row.re[width + j] = weight * right.re[at + j * right.rows];
      row.im[width + j] = right.im ? weight * right.im[at + j * right.rows] : 0;
    }
    for (let i = first; i < Math.min(first + width, length); i++) {
      rotate(triangle[i], row, complex);
      row.re.copyWithin(0, 1, width)[width - 1] = 0;
      if (complex) row.im.copyWithin(0, 1, width)[width - 1] = 0;
    }
    for (let j = 0; j < right.cols; j++) {
      remainders.re[at + j * right.rows] = row.re[width + j];
      if (remainders.im) remainders.im[at + j * right.rows] = row.im[width + j];
    }
  };
  // Rows enter by their first column, so that nothing fills in beyond the band.
  for (let first = 0; first < length; first++) {
    let top = 0;
    for (const p of factors) {
      for (let power = first === 0 ? 0 : first + p.degree; power <= first + p.degree; power++)
        absorb(p, power, top + power, first);
      top += length + p.degree;
    }
    if (first % 32 === 31) context.checkTime();
  }
  const quotients = backSubstitute(triangle, width, right.cols);
  return { quotients: complex ? quotients : realPart(quotients), remainders };
}

/** The (x, y) that minimises ‖C·x + B·y − b‖² + |gauge·y|², where the division was of the columns [B, b]. */
export function solveBordered(
  { quotients, remainders }: BandedDivision,
  gauge: Matrix,
  context: Context,
): Matrix {
  const n = gauge.cols;
  const border = fromBlocks([[gauge], [block(remainders, 0, 0, remainders.rows, n)]]);
  const y = fit(border, fromBlocks([[zeros(1, 1)], [block(remainders, 0, n, remainders.rows, 1)]]), context);
  const x = subtract(
    block(quotients, 0, n, quotients.rows, 1),
    multiply(block(quotients, 0, 0, quotients.rows, n), y),
  );
  return fromBlocks([[x], [y]]);
}
