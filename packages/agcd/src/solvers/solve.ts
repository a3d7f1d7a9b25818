// The least-squares problems and null spaces that the methods share.
import {
  add,
  adjoint,
  applyQ,
  block,
  columns,
  fromBlocks,
  largestPart,
  leastSquares,
  multiply,
  norm,
  qr,
  qrQ,
  qrRank,
  qrSolve,
  scale,
  selectColumns,
  setBlock,
  subtract,
  transpose,
  zeros,
  type Matrix,
  type Qr,
} from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { seededRandom } from "@rootsmith/strategy/internal";
import { workMatrix } from "../polynomials/dense.ts";
import { sparseFit } from "./sparse-fit.ts";

/** diag(weights) · a. */
export function weighRows(a: Matrix, weights: Float64Array | undefined): Matrix {
  if (!weights) return a;
  const { rows, cols, re, im } = a;
  const weighed = zeros(rows, cols, im !== undefined);
  for (let at = 0; at < re.length;) {
    for (let i = 0; i < rows; i++, at++) {
      weighed.re[at] = re[at] * weights[i];
      if (im && weighed.im) weighed.im[at] = im[at] * weights[i];
    }
  }
  return weighed;
}

export function blockDiagonal(blocks: readonly Matrix[]): Matrix {
  const rows = blocks.reduce((total, a) => total + a.rows, 0);
  const cols = blocks.reduce((total, a) => total + a.cols, 0);
  const result = workMatrix(
    rows,
    cols,
    blocks.some((a) => a.im),
  );
  let [top, left] = [0, 0];
  for (const a of blocks) {
    setBlock(result, top, left, a);
    top += a.rows;
    left += a.cols;
  }
  return result;
}

export const isFinite = (a: Matrix): boolean => Number.isFinite(largestPart(a));

/** The x that minimises ‖diag(weights)·(A·x − b)‖, for an A whose columns are expected to be independent. */
export function fit(a: Matrix, b: Matrix, context: Context, weights?: Float64Array): Matrix {
  if (weights) {
    // Householder QR is stable row by row if the heavy rows come first and the columns are pivoted (Cox and Higham 1998).
    const order = Array.from(weights.keys()).sort((i, j) => weights[j] - weights[i]);
    [a, b] = [a, b].map((m) => transpose(selectColumns(transpose(weighRows(m, weights)), order)));
  }
  if (a.rows >= a.cols) {
    const x =
      (weights ? undefined : sparseFit(a, b, context)) ??
      qrSolve(qr(a, { pivot: weights !== undefined, context }), b, { context });
    if (isFinite(x)) return x;
  }
  return leastSquares(a, b, { context }).solution;
}

/** Rows of a constraint matrix this nearly dependent count as dependent. */
const DEPENDENT_ROWS = 1e-11;

/** The solutions of A·x = b as `particular` + `basis`·y. If there are none, those of least residual. */
export function solutionSpace(a: Matrix, b: Matrix, context: Context): { particular: Matrix; basis: Matrix } {
  const factored = qr(adjoint(a), { pivot: true, context });
  const rank = qrRank(factored, DEPENDENT_ROWS * Math.abs(factored.factors.re[0]));
  const q = qrQ(factored, { full: true, context });
  const range = columns(q, 0, rank);
  const particular = rank === 0 ? zeros(a.cols, 1) : multiply(range, fit(multiply(a, range), b, context));
  return { particular, basis: columns(q, rank, a.cols) };
}

/** As {@link fit}, subject to C·x = d: the null-space method. */
export function constrainedFit(
  a: Matrix,
  b: Matrix,
  c: Matrix,
  d: Matrix,
  context: Context,
  weights?: Float64Array,
): Matrix {
  const { particular, basis } = solutionSpace(c, d, context);
  if (basis.cols === 0) return particular;
  const free = fit(multiply(a, basis, { context }), subtract(b, multiply(a, particular)), context, weights);
  return add(particular, multiply(basis, free));
}

/** A singular value and its right singular vector. @internal */
export interface SingularPair {
  readonly value: number;
  readonly vector: Matrix;
}

