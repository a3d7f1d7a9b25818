// Products whose rounding errors are relative to their results. A stiffness times a smooth shape cancels nearly all its digits.
import { add, norm, zeros, type Matrix, type SparseMatrix } from "@rootsmith/core-linalg";
import { productError, sumError } from "@rootsmith/interval";

/** high + low += sign·A·x, for one real part of each. */
function accumulate(
  { size, start, row }: SparseMatrix,
  values: Float64Array,
  sign: number,
  x: Float64Array,
  high: Float64Array,
  low: Float64Array,
): void {
  for (let j = 0, p = 0; j < size; j++) {
    for (const s = sign * x[j], end = start[j + 1]; p < end; p++) {
      const i = row[p],
        term = values[p] * s,
        sum = high[i] + term;
      low[i] += productError(values[p], s, term) + sumError(high[i], term, sum);
      high[i] = sum;
    }
  }
}

/** A·x, summed in twice the working precision. */
export function preciseMultiply(a: SparseMatrix, x: Matrix): Matrix {
  const complex = a.im !== undefined || x.im !== undefined;
  const [high, low] = [zeros(a.size, 1, complex), zeros(a.size, 1, complex)];
  accumulate(a, a.re, 1, x.re, high.re, low.re);
  if (a.im && x.im) accumulate(a, a.im, -1, x.im, high.re, low.re);
  if (x.im && high.im && low.im) accumulate(a, a.re, 1, x.im, high.im, low.im);
  if (a.im && high.im && low.im) accumulate(a, a.im, 1, x.re, high.im, low.im);
  return add(high, low);
}

/** The 2-norm of the terms of yᴴ·A·x. Times the uncertainty of the entries, it is the typical error of that form. */
export function termSize({ size, start, row, re, im }: SparseMatrix, y: Matrix, x: Matrix): number {
  const [ys, xs] = [y, x].map((v) => v.re.map((part, i) => part * part + (v.im ? v.im[i] ** 2 : 0)));
  let sum = 0;
  for (let j = 0, p = 0; j < size; j++)
    for (; p < start[j + 1]; p++) sum += (re[p] * re[p] + (im ? im[p] * im[p] : 0)) * ys[row[p]] * xs[j];
  return Math.sqrt(sum);
}

/** Each step gains the digits that the factorization has, which may be less than one. */
const MOST_REFINEMENTS = 40;
const REFINED = 1e-13;

/** Iterative refinement, for as long as the corrections shrink. `residual` gives b − A·x precisely. */
export function refinedSolution(
  first: Matrix,
  solve: (b: Matrix) => Matrix,
  residual: (x: Matrix) => Matrix,
): Matrix {
  let x = first;
  for (let step = 0, before = norm(x); step < MOST_REFINEMENTS && before > REFINED * norm(x); step++) {
    const correction = solve(residual(x));
    if (!(norm(correction) < before)) break;
    [x, before] = [add(x, correction), norm(correction)];
  }
  return x;
}
