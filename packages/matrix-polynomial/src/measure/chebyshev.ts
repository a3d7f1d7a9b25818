// Errors and condition numbers of matrix polynomials in the Chebyshev basis, Σ Aₖ·Tₖ(λ).
import {
  complexProduct,
  singularValues,
  type Complex,
  type Interruptible,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, timesReal } from "@rootsmith/core-linalg/internal";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import { sensitivities } from "./errors.ts";
import { combine } from "./evaluate.ts";

/** Tₖ(z) and Tₖ′(z), times the one factor that makes Σ max(1, |Tₖ(z)|)·‖Aₖ‖ = 1. */
export function basisAt(
  { degree, norms }: MatrixPolynomial,
  z: Complex,
): { values: Complex[]; slopes: Complex[] } {
  let values = [{ re: 1, im: 0 }, z];
  let slopes = [{ re: 0, im: 0 }, values[0]];
  for (let k = 1; k < degree; k++) {
    const size = abs(values[k]);
    if (size > 1e100)
      [values, slopes] = [values, slopes].map((list) => list.map((t) => timesReal(t, 1 / size)));
    const [t, d] = [complexProduct(z, values[k]), complexProduct(z, slopes[k])];
    values.push({ re: 2 * t.re - values[k - 1].re, im: 2 * t.im - values[k - 1].im });
    slopes.push({
      re: 2 * (d.re + values[k].re) - slopes[k - 1].re,
      im: 2 * (d.im + values[k].im) - slopes[k - 1].im,
    });
  }
  // Near a zero of Tₖ, the rounding of z alone changes it by more than its size.
  const sum = norms.reduce((total, w, k) => total + w * Math.max(values[0].re, abs(values[k])), 0);
  const normalized = (list: Complex[]): Complex[] =>
    list.slice(0, degree + 1).map((t) => timesReal(t, 1 / sum));
  return { values: normalized(values), slopes: normalized(slopes) };
}

/** As `conditionNumbers`, for relative changes of the Chebyshev coefficients. */
export function chebyshevConditions(
  polynomial: MatrixPolynomial,
  values: readonly Complex[],
  right: Matrix,
  left: Matrix,
  options: Interruptible = {},
): number[] {
  const weights = values.map((z) =>
    basisAt(polynomial, z).slopes.map((slope) => timesReal(slope, abs(z) || 1)),
  );
  return sensitivities(polynomial, weights, right, left, options);
}

/** As `valueBackwardError`, for relative changes of the Chebyshev coefficients. */
export function chebyshevBackwardError(
  polynomial: MatrixPolynomial,
  value: Complex,
  options: Interruptible = {},
): number {
  return singularValues(combine(polynomial, basisAt(polynomial, value).values), options)[polynomial.size - 1];
}