/** Exact zeros on the diagonal of R, for a matrix of norm near 1, are raised to this. */
const LEAST_PIVOT = 1e-18;
const LEAST_ITERATIONS = 4;
const MOST_ITERATIONS = 20;
const SETTLED = 0.99;

/** Overwrites x with R⁻¹x or R⁻ᴴx over its norm, and returns that norm. R is the upper triangle of `factors`. */
function solveNormalized({ rows, re, im }: Matrix, x: Matrix, adjoint: boolean): number {
  const { rows: n, re: xRe, im: xIm } = x;
  for (let step = 0; step < n; step++) {
    const j = adjoint ? step : n - 1 - step;
    const first = j * rows;
    const pivot = Math.abs(re[first + j]) < LEAST_PIVOT ? LEAST_PIVOT : re[first + j];
    let a = xRe[j];
    let b = xIm ? xIm[j] : 0;
    if (adjoint) {
      for (let i = 0; i < j; i++) a -= re[first + i] * xRe[i];
      for (let i = 0; im && xIm && i < j; i++) {
        a -= im[first + i] * xIm[i];
        b -= re[first + i] * xIm[i] - im[first + i] * xRe[i];
      }
    }
    xRe[j] = a /= pivot;
    if (xIm) xIm[j] = b /= pivot;
    if (adjoint) continue;
    for (let i = 0; i < j; i++) xRe[i] -= re[first + i] * a;
    for (let i = 0; im && xIm && i < j; i++) {
      xRe[i] += im[first + i] * b;
      xIm[i] -= re[first + i] * b + im[first + i] * a;
    }
  }
  const size = norm(x);
  for (let i = 0; i < n; i++) {
    xRe[i] /= size;
    if (xIm) xIm[i] /= size;
  }
  return size;
}

/**
 * The smallest singular value of a matrix of norm near 1 and its vector, from the matrix's QR factorization
 * without pivoting, by inverse iteration in O(cols²) (Zeng 2003, Lemma 2.3). The value errs upward.
 */
export function smallestSingularPair({ factors }: Qr): SingularPair {
  const n = factors.cols;
  const r = factors.rows >= n ? factors : fromBlocks([[factors], [zeros(n - factors.rows, n)]]);
  const vector = zeros(n, 1, r.im !== undefined);
  const random = seededRandom(n);
  for (let i = 0; i < n; i++) vector.re[i] = random() - 0.5;
  let value = Infinity;
  for (let iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
    solveNormalized(r, vector, true);
    const next = 1 / solveNormalized(r, vector, false);
    // Many raised pivots in a row can overflow.
    if (!(next > 0 && next < Infinity)) return firstDependence(r);
    const settled = next > SETTLED * value;
    value = next;
    if (settled && iteration >= LEAST_ITERATIONS) break;
  }
  return { value, vector };
}

/** The smallest singular pair of the leading half of a triangle, which is then singular too, padded with zeros. */
function firstDependence(r: Matrix): SingularPair {
  const half = r.cols >> 1;
  if (half === 0) return { value: NaN, vector: zeros(1, 1) };
  const { value, vector } = smallestSingularPair({
    factors: block(r, 0, 0, half, half),
    tau: zeros(0, 1),
    order: [],
  });
  return { value, vector: fromBlocks([[vector], [zeros(r.cols - half, 1)]]) };
}

/** As {@link smallestSingularPair}, from a matrix of any norm. */
export function nullVector(a: Matrix, context: Context): SingularPair {
  const size = largestPart(a) || 1;
  const { value, vector } = smallestSingularPair(qr(scale(a, 1 / size), { context }));
  return { value: value * size, vector };
}

/** The x of least norm with A·x = b, from Aᴴ = Q·R and `whitened` = R⁻ᴴ·b. */
export function leastNormSolve(factored: Qr, whitened: Matrix): Matrix {
  const { rows, cols } = factored.factors;
  return applyQ(factored, fromBlocks([[whitened], [zeros(rows - cols, whitened.cols)]]));
}
