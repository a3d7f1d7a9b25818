import type { NumberText } from "../table/number.ts";

/** A matrix from a file: a list of rows, or entries counted from 0. The call that takes it checks it. */
export type MatrixData = NumberText[][] | { size: number; entries: [number, number, NumberText][] };

/** A matrix polynomial from a file. */
export type MatrixPolynomialData =
  | { ascending: MatrixData[] }
  | { descending: MatrixData[] }
  | { chebyshev: MatrixData[] }
  | { mass: MatrixData; damping?: MatrixData; stiffness: MatrixData };
