import { addScaled } from "../dense/arithmetic.ts";
import { requireShapes, zeros, type Matrix } from "../dense/matrix.ts";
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
      const a = terms[t],
        w = weights[t];
      for (let p = a.start[j]; p < a.start[j + 1]; p++) {
        const i = a.row[p],
          imaginary = a.im ? a.im[p] : 0;
        if (place[i] < start[j]) row[(place[i] = used++)] = i;
        re[place[i]] += w.re * a.re[p] - w.im * imaginary;
        if (im) im[place[i]] += w.re * imaginary + w.im * a.re[p];
      }
    }
    start[j + 1] = used;
  }
  return { size, start, row: row.subarray(0, used), re: re.subarray(0, used), im: im?.subarray(0, used) };
}

/** A matrix from its entries, counted from 0. Entries at one place add up. */
export function sparseFromEntries(
  entries: Omit<SparseMatrix, "start"> & { readonly col: Int32Array },
): SparseMatrix {
  const { size, col } = entries,
    { length } = col;
  const start = new Int32Array(size + 1),
    row = new Int32Array(length),
    re = new Float64Array(length),
    im = entries.im && new Float64Array(length);
  for (let k = 0; k < length; k++) start[col[k] + 1]++;
  for (let j = 0; j < size; j++) start[j + 1] += start[j];
  const next = start.slice();
  for (let k = 0; k < length; k++) {
    const p = next[col[k]]++;
    row[p] = entries.row[k];
    re[p] = entries.re[k];
    if (im) im[p] = entries.im[k];
  }
  return sparseCombination([{ size, start, row, re, im }], [{ re: 1, im: 0 }]);
}

/** The transpose Aᵀ. */
export function sparseTranspose({ size, start, row, re, im }: SparseMatrix): SparseMatrix {
  const columns = new Int32Array(start[size]);
  for (let j = 0; j < size; j++) columns.fill(j, start[j], start[j + 1]);
  return sparseFromEntries({ size, row: columns, col: row.subarray(0, start[size]), re, im });
}

/** Entries that differ by this share of their rows' sums count as equal. */
const ASYMMETRY = 32 * UNIT_ROUNDOFF;

/** Whether A = Aᵀ up to rounding, row by row, by the products of both with one irregular vector. */
export function isSymmetric({ size, start, row, re, im }: SparseMatrix): boolean {
  const x = new Float64Array(size).map(
    (_, i) => 1 + Math.imul(i ^ (i >> 3), Math.imul(i + 1, 0x9e3779b1)) / 2 ** 32,
  );
  return (im ? [re, im] : [re]).every((values) => {
    const [gaps, sums] = [new Float64Array(size), new Float64Array(size)];
    for (let j = 0, p = 0; j < size; j++) {
      let sum = 0,
        terms = 0;
      for (; p < start[j + 1]; p++) {
        gaps[row[p]] += values[p] * x[j];
        sum += values[p] * x[row[p]];
        terms += Math.abs(values[p]);
      }
      gaps[j] -= sum;
      sums[j] = terms;
    }
    return gaps.every((gap, i) => Math.abs(gap) <= ASYMMETRY * sums[i]);
  });
}

/** The nonzero entries of a square matrix. */
export function sparseFromDense(a: Matrix): SparseMatrix {
  const { rows: size, re, im } = a;
  requireShapes(size === a.cols, "sparseFromDense", a);
  const places = new Int32Array(re.length).map((_, p) => p).filter((p) => re[p] !== 0 || (im && im[p] !== 0));
  return sparseFromEntries({
    size,
    row: places.map((p) => p % size),
    col: places.map((p) => Math.floor(p / size)),
    re: Float64Array.from(places, (p) => re[p]),
    im: im && Float64Array.from(places, (p) => im[p]),
  });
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
