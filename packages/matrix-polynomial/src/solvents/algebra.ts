// A matrix polynomial at a matrix argument. Coefficients are listed lowest degree first, and stand on the left.
import {
  add,
  adjoint,
  entry,
  fromBlocks,
  identity,
  lu,
  luSolve,
  multiply,
  norm,
  scale,
  setBlock,
  transpose,
  zeros,
  type Interruptible,
  type Matrix,
} from "@rootsmith/core-linalg";
import { anyComplex, isFiniteMatrix } from "@rootsmith/core-linalg/internal";

/** The most unknowns of a system in Kronecker form. */
export const MOST_UNKNOWNS = 1600;

/**
 * Division on the right: P(λ) = Q(λ)(λI − X) + remainder, by Horner's rule. The remainder is P(X), so for a
 * solvent Q has the other eigenvalues of P. A solvent of Q is in general not one of P.
 */
export function divideBySolvent(
  coefficients: readonly Matrix[],
  x: Matrix,
  options: Interruptible = {},
): { quotient: Matrix[]; remainder: Matrix } {
  const quotient: Matrix[] = [];
  let sum = coefficients[coefficients.length - 1];
  for (let k = coefficients.length - 2; k >= 0; k--) {
    quotient.unshift(sum);
    sum = add(multiply(sum, x, options), coefficients[k]);
  }
  return { quotient, remainder: sum };
}

/** P(X). */
export function valueAt(coefficients: readonly Matrix[], x: Matrix, options: Interruptible = {}): Matrix {
  return divideBySolvent(coefficients, x, options).remainder;
}

/** ‖P(X)‖, and the same over Σ‖Cₖ‖‖X‖ᵏ, in Frobenius norms. */
export function residualsAt(
  coefficients: readonly Matrix[],
  x: Matrix,
  options: Interruptible = {},
): { absolute: number; relative: number } {
  const absolute = norm(valueAt(coefficients, x, options)),
    size = norm(x);
  const terms = coefficients.reduceRight((sum, c) => sum * size + norm(c), 0);
  return { absolute, relative: absolute === 0 ? 0 : absolute / terms };
}

/** A⁻¹B, or `undefined` if that breaks down. */
export function leftDivide(a: Matrix, b: Matrix, options: Interruptible = {}): Matrix | undefined {
  if (!isFiniteMatrix(a) || !isFiniteMatrix(b)) return undefined;
  const factored = lu(a, options);
  const x = factored.singular ? undefined : luSolve(factored, b, options);
  return x && isFiniteMatrix(x) ? x : undefined;
}

/** B·A⁻¹, or `undefined` if that breaks down. */
export function rightDivide(b: Matrix, a: Matrix, options: Interruptible = {}): Matrix | undefined {
  const x = leftDivide(adjoint(a), adjoint(b), options);
  return x && adjoint(x);
}

/** The polynomial with the same solvents and the leading coefficient I, if there is one. */
export function monic(coefficients: readonly Matrix[], options: Interruptible): Matrix[] | undefined {
  const leading = coefficients[coefficients.length - 1];
  const lower = coefficients.slice(0, -1).map((c) => leftDivide(leading, c, options));
  return lower.every((c) => c !== undefined) ? [...lower, identity(leading.rows)] : undefined;
}

/** I, X, …, up to the power count − 1. */
export function powersOf(x: Matrix, count: number): Matrix[] {
  const powers = [identity(x.rows)];
  while (powers.length < count) powers.push(multiply(powers[powers.length - 1], x));
  return powers;
}

/** The matrix of H ↦ A·H·B on stacked columns: Bᵀ ⊗ A. */
export function sandwich(a: Matrix, b: Matrix): Matrix {
  const factors = transpose(b);
  const product = zeros(factors.rows * a.rows, factors.cols * a.cols, anyComplex(a, b));
  for (let j = 0; j < factors.cols; j++) {
    for (let i = 0; i < factors.rows; i++) {
      const { re, im } = entry(factors, i, j);
      setBlock(product, i * a.rows, j * a.cols, scale(a, re, im));
    }
  }
  return product;
}

/** The same entries in another shape, sharing storage. */
export function reshaped({ re, im }: Matrix, rows: number): Matrix {
  return { rows, cols: re.length / rows, re, im };
}

/** The blocks, one under another. */
export function stacked(blocks: readonly Matrix[]): Matrix {
  return fromBlocks(blocks.map((part) => [part]));
}

/** The pencil with A·V = B·V·X for V = [I; X; X²; …] exactly when X is a solvent. */
export function solventPencil(coefficients: readonly Matrix[]): { a: Matrix; b: Matrix } {
  const n = coefficients[0].rows,
    degree = coefficients.length - 1,
    last = n * (degree - 1),
    complex = anyComplex(...coefficients);
  const a = zeros(n * degree, n * degree, complex),
    b = identity(n * degree, complex);
  setBlock(a, 0, n, identity(last));
  for (let k = 0; k < degree; k++) setBlock(a, last, k * n, scale(coefficients[k], -1));
  setBlock(b, last, last, coefficients[degree]);
  return { a, b };
}
