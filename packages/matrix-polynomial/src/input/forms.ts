import type { Scalar, ScalarList } from "@rootsmith/polynomial";

/** A square matrix by its entries `[row, column, value]`, counted from 0. Entries at one place add up. */
export interface SparseMatrixInput {
  readonly size: number;
  readonly entries: readonly (readonly [number, number, Scalar])[];
}

/** The same in lists of equal length, which large matrices need. Entry k is `values[k]` + i·`imaginary[k]`. */
export interface CoordinateMatrixInput {
  readonly size: number;
  readonly rows: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  readonly imaginary?: ArrayLike<number> | undefined;
}

/** A matrix: a list of rows, or sparse. */
export type MatrixInput = readonly ScalarList[] | SparseMatrixInput | CoordinateMatrixInput;

/** A complex vector, as its real and imaginary parts. */
export interface ComplexVector {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** A matrix polynomial Σ λᵏ·Aₖ known only by its action. `adjoint` is true only for left vectors, conditions and `lanczos-two-sided`. */
export interface MatrixFreeInput {
  readonly size: number;
  readonly degree: number;
  /** Aₖ·x, or Aₖᴴ·x. */
  readonly multiply: (k: number, x: ComplexVector, adjoint: boolean) => ComplexVector;
  /** Prepares to solve P(shift)·x = b, or P(shift)ᴴ·x = b, to working accuracy. Without it GMRES is used. */
  readonly factor?: (shift: {
    re: number;
    im: number;
  }) => (b: ComplexVector, adjoint: boolean) => ComplexVector;
}

/** A matrix polynomial by its coefficients (`chebyshev[k]` multiplies Tₖ(λ)), or as λ²·mass + λ·damping + stiffness. */
export type MatrixPolynomialInput =
  | { readonly ascending: readonly MatrixInput[] }
  | { readonly descending: readonly MatrixInput[] }
  | { readonly chebyshev: readonly MatrixInput[] }
  | {
      readonly mass: MatrixInput;
      readonly damping?: MatrixInput | undefined;
      readonly stiffness: MatrixInput;
    };
