// Winkler's deconvolutions: the quotients q_{i−1}/q_i of a chain of inexact polynomials.
import { leastSquaresDivision } from "@rootsmith/agcd";
import { multiplicationMatrix } from "@rootsmith/agcd/internal";
import {
  add,
  block,
  fromBlocks,
  identity,
  leastSquares,
  multiply,
  norm,
  scale,
  setBlock,
  subtract,
  vector,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import { isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import { multiplyFloat, type FloatPolynomial } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { moduli } from "../sizes.ts";

const MAX_STEPS = 10;
const SETTLED = 1e-15;
const SEARCH_STEPS = 100;

const columnOf = ({ re, im }: FloatPolynomial): Matrix => vector(re, im);

/**
 * The θ that minimises the largest over the smallest coefficient of p(θx) (Winkler 2014, equation 22). In
 * log θ that is convex and piecewise linear, so a ternary search replaces the linear program.
 */
export function optimalTheta(p: FloatPolynomial): number {
  const terms = Array.from(moduli(p), (size, power) => ({ log: Math.log2(size), power })).filter(
    ({ log }) => log > -Infinity,
  );
  const range = (logTheta: number): number => {
    const logs = terms.map(({ log, power }) => log + power * logTheta);
    return logs.reduce((a, b) => Math.max(a, b)) - logs.reduce((a, b) => Math.min(a, b));
  };
  let [low, high] = [-1000, 1000];
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const third = (high - low) / 3;
    if (range(low + third) < range(high - third)) high -= third;
    else low += third;
  }
  return 2 ** ((low + high) / 2);
}

/** Each quotient by least squares, apart from the others (equation 28). */
export function deconvolveLeastSquares(
  chain: readonly FloatPolynomial[],
  context: Context,
): FloatPolynomial[] {
  return chain.slice(1).map((q, i) => leastSquaresDivision([chain[i]], [q], context));
}

/**
 * Quotients that are exact for the nearest chain, and that chain (algorithm 5.1). The polynomials should
 * have norms near 1. O(M³) a step for M coefficients in all.
 */
export function deconvolveStructured(
  chain: readonly FloatPolynomial[],
  context: Context,
): { quotients: FloatPolynomial[]; chain: FloatPolynomial[] } {
  const r = chain.length - 1;
  const parts = [...deconvolveLeastSquares(chain, context), ...chain];
  const offsets = parts.map((_, i) => parts.slice(0, i).reduce((sum, p) => sum + p.degree + 1, 0));
  const first = fromBlocks(parts.map((p) => [columnOf(p)]));
  const split = (x: Matrix): FloatPolynomial[] =>
    parts.map(({ degree }, i) => {
      const { re, im } = block(x, offsets[i], 0, degree + 1, 1);
      return { degree, re, im };
    });
  let current = first;
  for (let step = 0; step < MAX_STEPS; step++) {
    const now = split(current);
    const residual = fromBlocks(
      now
        .slice(0, r)
        .map((h, i) => [subtract(columnOf(now[r + i]), columnOf(multiplyFloat(h, now[r + i + 1])))]),
    );
    if (!(norm(residual) > SETTLED * norm(first))) break;
    const jacobian = zeros(residual.rows, first.rows, first.im !== undefined);
    for (let i = 0; i < r; i++) {
      const [row, h, q] = [offsets[r + i] - offsets[r], now[i], now[r + i + 1]];
      setBlock(jacobian, row, offsets[i], multiplicationMatrix(1, q, h.degree));
      setBlock(jacobian, row, offsets[r + i], scale(identity(now[r + i].degree + 1), -1));
      setBlock(jacobian, row, offsets[r + i + 1], multiplicationMatrix(1, h, q.degree));
    }
    if (!isFiniteMatrix(jacobian)) break;
    // The point nearest to the first at which the linearized equations hold.
    current = add(
      first,
      leastSquares(jacobian, add(residual, multiply(jacobian, subtract(current, first))), { context })
        .solution,
    );
    context.step();
  }
  const result = split(current);
  return { quotients: result.slice(0, r), chain: result.slice(r) };
}
