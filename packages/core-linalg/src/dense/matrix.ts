import { RootsmithError } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import type { Complex } from "./scalar.ts";

/**
 * A dense matrix, stored by columns: entry (i, j) is at `i + j * rows`. `im` is undefined when it is real.
 * A vector is a matrix of one column. Every function takes both fields, also mixed.
 */
export interface Matrix {
  readonly rows: number;
  readonly cols: number;
  readonly re: Float64Array;
  readonly im: Float64Array | undefined;
}

/** Throws `invalid-input` unless the shapes fit. */
export function requireShapes(fit: boolean, operation: string, a: Matrix, b?: Matrix): void {
  if (fit) return;
  const shapes = b ? `sizes ${a.rows} × ${a.cols} and ${b.rows} × ${b.cols}` : `size ${a.rows} × ${a.cols}`;
  throw invalid(`${operation}: ${b ? "matrices" : "a matrix"} of ${shapes} will not do.`);
}

/** A matrix of zeros. */
export function zeros(rows: number, cols: number, complex = false): Matrix {
  if (!(Number.isInteger(rows) && Number.isInteger(cols) && rows >= 0 && cols >= 0)) {
    throw invalid(`A matrix cannot have size ${rows} × ${cols}.`);
  }
  const length = rows * cols;
  return { rows, cols, re: allocateDoubles(length), im: complex ? allocateDoubles(length) : undefined };
}

/** The identity matrix. */
export function identity(size: number, complex = false): Matrix {
  const a = zeros(size, size, complex);
  for (let i = 0; i < size; i++) a.re[i * (size + 1)] = 1;
  return a;
}

/** A vector that shares the given arrays. */
export function vector(re: Float64Array, im?: Float64Array): Matrix {
  return { rows: re.length, cols: 1, re, im };
}

/** A square matrix with the given diagonal. */
export function diagonal(re: ArrayLike<number>, im?: ArrayLike<number>): Matrix {
  const a = zeros(re.length, re.length, im !== undefined);
  for (let i = 0; i < re.length; i++) setEntry(a, i, i, re[i], im?.[i]);
  return a;
}

/** A matrix from a list of rows. It is real if no entry has an imaginary part. */
export function fromRows(rows: readonly ArrayLike<number | Complex>[]): Matrix {
  const a = zeros(rows.length, rows.at(0)?.length ?? 0, true);
  rows.forEach((row, i) => {
    if (row.length !== a.cols) {
      throw invalid(`Row ${i + 1} has ${row.length} entries, but row 1 has ${a.cols}.`);
    }
    for (let j = 0; j < a.cols; j++) {
      const value = row[j];
      if (typeof value === "number") setEntry(a, i, j, value);
      else setEntry(a, i, j, value.re, value.im);
    }
  });
  return a.im?.some((x) => x !== 0) ? a : realPart(a);
}

/** The rows of a matrix, with `{ re, im }` entries. */
export function toRows(a: Matrix): Complex[][] {
  return Array.from({ length: a.rows }, (_, i) => Array.from({ length: a.cols }, (_, j) => entry(a, i, j)));
}

/** Entry (i, j), counted from 0. */
export function entry(a: Matrix, i: number, j: number): Complex {
  return { re: a.re[i + j * a.rows], im: a.im ? a.im[i + j * a.rows] : 0 };
}

/** Sets entry (i, j). Only a complex matrix takes an imaginary part. */
export function setEntry(a: Matrix, i: number, j: number, re: number, im = 0): void {
  if (a.im) a.im[i + j * a.rows] = im;
  else if (im !== 0) throw realTarget("setEntry");
  a.re[i + j * a.rows] = re;
}

/** The error for writing complex numbers into a real matrix. */
export function realTarget(operation: string): RootsmithError {
  return invalid(`${operation}: a real matrix cannot hold complex entries.`);
}

/** Whether any of the matrices is complex. @internal */
export function anyComplex(...matrices: readonly Matrix[]): boolean {
  return matrices.some((a) => a.im !== undefined);
}

/** A copy, made complex on request. */
export function copy(a: Matrix, complex = false): Matrix {
  const result = zeros(a.rows, a.cols, complex || a.im !== undefined);
  result.re.set(a.re);
  if (a.im) result.im?.set(a.im);
  return result;
}

/** The real part, sharing the storage of `a`. */
export function realPart(a: Matrix): Matrix {
  return { rows: a.rows, cols: a.cols, re: a.re, im: undefined };
}

/** The imaginary part, sharing the storage of a complex `a`. */
export function imaginaryPart({ rows, cols, im }: Matrix): Matrix {
  return im ? { rows, cols, re: im, im: undefined } : zeros(rows, cols);
}

/** Columns `from` to `to − 1`, sharing the storage of `a`. By default one column. */
export function columns(a: Matrix, from: number, to = from + 1): Matrix {
  requireShapes(from >= 0 && from <= to && to <= a.cols, "columns", a);
  const start = from * a.rows,
    end = to * a.rows;
  return { rows: a.rows, cols: to - from, re: a.re.subarray(start, end), im: a.im?.subarray(start, end) };
}

/** Below this length a loop copies faster than a typed-array view can be made. */
export const SHORT_COPY = 64;

