import { invalid } from "@rootsmith/strategy/internal";
import { withWorkspace, type Interruptible } from "../kernels/workspace.ts";
import {
  adjoint,
  anyComplex,
  columns,
  copy,
  realTarget,
  requireShapes,
  zeros,
  type Matrix,
} from "./matrix.ts";
import { modulus, type Complex } from "./scalar.ts";

function axpy(s: number, x: Float64Array, y: Float64Array): void {
  if (s !== 0) for (let p = 0; p < x.length; p++) y[p] += s * x[p];
}

function complexAxpy(
  re: number,
  im: number,
  xr: Float64Array,
  xi: Float64Array,
  yr: Float64Array,
  yi: Float64Array,
): void {
  for (let p = 0; p < xr.length; p++) {
    const a = xr[p],
      b = xi[p];
    yr[p] = yr[p] + re * a - im * b;
    yi[p] = yi[p] + im * a + re * b;
  }
}

/** target += (re + i·im)·a, in place. */
export function addScaled(target: Matrix, a: Matrix, re: number, im = 0): void {
  requireShapes(target.rows === a.rows && target.cols === a.cols, "addScaled", target, a);
  if (!target.im && (a.im || im !== 0)) throw realTarget("addScaled");
  const source = a.re === target.re ? copy(a) : a;
  if (source.im && target.im && re !== 0 && im !== 0) {
    complexAxpy(re, im, source.re, source.im, target.re, target.im);
    return;
  }
  axpy(re, source.re, target.re);
  if (!target.im) return;
  axpy(im, source.re, target.im);
  if (!source.im) return;
  axpy(re, source.im, target.im);
  axpy(-im, source.im, target.re);
}

/** (re + i·im)·a. */
export function scale(a: Matrix, re: number, im = 0): Matrix {
  const result = zeros(a.rows, a.cols, a.im !== undefined || im !== 0);
  addScaled(result, a, re, im);
  return result;
}

/** a + (re + i·im)·b; by default a + b. */
export function add(a: Matrix, b: Matrix, re = 1, im = 0): Matrix {
  const result = copy(a, b.im !== undefined || im !== 0);
  addScaled(result, b, re, im);
  return result;
}

/** a − b. */
export function subtract(a: Matrix, b: Matrix): Matrix {
  return add(a, b, -1);
}

/** target += a·diag(factors), in place. */
export function addScaledColumns(target: Matrix, a: Matrix, factors: readonly Complex[]): void {
  const { rows } = a;
  requireShapes(
    target.rows === rows && target.cols === a.cols && factors.length === a.cols,
    "addScaledColumns",
    target,
    a,
  );
  const { re: yr, im: yi } = target,
    { re: xr, im: xi } = a;
  for (let j = 0; j < a.cols; j++) {
    const { re, im } = factors[j];
    if (!yi && (xi || im !== 0)) throw realTarget("addScaledColumns");
    for (let p = j * rows; p < (j + 1) * rows; p++) {
      const real = xr[p],
        imaginary = xi ? xi[p] : 0;
      yr[p] += re * real - im * imaginary;
      if (yi) yi[p] += re * imaginary + im * real;
    }
  }
}

/** The product A·B. */
export function multiply(a: Matrix, b: Matrix, options: Interruptible = {}): Matrix {
  requireShapes(a.cols === b.rows, "multiply", a, b);
  const m = a.rows,
    n = b.cols,
    k = a.cols;
  return withWorkspace(m * k + k * n + m * n, anyComplex(a, b), options, (w) => {
    const product = w.reserve(m * n);
    w.gemm(m, n, k, 1, w.load(a), m, w.load(b), k, product, m, !a.im, !b.im);
    return w.read(product, m, n);
  });
}

/** The product Aᴴ·B. */
export function multiplyAdjoint(a: Matrix, b: Matrix, options: Interruptible = {}): Matrix {
  requireShapes(a.rows === b.rows, "multiplyAdjoint", a, b);
  // Transpose the smaller side: AᴴB = (BᴴA)ᴴ.
  if (b.cols > 1)
    return a.cols <= 4 * b.cols
      ? multiply(adjoint(a), b, options)
      : adjoint(multiply(adjoint(b), a, options));
  return withWorkspace((a.rows + 1) * (a.cols + 1), anyComplex(a, b), options, (w) => {
    const row = w.reserve(a.cols);
    if (b.cols === 1) w.rowTimes(a.rows, a.cols, 1, w.load(b), w.load(a), a.rows, row, 1);
    return adjoint(w.read(row, b.cols, a.cols));
  });
}

