import { addScaled } from "../dense/arithmetic.ts";
import { copy, requireShapes, zeros, type Matrix } from "../dense/matrix.ts";
import { UNIT_ROUNDOFF, type Complex } from "../dense/scalar.ts";

/** A square matrix in compressed columns: column j is entries `start[j]` to `start[j + 1] − 1`, in any order. */
export interface SparseMatrix {
  readonly size: number;
  readonly start: Int32Array;
  readonly row: Int32Array;
  readonly re: Float64Array;
  readonly im: Float64Array | undefined;
}

/** Options of products and solves. */
export interface SparseProductOptions {
  readonly adjoint?: boolean | undefined;
  /** Storage for the result, used if its shape and field fit. Long vectors cost more to allocate than to fill. */
  readonly into?: Matrix | undefined;
}

/** `into` if it fits, or else a new matrix. */
export function resultRoom(into: Matrix | undefined, rows: number, cols: number, complex: boolean): Matrix {
  return into?.rows === rows && into.cols === cols && (into.im !== undefined) === complex
    ? into
    : zeros(rows, cols, complex);
}

/** Σ weightsᵢ·termsᵢ, for terms of one size. It has a place for every entry of a term, whatever the weight. */
export function sparseCombination(terms: readonly SparseMatrix[], weights: readonly Complex[]): SparseMatrix {
  const { size } = terms[0];
  const room = terms.reduce((sum, a) => sum + a.row.length, 0);
  const complex = terms.some((a, t) => a.im !== undefined || weights[t].im !== 0);
  const start = new Int32Array(size + 1),
    row = new Int32Array(room),
    re = new Float64Array(room),
    im = complex ? new Float64Array(room) : undefined;
  const place = new Int32Array(size).fill(-1);
  let used = 0;
  for (let j = 0; j < size; j++) {
    for (let t = 0; t < terms.length; t++) {
      const { start: starts, row: rows, re: reals, im: imaginaries } = terms[t],
        { re: wr, im: wi } = weights[t];
      for (let p = starts[j], first = start[j], end = starts[j + 1]; p < end; p++) {
        const i = rows[p],
          real = reals[p],
          imaginary = imaginaries ? imaginaries[p] : 0;
        let q = place[i];
        if (q < first) row[(place[i] = q = used++)] = i;
        re[q] += wr * real - wi * imaginary;
        if (im) im[q] += wr * imaginary + wi * real;
      }
    }
    start[j + 1] = used;
  }
  return { size, start, row: row.subarray(0, used), re: re.subarray(0, used), im: im?.subarray(0, used) };
}

/** Adds up the entries at one place, in the matrix's own storage. */
function withoutRepeats(a: SparseMatrix): SparseMatrix {
  const { size, start, row, re, im } = a,
    place = new Int32Array(size).fill(-1);
  let used = 0;
  for (let j = 0, p = 0; j < size; j++) {
    const first = used;
    for (const end = start[j + 1]; p < end; p++) {
      const i = row[p];
      if (place[i] >= first) {
        re[place[i]] += re[p];
        if (im) im[place[i]] += im[p];
        continue;
      }
      if (used < p) {
        row[used] = i;
        re[used] = re[p];
        if (im) im[used] = im[p];
      }
      place[i] = used++;
    }
    start[j + 1] = used;
  }
  return { size, start, row: row.subarray(0, used), re: re.subarray(0, used), im: im?.subarray(0, used) };
}

/** A matrix from its entries, counted from 0. Entries at one place add up. */
export function sparseFromEntries(
  entries: Omit<SparseMatrix, "start"> & { readonly col: Int32Array },
): SparseMatrix {
  const { size, col, row: rows, re: reals, im: imaginaries } = entries,
    { length } = col;
  const start = new Int32Array(size + 1);
  let sorted = true;
  for (let k = 0, end = 0; k < length; k = end) {
    const j = col[k];
    while (++end < length && col[end] === j);
    start[j + 1] += end - k;
    if (end < length && col[end] < j) sorted = false;
  }
  for (let j = 0; j < size; j++) start[j + 1] += start[j];
  const [row, re, im] = [rows.slice(0, length), reals.slice(0, length), imaginaries?.slice(0, length)];
  for (let k = 0, next = start.slice(); !sorted && k < length; k++) {
    const p = next[col[k]]++;
    row[p] = rows[k];
    re[p] = reals[k];
    if (im && imaginaries) im[p] = imaginaries[k];
  }
  return withoutRepeats({ size, start, row, re, im });
}

/** The transpose Aᵀ. */
export function sparseTranspose({ size, start, row, re, im }: SparseMatrix): SparseMatrix {
  const columns = new Int32Array(start[size]);
  for (let j = 0; j < size; j++) columns.fill(j, start[j], start[j + 1]);
  return sparseFromEntries({ size, row: columns, col: row.subarray(0, start[size]), re, im });
}

/** Entries that differ by this share of their rows' sums count as equal. */
const ASYMMETRY = 32 * UNIT_ROUNDOFF;

