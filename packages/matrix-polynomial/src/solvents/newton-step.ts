// Newton's correction H solves Σ Bⱼ·H·Xʲ = −P(X), where the Bⱼ are the coefficients of the quotient by λI − X.
import {
  add,
  addScaled,
  adjoint,
  block,
  columns,
  copy,
  entry,
  lu,
  luSolve,
  multiply,
  realPart,
  scale,
  schur,
  setBlock,
  zeros,
  type Interruptible,
  type Lu,
  type Matrix,
} from "@rootsmith/core-linalg";
import { anyComplex, isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import { divideBySolvent, powersOf, reshaped, sandwich } from "./algebra.ts";

/** Gives the correction for a value of P, or `undefined` if the derivative is singular. */
export type Corrector = (value: Matrix) => Matrix | undefined;

/** Prepares the derivative of P at X. */
export type Derivative = (coefficients: readonly Matrix[], x: Matrix, options: Interruptible) => Corrector;

/** The factors of all columns are kept for a second solve up to this size; they take 16n³ bytes. */
const LARGEST_KEPT = 100;

/** With X = U·T·Uᴴ, the columns of H·U come one at a time, each from a system of size n (Kratz and Stickel 1987). */
export const schurDerivative: Derivative = (coefficients, x, options) => {
  const n = x.rows;
  const { quotient } = divideBySolvent(coefficients, x, options);
  if (!quotient.every(isFiniteMatrix)) return () => undefined;
  const { t, q } = schur(copy(x, true), options);
  const powers = powersOf(t, quotient.length);
  const kept = new Map<number, Lu>();
  const factors = (k: number): Lu => {
    const { re, im } = entry(t, k, k);
    const factored =
      kept.get(k) ??
      lu(
        quotient.reduceRight((sum, b) => add(b, sum, re, im)),
        options,
      );
    if (n <= LARGEST_KEPT) kept.set(k, factored);
    return factored;
  };
  return (value) => {
    const target = scale(multiply(value, q, options), -1);
    const y = zeros(n, n, true);
    for (let k = 0; k < n; k++) {
      const side = copy(columns(target, k), true);
      for (let j = 1; j < quotient.length && k > 0; j++)
        addScaled(side, multiply(quotient[j], multiply(columns(y, 0, k), block(powers[j], 0, k, k, 1))), -1);
      const factored = factors(k);
      if (factored.singular) return undefined;
      setBlock(y, 0, k, luSolve(factored, side));
      options.context?.checkTime();
    }
    const h = multiply(y, adjoint(q), options);
    if (!isFiniteMatrix(h)) return undefined;
    return anyComplex(x, value) ? h : realPart(h);
  };
};

/** The derivative as a matrix of size n²: Σ (Xʲ)ᵀ ⊗ Bⱼ. */
export function jacobian(coefficients: readonly Matrix[], x: Matrix): Matrix {
  const { quotient } = divideBySolvent(coefficients, x);
  const powers = powersOf(x, quotient.length);
  const sum = zeros(x.rows ** 2, x.rows ** 2, anyComplex(x, ...coefficients));
  for (const [j, b] of quotient.entries()) addScaled(sum, sandwich(b, powers[j]), 1);
  return sum;
}

/** The same corrections from one system of size n². */
export const kroneckerDerivative: Derivative = (coefficients, x, options) => {
  const matrix = jacobian(coefficients, x);
  const factored = isFiniteMatrix(matrix) ? lu(matrix, options) : undefined;
  return (value) => {
    if (!factored || factored.singular) return undefined;
    const h = reshaped(luSolve(factored, reshaped(scale(value, -1), x.rows ** 2), options), x.rows);
    return isFiniteMatrix(h) ? h : undefined;
  };
};
