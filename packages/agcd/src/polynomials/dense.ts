// Dense polynomials in graded order, as vectors and as matrices of multiplication.
import { block, fromBlocks, modulus, norm, scale, vector, zeros, type Matrix } from "@rootsmith/core-linalg";
import { productError, sumError } from "@rootsmith/interval";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { monomialCount, productIndexer } from "@rootsmith/polynomial/internal";
import { RootsmithError } from "@rootsmith/strategy";

/** The most entries of one dense matrix: 400 MB if it is real. */
export const MOST_ENTRIES = 50_000_000;

/** Refuses a dense matrix that would be too large. */
export function checkEntries(rows: number, cols: number): void {
  if (rows * cols <= MOST_ENTRIES) return;
  throw new RootsmithError(
    "limit-exceeded",
    `This problem needs a dense ${rows} × ${cols} matrix; the limit is ${MOST_ENTRIES} entries. Lower the degrees or the number of variables.`,
  );
}

/** A matrix of zeros, within the limit on size. */
export function workMatrix(rows: number, cols: number, complex: boolean): Matrix {
  checkEntries(rows, cols);
  return zeros(rows, cols, complex);
}

export const asVector = (p: FloatPolynomial): Matrix => vector(p.re, p.im);

export const asPolynomial = (degree: number, { re, im }: Matrix): FloatPolynomial => ({ degree, re, im });

export const constantOne = (): FloatPolynomial => ({ degree: 0, re: Float64Array.of(1), im: undefined });

export const normOf = (p: FloatPolynomial): number => norm(asVector(p));

export const scaled = (p: FloatPolynomial, re: number, im = 0): FloatPolynomial =>
  asPolynomial(p.degree, scale(asVector(p), re, im));

export const sum = (values: readonly number[]): number => values.reduce((total, x) => total + x, 0);

/** The coefficients of the polynomials, one after another. */
export const stack = (list: readonly FloatPolynomial[]): Matrix => fromBlocks(list.map((p) => [asVector(p)]));

/** Cuts a column into polynomials of the given degrees. */
export function unstack(variables: number, column: Matrix, degrees: readonly number[]): FloatPolynomial[] {
  let top = 0;
  return degrees.map((degree) => {
    const length = monomialCount(variables, degree);
    top += length;
    return asPolynomial(degree, block(column, top - length, 0, length, 1));
  });
}

/** The matrix of multiplication by p, on polynomials of the given degree: a Macaulay matrix, transposed. */
export function multiplicationMatrix(variables: number, p: FloatPolynomial, degree: number): Matrix {
  const rows = monomialCount(variables, p.degree + degree);
  const matrix = workMatrix(rows, monomialCount(variables, degree), p.im !== undefined);
  const place = productIndexer(variables, p.degree, degree);
  for (let j = 0; j < matrix.cols; j++) {
    for (let i = 0; i < p.re.length; i++) {
      const at = place(i, j) + j * rows;
      matrix.re[at] = p.re[i];
      if (matrix.im && p.im) matrix.im[at] = p.im[i];
    }
  }
  return matrix;
}

/** Adds factor·b to the sums from `first` on, and what rounding loses to `low`. */
function addMultiple(
  sums: Float64Array,
  low: Float64Array,
  first: number,
  factor: number,
  b: Float64Array,
): void {
  for (let j = 0, at = first; j < b.length; j++, at++) {
    const before = sums[at];
    const term = factor * b[j];
    const total = before + term;
    low[at] += productError(factor, b[j], term) + sumError(before, term, total);
    sums[at] = total;
  }
}

/** Σ sign·a·b + start, as if in twice the precision (Ogita, Rump and Oishi 2005). */
function accumulate(
  start: Float64Array,
  place: ((i: number, j: number) => number) | undefined,
  terms: readonly (readonly [number, Float64Array | undefined, Float64Array | undefined])[],
): Float64Array {
  const low = zeros(start.length, 1).re;
  for (const [sign, a, b] of terms) {
    if (!a || !b) continue;
    for (let i = 0; i < a.length; i++) {
      const factor = sign * a[i];
      if (factor === 0) continue;
      if (!place) {
        addMultiple(start, low, i, factor, b);
        continue;
      }
      for (let j = 0; j < b.length; j++) {
        const at = place(i, j);
        const term = factor * b[j];
        const total = start[at] + term;
        low[at] += productError(factor, b[j], term) + sumError(start[at], term, total);
        start[at] = total;
      }
    }
  }
  for (let i = 0; i < low.length; i++) start[i] += low[i];
  return start;
}

/** p·q, or p·q − `less`. Each coefficient is rounded about once, so a small residual keeps its digits. */
export function product(
  variables: number,
  p: FloatPolynomial,
  q: FloatPolynomial,
  less?: FloatPolynomial,
): FloatPolynomial {
  const degree = p.degree + q.degree;
  const place = variables === 1 ? undefined : productIndexer(variables, p.degree, q.degree);
  const negated = (part?: Float64Array): Float64Array =>
    (part ? scale(vector(part), -1) : zeros(monomialCount(variables, degree), 1)).re;
  const re = accumulate(negated(less?.re), place, [
    [1, p.re, q.re],
    [-1, p.im, q.im],
  ]);
  if (!p.im && !q.im && !less?.im) return { degree, re, im: undefined };
  return {
    degree,
    re,
    im: accumulate(negated(less?.im), place, [
      [1, p.re, q.im],
      [1, p.im, q.re],
    ]),
  };
}

/** p to a small whole power. */
export function power(variables: number, p: FloatPolynomial, exponent: number): FloatPolynomial {
  if (exponent === 0) return constantOne();
  let result = p;
  for (let done = 1; done < exponent; done++) result = product(variables, result, p);
  return result;
}

/** The place of the last coefficient from `from` on that is the largest, but for rounding. */
export function largestCoefficient({ re, im }: FloatPolynomial, from = 0): number {
  const sizes = re.map((x, k) => (k < from ? -1 : modulus(x, im?.[k] ?? 0)));
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  return sizes.findLastIndex((size) => size >= largest * (1 - 1e-12));
}
