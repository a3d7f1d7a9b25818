// Real matrix products with bounds on their errors, on the SIMD kernel. The bounds hold for any order of summation.
import {
  UNIT_ROUNDOFF,
  add,
  columnNorms,
  multiply,
  subtract,
  transpose,
  zeros,
  type Interruptible,
  type Matrix,
} from "@rootsmith/core-linalg";
import { UP } from "./stage.ts";

/** The error of an inner product of this length, real or complex, is at most this times Σ|aᵢ||bᵢ|. */
export function gamma(length: number): number {
  return 2 * (length + 4) * UNIT_ROUNDOFF;
}

/** |Re| + |Im| of each entry, which is no less than its modulus. */
export function sizes({ rows, cols, re, im }: Matrix): Matrix {
  const result = zeros(rows, cols);
  for (let p = 0; p < re.length; p++) result.re[p] = Math.abs(re[p]) + (im ? Math.abs(im[p]) : 0);
  return result;
}

/** The 2-norm of each row. */
export function rowNorms(a: Matrix): Float64Array {
  return columnNorms(transpose(a));
}

/** A·X = high + low, to within rowError[i] times the 2-norm of column j of X. */
export interface BoundedProduct {
  readonly high: Float64Array;
  readonly low: Float64Array | undefined;
  readonly rowError: Float64Array;
}

/** The entries rounded to multiples of 2^−bits times a power of two above their column's length. */
function leadingBits(a: Matrix, bits: number): Matrix {
  const result = zeros(a.rows, a.cols);
  columnNorms(a).forEach((length, j) => {
    const rounder = 1.5 * 2 ** (Math.ceil(Math.log2(length * UP)) + 52 - bits);
    for (let p = j * a.rows; p < (j + 1) * a.rows; p++) result.re[p] = a.re[p] + rounder - rounder;
  });
  return result;
}

/** By Cauchy and Schwarz, no partial sum of two vectors of so many leading bits needs more than 53. */
const EXACT_BITS = 25;

/**
 * The product of real matrices. With `fine`, the leading bits of both are multiplied without error (Ozaki, Ogita,
 * Oishi and Rump 2012), and only the small rest is rounded.
 */
export function boundedProduct(a: Matrix, x: Matrix, fine: boolean, options: Interruptible): BoundedProduct {
  // Each entry of a rest is at most 2^−bits times the length of its row or column.
  const rest = fine ? 3 * Math.sqrt(a.cols) * 2 ** -EXACT_BITS : 1;
  const rowError = rowNorms(a).map((length) => (gamma(a.cols) / 2) * rest * length * UP);
  if (!fine) return { high: multiply(a, x, options).re, low: undefined, rowError };
  const [aHigh, xHigh] = [transpose(leadingBits(transpose(a), EXACT_BITS)), leadingBits(x, EXACT_BITS)];
  const low = add(multiply(aHigh, subtract(x, xHigh), options), multiply(subtract(a, aHigh), x, options));
  return { high: multiply(aHigh, xHigh, options).re, low: low.re, rowError };
}
