import type { Scalar, ScalarList } from "@rootsmith/polynomial";

/** A square matrix by its entries `[row, column, value]`, counted from 0. Entries at one place add up. */
export interface SparseMatrixInput {
  readonly size: number;
  readonly entries: readonly (readonly [number, number, Scalar])[];
}

/** A matrix: a list of rows, or sparse. */
export type MatrixInput = readonly ScalarList[] | SparseMatrixInput;

/** A matrix polynomial by its coefficients (`chebyshev[k]` multiplies Tₖ(λ)), or as λ²·mass + λ·damping + stiffness. */
export type MatrixPolynomialInput =
  | { readonly ascending: readonly MatrixInput[] }
  | { readonly descending: readonly MatrixInput[] }
  | { readonly chebyshev: readonly MatrixInput[] }
  | { readonly mass: MatrixInput; readonly damping?: MatrixInput; readonly stiffness: MatrixInput };