function realDot(x: Float64Array | undefined, y: Float64Array | undefined): number {
  if (!x || !y) return 0;
  // Two sums hide the latency of the additions.
  let even = x.length % 2 === 1 ? x[x.length - 1] * y[x.length - 1] : 0,
    odd = 0;
  for (let p = 1; p < x.length; p += 2) {
    even += x[p - 1] * y[p - 1];
    odd += x[p] * y[p];
  }
  return even + odd;
}

/** The inner product xᴴy of two vectors; of two matrices, trace(XᴴY). */
export function dot(x: Matrix, y: Matrix): Complex {
  requireShapes(x.rows === y.rows && x.cols === y.cols, "dot", x, y);
  return { re: realDot(x.re, y.re) + realDot(x.im, y.im), im: realDot(x.re, y.im) - realDot(x.im, y.re) };
}

/** The largest real or imaginary part in absolute value; NaN if there is one. */
export function largestPart({ re, im }: Matrix): number {
  let largest = 0;
  for (const part of im ? [re, im] : [re]) {
    for (let p = 0; p < part.length; p++)
      if (!(Math.abs(part[p]) <= largest)) largest = Math.max(largest, Math.abs(part[p]));
  }
  return largest;
}

/** As {@link largestPart}, for an iteration that an entry that is not finite would derail. */
export function finiteSize(a: Matrix, operation: string): number {
  const size = largestPart(a);
  if (size < Infinity) return size;
  throw invalid(`${operation}: the matrix has an entry that is not finite.`);
}

/** The Frobenius norm, which for a vector is the 2-norm. Safe from overflow and underflow. */
export function norm(a: Matrix): number {
  const sum = realDot(a.re, a.re) + realDot(a.im, a.im);
  if (sum > 1e-280 && sum < Infinity) return Math.sqrt(sum);
  const factor = sum < 1 ? 2 ** 600 : 2 ** -600;
  const scaled = scale(a, factor);
  return Math.sqrt(realDot(scaled.re, scaled.re) + realDot(scaled.im, scaled.im)) / factor;
}

/** The 1-norm: the largest sum of moduli in a column. */
export function norm1({ rows, cols, re, im }: Matrix): number {
  let largest = 0;
  for (let j = 0; j < cols; j++) {
    let sum = 0;
    for (let p = j * rows; p < (j + 1) * rows; p++) sum += im ? modulus(re[p], im[p]) : Math.abs(re[p]);
    largest = Math.max(largest, sum);
  }
  return largest;
}

function squares(x: Float64Array, start: number, end: number): number {
  let even = (end - start) % 2 === 1 ? x[start] * x[start] : 0,
    odd = 0;
  for (let p = end - 1; p > start; p -= 2) {
    even += x[p - 1] * x[p - 1];
    odd += x[p] * x[p];
  }
  return even + odd;
}

/** The 2-norm of each column. */
export function columnNorms(a: Matrix): Float64Array {
  const { rows, cols, re, im } = a,
    lengths = zeros(cols, 1).re;
  for (let j = 0, start = 0; j < cols; j++, start += rows) {
    const sum = squares(re, start, start + rows) + (im ? squares(im, start, start + rows) : 0);
    lengths[j] = sum > 1e-280 && sum < Infinity ? Math.sqrt(sum) : norm(columns(a, j));
  }
  return lengths;
}

/** Scales each nonzero column to unit 2-norm, in place, and returns `a`. */
export function normalizeColumns(a: Matrix): Matrix {
  const { rows, re, im } = a;
  const lengths = columnNorms(a);
  for (let j = 0; j < a.cols; j++) {
    for (let p = j * rows, end = p + rows, length = lengths[j] === 0 ? 1 : lengths[j]; p < end; p++) {
      re[p] /= length;
      if (im) im[p] /= length;
    }
  }
  return a;
}
