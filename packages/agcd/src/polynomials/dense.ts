// Dense polynomials in graded order, as vectors and as matrices of multiplication.
import { block, modulus, norm, scale, vector, zeros, type Matrix } from "@rootsmith/core-linalg";
import { productError, sumError } from "@rootsmith/interval";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { allocateDoubles, monomialCount, productIndexer } from "@rootsmith/polynomial/internal";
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
export function stack(list: readonly FloatPolynomial[]): Matrix {
  let [length, complex] = [0, false];
  for (const { re, im } of list) {
    length += re.length;
    complex ||= im !== undefined;
  }
  const column = zeros(length, 1, complex);
  let top = 0;
  for (const { re, im } of list) {
    for (let k = 0; k < re.length; k++) column.re[top + k] = re[k];
    if (im) column.im?.set(im, top);
    top += re.length;
  }
  return column;
}

/** Cuts a column into polynomials of the given degrees. */
export function unstack(variables: number, column: Matrix, degrees: readonly number[]): FloatPolynomial[] {
  let top = 0;
  return degrees.map((degree) => {
    const length = monomialCount(variables, degree);
    top += length;
    return asPolynomial(degree, block(column, top - length, 0, length, 1));
  });
}

/** Writes the matrix of multiplication by p, on polynomials of the given degree, into zeros from (top, left) on. */
export function placeMultiples(
  { rows, re, im }: Matrix,
  top: number,
  left: number,
  variables: number,
  p: FloatPolynomial,
  degree: number,
): void {
  const place = productIndexer(variables, p.degree, degree);
  for (let j = 0, cols = monomialCount(variables, degree); j < cols; j++) {
    for (let i = 0; i < p.re.length; i++) {
      const at = top + place(i, j) + (left + j) * rows;
      re[at] = p.re[i];
      if (im && p.im) im[at] = p.im[i];
    }
  }
}

/** The matrix of multiplication by p, on polynomials of the given degree: a Macaulay matrix, transposed. */
export function multiplicationMatrix(variables: number, p: FloatPolynomial, degree: number): Matrix {
  const rows = monomialCount(variables, p.degree + degree);
  const matrix = workMatrix(rows, monomialCount(variables, degree), p.im !== undefined);
  placeMultiples(matrix, 0, 0, variables, p, degree);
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

/** Adds sign·a·b to the sums, as if in twice the precision (Ogita, Rump and Oishi 2005). */
function accumulate(
  sums: Float64Array,
  low: Float64Array,
  place: ((i: number, j: number) => number) | undefined,
  sign: number,
  a: Float64Array | undefined,
  b: Float64Array | undefined,
): void {
  for (let i = 0; a && b && i < a.length; i++) {
    const factor = sign * a[i];
    if (factor === 0) continue;
    if (!place) {
      addMultiple(sums, low, i, factor, b);
      continue;
    }
    for (let j = 0; j < b.length; j++) {
      const at = place(i, j);
      const term = factor * b[j];
      const total = sums[at] + term;
      low[at] += productError(factor, b[j], term) + sumError(sums[at], term, total);
      sums[at] = total;
    }
  }
}

/** p·q, or p·q − `less`. Each coefficient is rounded about once, so a small residual keeps its digits. */
export function product(
  variables: number,
  p: FloatPolynomial,
  q: FloatPolynomial,
  less?: FloatPolynomial,
): FloatPolynomial {
  const degree = p.degree + q.degree;
  const length = monomialCount(variables, degree);
  const place = variables === 1 ? undefined : productIndexer(variables, p.degree, q.degree);
  const part = (imaginary: boolean): Float64Array => {
    const sums = allocateDoubles(length);
    const low = allocateDoubles(length);
    const start = imaginary ? less?.im : less?.re;
    for (let k = 0; start && k < length; k++) sums[k] = -start[k];
    accumulate(sums, low, place, 1, p.re, imaginary ? q.im : q.re);
    accumulate(sums, low, place, imaginary ? 1 : -1, p.im, imaginary ? q.re : q.im);
    for (let k = 0; k < length; k++) sums[k] += low[k];
    return sums;
  };
  return { degree, re: part(false), im: (p.im ?? q.im ?? less?.im) && part(true) };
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
  let largest = 0;
  for (let k = from; k < re.length; k++) largest = Math.max(largest, modulus(re[k], im?.[k] ?? 0));
  let at = re.length - 1;
  while (at >= from && !(modulus(re[at], im?.[at] ?? 0) >= largest * (1 - 1e-12))) at--;
  return at < from ? -1 : at;
}