/** Whether one real part of A gives the same products with x as its transpose does. */
function actsSymmetrically(
  { size, start, row }: SparseMatrix,
  values: Float64Array,
  x: Float64Array,
): boolean {
  const gaps = new Float64Array(size),
    sums = new Float64Array(size);
  for (let j = 0, p = 0; j < size; j++) {
    let sum = 0,
      terms = 0;
    for (const own = x[j], end = start[j + 1]; p < end; p++) {
      const i = row[p],
        value = values[p];
      gaps[i] += value * own;
      sum += value * x[i];
      terms += Math.abs(value);
    }
    gaps[j] -= sum;
    sums[j] = terms;
  }
  for (let i = 0; i < size; i++) if (!(Math.abs(gaps[i]) <= ASYMMETRY * sums[i])) return false;
  return true;
}

/** Whether A = Aᵀ up to rounding, row by row, by the products of both with one irregular vector. */
export function isSymmetric(a: SparseMatrix): boolean {
  const x = new Float64Array(a.size);
  for (let i = 0; i < a.size; i++) x[i] = 1 + Math.imul(i ^ (i >> 3), Math.imul(i + 1, 0x9e3779b1)) / 2 ** 32;
  return actsSymmetrically(a, a.re, x) && (!a.im || actsSymmetrically(a, a.im, x));
}

/** The nonzero entries of a square matrix. */
export function sparseFromDense(a: Matrix): SparseMatrix {
  const { rows: size } = a;
  requireShapes(size === a.cols, "sparseFromDense", a);
  const { re, im } = copy(a),
    start = new Int32Array(size + 1),
    row = new Int32Array(re.length);
  let used = 0;
  for (let j = 0, p = 0; j < size; start[++j] = used) {
    for (let i = 0; i < size; i++, p++) {
      if (re[p] === 0 && (!im || im[p] === 0)) continue;
      if (im) im[used] = im[p];
      re[used] = re[p];
      row[used++] = i;
    }
  }
  return { size, start, row: row.slice(0, used), re: re.slice(0, used), im: im?.slice(0, used) };
}

/** y += sign·A·x, or the same with Aᵀ, for one real part of A. */
function addProduct(
  { size, start, row }: SparseMatrix,
  values: Float64Array,
  sign: number,
  x: Float64Array,
  y: Float64Array,
  transposed: boolean,
): void {
  for (let j = 0, p = 0; j < size; j++) {
    const end = start[j + 1];
    if (transposed) {
      let sum = 0;
      for (; p < end; p++) sum += values[p] * x[row[p]];
      y[j] += sign * sum;
    } else for (const s = sign * x[j]; p < end; p++) y[row[p]] += s * values[p];
  }
}

/** y += weight·Re(A)·x in one pass: the usual product, of a real model at a complex shift. */
function addRealTimesComplex(
  { size, start, row, re }: SparseMatrix,
  weight: Complex,
  xr: Float64Array,
  xi: Float64Array,
  yr: Float64Array,
  yi: Float64Array,
): void {
  const wr = weight.re,
    wi = weight.im;
  for (let j = 0, p = 0; j < size; j++) {
    const end = start[j + 1],
      sr = wr * xr[j] - wi * xi[j],
      si = wr * xi[j] + wi * xr[j];
    for (; p < end; p++) {
      const i = row[p],
        a = re[p];
      yr[i] += a * sr;
      yi[i] += a * si;
    }
  }
}

/** y += weight·A·x, for vectors. @internal */
export function addSparseProduct(y: Matrix, a: SparseMatrix, x: Matrix, weight: Complex): void {
  if (x.im && y.im) {
    addRealTimesComplex(a, weight, x.re, x.im, y.re, y.im);
    if (a.im)
      addRealTimesComplex({ ...a, re: a.im }, { re: -weight.im, im: weight.re }, x.re, x.im, y.re, y.im);
  } else if (!a.im && !x.im && weight.im === 0) addProduct(a, a.re, weight.re, x.re, y.re, false);
  else addScaled(y, sparseMultiply(a, x), weight.re, weight.im);
}

/** A·x, or Aᴴ·x, for a vector x, which must not be `into`. */
export function sparseMultiply(
  a: SparseMatrix,
  x: Matrix,
  { adjoint = false, into }: SparseProductOptions = {},
): Matrix {
  requireShapes(x.rows === a.size && x.cols === 1, "sparseMultiply", x);
  const y = resultRoom(into, a.size, 1, a.im !== undefined || x.im !== undefined);
  if (y === into) for (const part of [y.re, y.im]) part?.fill(0);
  const sign = adjoint ? -1 : 1;
  if (x.im && y.im && !adjoint) addRealTimesComplex(a, { re: 1, im: 0 }, x.re, x.im, y.re, y.im);
  else {
    addProduct(a, a.re, 1, x.re, y.re, adjoint);
    if (x.im && y.im) addProduct(a, a.re, 1, x.im, y.im, adjoint);
  }
  if (a.im && y.im) addProduct(a, a.im, sign, x.re, y.im, adjoint);
  if (a.im && x.im) addProduct(a, a.im, -sign, x.im, y.re, adjoint);
  return y;
}
