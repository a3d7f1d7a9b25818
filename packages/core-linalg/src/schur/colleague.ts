// Eigenvalues of matrix polynomials in the Chebyshev basis, Σ Aₖ·Tₖ(λ).
import { largestPart, scale, subtract } from "../dense/arithmetic.ts";
import { abs, timesReal } from "../dense/complex.ts";
import { identity, setBlock, zeros, type Matrix } from "../dense/matrix.ts";
import type { Complex } from "../dense/scalar.ts";
import type { Interruptible } from "../kernels/workspace.ts";
import { generalizedEigenvalues } from "./generalized.ts";

/** The colleague pencil (A, B) of coefficients of degree 1 or more, scaled to entries of at most 1 (Good 1961). */
function colleaguePencil(coefficients: readonly Matrix[]): [Matrix, Matrix] {
  const largest = coefficients.reduce((most, c) => Math.max(most, largestPart(c)), 0);
  const scaled = coefficients.map((c) => scale(c, 1 / largest));
  const [m, n] = [scaled.length - 1, scaled[0].rows];
  if (m === 1) return [scale(scaled[0], -1), scaled[1]];
  const complex = scaled.some(({ im }) => im);
  const [a, b] = [zeros(m * n, m * n, complex), zeros(m * n, m * n, complex)];
  const [unit, half] = [identity(n), scale(identity(n), 0.5)];
  for (let j = 0; j < m; j++) {
    setBlock(a, 0, j * n, j === 1 ? subtract(scaled[m], scaled[m - 2]) : scale(scaled[m - 1 - j], -1));
    setBlock(b, j * n, j * n, j === 0 ? scale(scaled[m], 2) : unit);
    if (j > 0) setBlock(a, j * n, (j - 1) * n, j === m - 1 ? unit : half);
    if (j > 0 && j < m - 1) setBlock(a, j * n, (j + 1) * n, half);
  }
  return [a, b];
}

/**
 * The finite eigenvalues of Σ coefficients[k]·Tₖ(λ), by QZ on the colleague pencil. Real data give conjugate pairs.
 */
export function colleagueEigenvalues(
  coefficients: readonly Matrix[],
  options: Interruptible = {},
): Complex[] {
  const kept = coefficients.slice(0, coefficients.findLastIndex((c) => largestPart(c) > 0) + 1);
  if (kept.length < 2) return [];
  const { alpha, beta } = generalizedEigenvalues(...colleaguePencil(kept), options);
  const real = kept.every(({ im }) => !im);
  const values = alpha.map((z, j) => timesReal(z, 1 / beta[j]));
  return values
    .map((z, j) => (real && z.im < 0 && j > 0 ? { re: values[j - 1].re, im: -values[j - 1].im } : z))
    .filter((z) => abs(z) < Infinity);
}
