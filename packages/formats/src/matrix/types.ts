import type { NumberText } from "../table/number.ts";

/** A sparse matrix in doubles: entry k lies in `rows[k]` and `columns[k]`, counted from 0. */
export interface SparseArrays {
  size: number;
  rows: Int32Array;
  columns: Int32Array;
  values: Float64Array;
  imaginary?: Float64Array;
}

/** A matrix from a file: a list of rows, or entries counted from 0. The call that takes it checks it. */
export type MatrixData =
  | (NumberText[] | Float64Array | [number, number][])[]
  | { size: number; entries: [number, number, NumberText][] }
  | SparseArrays;

/** A matrix polynomial from a file. */
export type MatrixPolynomialData =
  | { ascending: MatrixData[] }
  | { descending: MatrixData[] }
  | { chebyshev: MatrixData[] }
  | { mass: MatrixData; damping?: MatrixData; stiffness: MatrixData };
