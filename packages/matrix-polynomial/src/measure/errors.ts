import {
  UNIT_ROUNDOFF,
  columnNorms,
  columns,
  complexProduct,
  dot,
  modulus,
  norm,
  singularValues,
  type Complex,
  type Interruptible,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, timesReal } from "@rootsmith/core-linalg/internal";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import { applyCombinations, combine, slopeWeights, weightsAt } from "./evaluate.ts";

/** The backward error that the default solver aims for. */
export function errorGoal({ size, degree }: MatrixPolynomial): number {
  return Math.max(size * degree, 10) * UNIT_ROUNDOFF;
}

/**
 * The backward error ‖P(λ)x‖ / (‖x‖·Σ |λ|ⁱ‖Aᵢ‖) of each pair, with the vectors as columns (Tisseur 2000).
 * With `left` they are left eigenvectors. It is Infinity for a vector that is zero or not finite.
 */
export function backwardErrors(
  polynomial: MatrixPolynomial,
  values: readonly Complex[],
  vectors: Matrix,
  { left, context }: Interruptible & { readonly left?: boolean } = {},
): number[] {
  const weights = values.map((z) => weightsAt(polynomial, z));
  const residuals = columnNorms(applyCombinations(polynomial, weights, vectors, { adjoint: left, context }));
  return Array.from(columnNorms(vectors), (length, j) =>
    residuals[j] / length >= 0 ? residuals[j] / length : Infinity,
  );
}

/** The backward error of an eigenvalue alone: the least over all vectors. */
export function valueBackwardError(
  polynomial: MatrixPolynomial,
  value: Complex,
  options: Interruptible = {},
): number {
  return singularValues(combine(polynomial, weightsAt(polynomial, value)), options)[polynomial.size - 1];
}

/** ‖x‖‖y‖ / |yᴴ(Σ weightsᵢ·Aᵢ)x| for each column, at most the largest double. */
export function sensitivities(
  polynomial: MatrixPolynomial,
  weights: Complex[][],
  right: Matrix,
  left: Matrix,
  options: Interruptible,
): number[] {
  const images = applyCombinations(polynomial, weights, right, options);
  return weights.map((_, j) => {
    const y = columns(left, j);
    return Math.min(Number.MAX_VALUE, (norm(columns(right, j)) * norm(y)) / abs(dot(y, columns(images, j))));
  });
}

/**
 * The normwise condition number Σ |λ|ⁱ‖Aᵢ‖·‖x‖‖y‖ / (|λ|·|yᴴP′(λ)x|) of each simple eigenvalue (Tisseur 2000).
 * At λ = 0 it is the absolute one, without the factor |λ|.
 */
export function conditionNumbers(
  polynomial: MatrixPolynomial,
  values: readonly Complex[],
  right: Matrix,
  left: Matrix,
  options: Interruptible = {},
): number[] {
  const { norms } = polynomial;
  const atZero = norms.map((_, i) => ({ re: i === 1 && norms[0] > 0 ? 1 / norms[0] : 0, im: 0 }));
  const weights = values.map((z) => (abs(z) === 0 ? atZero : slopeWeights(weightsAt(polynomial, z))));
  // Relative changes of the coefficients cannot move the zeros that a zero constant term gives.
  return sensitivities(polynomial, weights, right, left, options).map((kappa, j) =>
    norms[0] === 0 && abs(values[j]) === 0 ? 0 : kappa,
  );
}

/** The condition number of the simple eigenvalue α/β in the chordal metric, also at 0 and ∞ (Dedieu and Tisseur 2003). */
export function homogeneousCondition(
  polynomial: MatrixPolynomial,
  alpha: Complex,
  beta: number,
  right: Matrix,
  left: Matrix,
): number {
  const { degree, norms } = polynomial;
  const length = modulus(abs(alpha), beta);
  const a = timesReal(alpha, 1 / length),
    b = beta / length;
  const powers = [{ re: 1, im: 0 }];
  for (let i = 0; i < degree; i++) powers.push(complexProduct(powers[i], a));
  const size = norms.reduce((sum, w, i) => modulus(sum, w * abs(powers[i]) * b ** (degree - i)), 0);
  // β̄·∂P/∂α − ᾱ·∂P/∂β, term by term.
  const weights = powers.map((power, i) => {
    const up = i === 0 ? { re: 0, im: 0 } : timesReal(powers[i - 1], i * b ** (degree - i + 1));
    const down = timesReal(
      complexProduct({ re: a.re, im: -a.im }, power),
      i === degree ? 0 : (degree - i) * b ** (degree - i - 1),
    );
    return { re: up.re - down.re, im: up.im - down.im };
  });
  return size * sensitivities(polynomial, [weights], right, left, {})[0];
}