function move(
  from: Float64Array,
  p: number,
  ldFrom: number,
  to: Float64Array,
  q: number,
  ldTo: number,
  rows: number,
  cols: number,
): void {
  for (let j = 0; j < cols; j++, p += ldFrom, q += ldTo) {
    if (rows >= SHORT_COPY) to.set(from.subarray(p, p + rows), q);
    else for (let i = 0; i < rows; i++) to[q + i] = from[p + i];
  }
}

/** A copy of the block of size rows × cols whose first entry is (row, col). */
export function block(a: Matrix, row: number, col: number, rows: number, cols: number): Matrix {
  requireShapes(row >= 0 && col >= 0 && row + rows <= a.rows && col + cols <= a.cols, "block", a);
  const result = zeros(rows, cols, a.im !== undefined);
  move(a.re, row + col * a.rows, a.rows, result.re, 0, rows, rows, cols);
  if (a.im && result.im) move(a.im, row + col * a.rows, a.rows, result.im, 0, rows, rows, cols);
  return result;
}

/** Writes `source` into `target`, with its first entry at (row, col). */
export function setBlock(target: Matrix, row: number, col: number, source: Matrix): void {
  const { rows, cols } = source;
  requireShapes(
    row >= 0 && col >= 0 && row + rows <= target.rows && col + cols <= target.cols,
    "setBlock",
    target,
    source,
  );
  if (source.im && !target.im) throw realTarget("setBlock");
  const at = row + col * target.rows;
  move(source.re, 0, rows, target.re, at, target.rows, rows, cols);
  if (!target.im) return;
  if (source.im) move(source.im, 0, rows, target.im, at, target.rows, rows, cols);
  else for (let j = 0; j < cols; j++) target.im.fill(0, at + j * target.rows, at + j * target.rows + rows);
}

/** Joins rows of blocks into one matrix: `fromBlocks([[a, b], [c, d]])`. */
export function fromBlocks(blocks: readonly (readonly Matrix[])[]): Matrix {
  const width = (row: readonly Matrix[]): number => row.reduce((sum, a) => sum + a.cols, 0);
  const height = blocks.reduce((sum, row) => sum + (row.at(0)?.rows ?? 0), 0);
  const result = zeros(
    height,
    width(blocks.at(0) ?? []),
    blocks.some((row) => row.some((a) => a.im)),
  );
  let top = 0;
  for (const row of blocks) {
    let left = 0;
    for (const a of row) {
      requireShapes(a.rows === row[0].rows, "fromBlocks", row[0], a);
      setBlock(result, top, left, a);
      left += a.cols;
    }
    requireShapes(left === result.cols, "fromBlocks", result);
    top += row.at(0)?.rows ?? 0;
  }
  return result;
}

/** The matrix whose column k is column `indices[k]` of `a`. */
export function selectColumns(a: Matrix, indices: ArrayLike<number>): Matrix {
  const { rows } = a;
  const result = zeros(rows, indices.length, a.im !== undefined);
  for (let k = 0; k < indices.length; k++) {
    move(a.re, indices[k] * rows, rows, result.re, k * rows, rows, rows, 1);
    if (a.im && result.im) move(a.im, indices[k] * rows, rows, result.im, k * rows, rows, rows, 1);
  }
  return result;
}

/** Writes the transpose times `sign`, two columns at a time. */
function flip(from: Float64Array, rows: number, cols: number, sign: number, to: Float64Array): void {
  for (let j = 0; j < cols; j += 2) {
    const step = j + 1 < cols ? 1 : 0;
    for (let p = j * rows, q = j, next = step * rows, end = p + rows; p < end; p++, q += cols) {
      to[q] = sign * from[p];
      to[q + step] = sign * from[p + next];
    }
  }
}

function flipped({ rows, cols, re, im }: Matrix, sign: number): Matrix {
  const result = zeros(cols, rows, im !== undefined);
  flip(re, rows, cols, 1, result.re);
  if (im && result.im) flip(im, rows, cols, sign, result.im);
  return result;
}

/** The transpose Aᵀ. */
export function transpose(a: Matrix): Matrix {
  return flipped(a, 1);
}

/** The conjugate transpose Aᴴ. */
export function adjoint(a: Matrix): Matrix {
  return flipped(a, -1);
}

/** The complex conjugate. */
export function conjugate(a: Matrix): Matrix {
  const result = copy(a);
  if (result.im) for (let p = 0; p < result.im.length; p++) result.im[p] = -result.im[p];
  return result;
}

/** The first `rows` rows, with zeros below the diagonal. */
export function upperTriangle(a: Matrix, rows = a.rows): Matrix {
  const result = block(a, 0, 0, rows, a.cols);
  for (let j = 0; j < Math.min(rows, a.cols); j++) {
    result.re.fill(0, j * rows + j + 1, (j + 1) * rows);
    result.im?.fill(0, j * rows + j + 1, (j + 1) * rows);
  }
  return result;
}

/** Whether every entry is finite. @internal */
export function isFiniteMatrix({ re, im }: Matrix): boolean {
  // Only a finite number less itself is 0.
  for (let i = 0; i < re.length; i++) if (re[i] - re[i] !== 0) return false;
  return !im || isFiniteMatrix(vector(im));
}
