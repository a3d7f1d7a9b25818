import { UNIT_ROUNDOFF, copy, singularValues, type Interruptible, type Matrix } from "@rootsmith/core-linalg";
import { anyComplex } from "@rootsmith/core-linalg/internal";
import { tropicalRoots, type TropicalRoots } from "../scalar/newton-polygon.ts";

/** P(z) = Σ zⁱ·Aᵢ, with square coefficients of one size and one field. */
export interface MatrixPolynomial {
  readonly size: number;
  readonly degree: number;
  readonly real: boolean;
  readonly coefficients: readonly Matrix[];
  /** The largest singular value of each coefficient: its 2-norm. */
  readonly norms: readonly number[];
  /** The smallest singular value of each coefficient. */
  readonly smallest: readonly number[];
}

/** Measures square coefficients of one size, constant term first. */
export function matrixPolynomial(
  coefficients: readonly Matrix[],
  options: Interruptible = {},
): MatrixPolynomial {
  const real = !anyComplex(...coefficients);
  const values = coefficients.map((a) => singularValues(a, options));
  return {
    size: coefficients[0].rows,
    degree: coefficients.length - 1,
    real,
    coefficients: coefficients.map((a) => (real || a.im ? a : copy(a, true))),
    norms: values.map((list) => list[0]),
    smallest: values.map((list) => list[list.length - 1]),
  };
}

/** The singular values of coefficient k up to this one are taken for rounding errors. @internal */
export function rankTolerance({ size, norms }: MatrixPolynomial, k: number): number {
  return Math.max(2 * size, 10) * UNIT_ROUNDOFF * norms[k];
}

/** Whether coefficient k is singular to working precision. @internal */
export function isSingularCoefficient(polynomial: MatrixPolynomial, k: number): boolean {
  return polynomial.smallest[k] <= rankTolerance(polynomial, k);
}

/** The tropical roots of the norms, as logarithms to base 2. Each stands for size × multiplicity eigenvalues. */
export function matrixTropicalRoots({ norms }: MatrixPolynomial): TropicalRoots {
  return tropicalRoots(norms.map(Math.log2));
}
