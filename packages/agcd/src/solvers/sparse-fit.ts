// Least squares for large matrices of multiplication in several variables, which are mostly zeros.
import {
  cholesky,
  choleskySolve,
  columnNorms,
  norm,
  normalizeColumns,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { seededRandom } from "@rootsmith/strategy/internal";
import { minimize, type LinearMap } from "./conjugate-gradients.ts";

/** A QR factorization of fewer operations is quick enough. */
const LEAST_WORK = 2e8;
const DENSEST = 0.15;
/** With columns of unit length, a smaller eigenvalue of AᴴA would make its factor a poor preconditioner. */
const LEAST_EIGENVALUE = 1e-12;
const ITERATIONS = 6;

/** The nonzero entries of a matrix by rows, with each column scaled to unit length. */
class ScaledRows implements LinearMap {
  readonly cols: number;
  readonly factors: Float64Array;
  private readonly complex: boolean;
  private readonly rows: { col: number[]; re: number[]; im: number[] }[];

  constructor({ rows, cols, re, im }: Matrix, lengths: Float64Array) {
    this.cols = cols;
    this.complex = im !== undefined;
    this.factors = lengths.map((length) => 1 / length);
    this.rows = Array.from({ length: rows }, () => ({ col: [], re: [], im: [] }));
    for (let j = 0, p = 0; j < cols; j++) {
      for (let i = 0; i < rows; i++, p++) {
        if (re[p] === 0 && !im?.[p]) continue;
        this.rows[i].col.push(j);
        this.rows[i].re.push(re[p] / lengths[j]);
        this.rows[i].im.push(im ? im[p] / lengths[j] : 0);
      }
    }
  }

  times(x: Matrix): Matrix {
    const y = zeros(this.rows.length, 1, this.complex || x.im !== undefined);
    this.rows.forEach(({ col, re, im }, i) => {
      col.forEach((j, k) => {
        const other = x.im?.[j] ?? 0;
        y.re[i] += re[k] * x.re[j] - im[k] * other;
        if (y.im) y.im[i] += re[k] * other + im[k] * x.re[j];
      });
    });
    return y;
  }

  adjointTimes(y: Matrix): Matrix {
    const x = zeros(this.cols, 1, this.complex || y.im !== undefined);
    this.rows.forEach(({ col, re, im }, i) => {
      const other = y.im?.[i] ?? 0;
      col.forEach((j, k) => {
        x.re[j] += re[k] * y.re[i] + im[k] * other;
        if (x.im) x.im[j] += re[k] * other - im[k] * y.re[i];
      });
    });
    return x;
  }

  /** The lower triangle of AᴴA. */
  gram(context: Context): Matrix {
    const gram = zeros(this.cols, this.cols, this.complex);
    for (const { col, re, im } of this.rows) {
      for (let k = 0; k < col.length; k++) {
        const top = col[k] * this.cols,
          a = re[k],
          b = im[k];
        for (let l = k; l < col.length; l++) gram.re[top + col[l]] += re[l] * a + im[l] * b;
        if (gram.im) for (let l = k; l < col.length; l++) gram.im[top + col[l]] += re[l] * b - im[l] * a;
      }
      context.checkTime();
    }
    return gram;
  }
}

function isSparse({ re, im }: Matrix): boolean {
  let count = 0;
  for (let p = 0; p < re.length; p++) if (re[p] !== 0 || im?.[p]) count++;
  return count <= DENSEST * re.length;
}

/**
 * The x that minimises ‖A·x − b‖, by conjugate gradients with the Cholesky factor of AᴴA as preconditioner.
 * `undefined` unless A is large, sparse and well enough conditioned.
 */
export function sparseFit(a: Matrix, b: Matrix, context: Context): Matrix | undefined {
  if (b.cols > 1 || a.rows * a.cols ** 2 < LEAST_WORK || !isSparse(a)) return undefined;
  const matrix = new ScaledRows(a, columnNorms(a)),
    factor = cholesky(matrix.gram(context), { context });
  if (!factor) return undefined;
  const solve = (x: Matrix): Matrix => choleskySolve(factor, x),
    random = seededRandom(a.cols);
  const probe = zeros(a.cols, 1);
  for (let i = 0; i < a.cols; i++) probe.re[i] = random() - 0.5;
  if (!(norm(solve(normalizeColumns(solve(probe)))) * LEAST_EIGENVALUE < 1)) return undefined;
  const { x } = minimize(matrix, b, solve, ITERATIONS, context, 1e-32);
  for (const part of [x.re, x.im]) part?.forEach((value, j) => (part[j] = value * matrix.factors[j]));
  return x;
}
