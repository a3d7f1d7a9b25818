import {
  UNIT_ROUNDOFF,
  norm,
  norm2,
  singularValues,
  type Interruptible,
  type Matrix,
} from "@rootsmith/core-linalg";
import { RootsmithError } from "@rootsmith/strategy";
import { MOST_UNKNOWNS, valueAt } from "./algebra.ts";
import { jacobian, kroneckerDerivative } from "./newton-step.ts";

/**
 * Kantorovich's test at X, for coefficients listed lowest degree first: a right solvent lies within `existence` of X,
 * in the Frobenius norm, and no other within `uniqueness`. It is `undefined` if the test fails. It allows for the
 * rounding of P(X), but is computed in doubles, so it is an estimate and no proof. O(n⁶), for n up to 40.
 */
export function kantorovichRadii(
  coefficients: readonly Matrix[],
  x: Matrix,
  options: Interruptible = {},
): { existence: number; uniqueness: number } | undefined {
  const n = x.rows;
  if (n * n > MOST_UNKNOWNS)
    throw new RootsmithError(
      "limit-exceeded",
      `Kantorovich's test takes sizes up to ${Math.sqrt(MOST_UNKNOWNS)}, not ${n}.`,
    );
  const step = kroneckerDerivative(coefficients, x, options)(valueAt(coefficients, x));
  if (!step) return undefined;
  const least = singularValues(jacobian(coefficients, x), options)[n * n - 1];
  const terms = coefficients.reduceRight((sum, c) => sum * norm(x) + norm(c), 0);
  const beta = norm(step) + (n * coefficients.length * UNIT_ROUNDOFF * terms) / least;
  const size = norm2(x),
    norms = coefficients.map((c) => norm2(c));
  // The second derivative of Xᵏ has k(k − 1) terms.
  const lipschitz = (radius: number): number =>
    norms.reduce((sum, w, k) => (k < 2 ? sum : sum + k * (k - 1) * w * (size + radius) ** (k - 2)), 0) /
    least;
  const ball = norms.length <= 3 ? Infinity : Math.max(2 * beta, Math.min(2 / lipschitz(0), size || 1));
  const gamma = lipschitz(ball);
  if (!(beta * gamma < 0.5)) return undefined;
  const sum = 1 + Math.sqrt(1 - 2 * beta * gamma);
  return { existence: (2 * beta) / sum, uniqueness: Math.min(ball, sum / gamma) };
}
