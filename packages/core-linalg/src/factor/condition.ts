import { norm1 } from "../dense/arithmetic.ts";
import { zeros, type Matrix } from "../dense/matrix.ts";
import { modulus } from "../dense/scalar.ts";
import type { Interruptible } from "../kernels/workspace.ts";
import { lu, luSolve, type Lu } from "./lu.ts";

const MAX_STEPS = 5;

/**
 * A lower bound on the 1-norm of a square operator, nearly always within a factor 3, from a few products
 * with it and its adjoint (Hager 1984; Higham 1988).
 */
export function estimateNorm1(size: number, apply: (x: Matrix, adjoint: boolean) => Matrix): number {
  if (size === 0) return 0;
  let x = zeros(size, 1);
  x.re.fill(1 / size);
  let estimate = 0;
  for (let step = 0; step < MAX_STEPS; step++) {
    const y = apply(x, false);
    const length = norm1(y);
    if (!(length < Infinity)) return Infinity;
    if (length <= estimate) break;
    estimate = length;
    const signs = zeros(size, 1, y.im !== undefined);
    for (let i = 0; i < size; i++) {
      const r = modulus(y.re[i], y.im?.[i] ?? 0);
      signs.re[i] = r === 0 ? 1 : y.re[i] / r;
      if (signs.im && y.im && r > 0) signs.im[i] = y.im[i] / r;
    }
    const gradient = apply(signs, true);
    const slopes = gradient.re.map((re, i) => modulus(re, gradient.im?.[i] ?? 0));
    x = zeros(size, 1);
    x.re[slopes.reduce((best, slope, i) => (slope > slopes[best] ? i : best), 0)] = 1;
  }
  // An alternating vector catches the matrices that are known to mislead the ascent.
  for (let i = 0; i < size; i++) x.re[i] = (i % 2 ? -1 : 1) * (1 + i / Math.max(1, size - 1));
  return Math.max(estimate, norm1(apply(x, false)) / norm1(x));
}

/** An estimate from below of ‖A‖₁‖A⁻¹‖₁; Infinity if A is singular. Given the factors of A, it costs O(n²). */
export function conditionEstimate(
  a: Matrix,
  { factored, context }: Interruptible & { readonly factored?: Lu } = {},
): number {
  const factors = factored ?? lu(a, { context });
  if (factors.singular) return Infinity;
  return norm1(a) * estimateNorm1(a.rows, (x, adjoint) => luSolve(factors, x, { adjoint, context }));
}
