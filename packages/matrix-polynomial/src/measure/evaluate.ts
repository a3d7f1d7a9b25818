import {
  addScaled,
  addScaledColumns,
  complexProduct,
  complexQuotient,
  multiply,
  multiplyAdjoint,
  zeros,
  type Complex,
  type Interruptible,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, timesReal } from "@rootsmith/core-linalg/internal";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";

/**
 * The powers zⁱ, times the one factor that makes Σ |zⁱ|·‖Aᵢ‖ = 1. P(z) with these weights has backward errors for
 * residuals. Outside the unit circle they are built from 1/z, so nothing overflows, and z may be infinite.
 */
export function weightsAt(
  { norms, degree }: Pick<MatrixPolynomial, "norms" | "degree">,
  z: Complex,
): Complex[] {
  const outside = !(abs(z) <= 1);
  const x = !outside ? z : abs(z) < Infinity ? complexQuotient({ re: 1, im: 0 }, z) : { re: 0, im: 0 };
  const r = abs(x);
  let sum = 0;
  for (let i = 0; i <= degree; i++) sum = sum * r + norms[outside ? i : degree - i];
  const powers = [{ re: 1 / Math.max(sum, 1e-305), im: 0 }];
  for (let i = 0; i < degree; i++) powers.push(complexProduct(powers[i], x));
  return outside ? powers.reverse() : powers;
}

/** The weights of z·P′(z), from those of P(z). */
export function slopeWeights(weights: readonly Complex[]): Complex[] {
  return weights.map((weight, i) => timesReal(weight, i));
}

/** Σ weightsᵢ·Aᵢ; real if all its terms are. */
export function combine(
  { size, real, coefficients, norms }: MatrixPolynomial,
  weights: readonly Complex[],
): Matrix {
  const sum = zeros(size, size, !real || weights.some(({ im }) => im !== 0));
  weights.forEach(({ re, im }, i) => {
    if (norms[i] > 0) addScaled(sum, coefficients[i], re, im);
  });
  return sum;
}

/** Column j is (Σ weights[j]ᵢ·Aᵢ)·xⱼ, or the same with the adjoint sum. One matrix product for each coefficient. */
export function applyCombinations(
  { coefficients, norms }: MatrixPolynomial,
  weights: readonly (readonly Complex[])[],
  x: Matrix,
  { adjoint, context }: Interruptible & { readonly adjoint?: boolean },
): Matrix {
  const sum = zeros(x.rows, x.cols, true);
  coefficients.forEach((a, i) => {
    if (norms[i] === 0) return;
    const factors = weights.map((list) => (adjoint ? { re: list[i].re, im: -list[i].im } : list[i]));
    addScaledColumns(sum, (adjoint ? multiplyAdjoint : multiply)(a, x, { context }), factors);
    context?.checkTime();
  });
  return sum;
}

/** The frequency at which the mass and the stiffness of a quadratic balance. */
export function naturalScale({ norms }: MatrixPolynomial): number {
  return norms[0] > 0 && norms[2] > 0 ? Math.sqrt(norms[0]) / Math.sqrt(norms[2]) : 1;
}
