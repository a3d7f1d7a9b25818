// Tests for the structure of a quadratic λ²M + λC + K. Each gives the test that failed, or `undefined`.
import {
  add,
  adjoint,
  cholesky,
  hermitianEigen,
  hermitianEigenvalues,
  identity,
  columns,
  dot,
  multiply,
  norm,
  scale,
  singularValues,
  solveTriangular,
  type Interruptible,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import { errorGoal } from "../measure/errors.ts";

const NAMES = ["the stiffness matrix (A0)", "the damping matrix (A1)", "the mass matrix (A2)"];

function unlessMirrored(polynomial: MatrixPolynomial, k: number, sign: number): string | undefined {
  const a = polynomial.coefficients[k];
  if (norm(add(a, adjoint(a), -sign)) <= errorGoal(polynomial) * norm(a)) return undefined;
  return `${NAMES[k]} is not ${sign < 0 ? "skew-" : ""}${polynomial.real ? "symmetric" : "Hermitian"}.`;
}

/** All three coefficients are Hermitian, up to rounding. */
export function unlessHermitian(q: MatrixPolynomial): string | undefined {
  return unlessMirrored(q, 2, 1) ?? unlessMirrored(q, 1, 1) ?? unlessMirrored(q, 0, 1);
}

/** M and K are Hermitian, and C is skew-Hermitian. */
export function unlessGyroscopic(q: MatrixPolynomial): string | undefined {
  return unlessMirrored(q, 2, 1) ?? unlessMirrored(q, 1, -1) ?? unlessMirrored(q, 0, 1);
}

/** The Hermitian coefficient k is positive definite. */
export function unlessDefinite({ coefficients }: MatrixPolynomial, k: number): string | undefined {
  return cholesky(coefficients[k]) ? undefined : `${NAMES[k]} is not positive definite.`;
}

/** Coefficient k is nonsingular to working precision. */
export function unlessNonsingular(q: MatrixPolynomial, k: number): string | undefined {
  return q.smallest[k] > errorGoal(q) * q.norms[k] ? undefined : `${NAMES[k]} is singular.`;
}

/** The nullity of K. */
export function rigidModes(q: MatrixPolynomial, options: Interruptible): number {
  if (unlessNonsingular(q, 0) === undefined) return 0;
  return singularValues(q.coefficients[0], options).filter((value) => value <= errorGoal(q) * q.norms[0])
    .length;
}

/** The quadratic λ²I + λC + K that is congruent to one with a definite mass M = L·Lᴴ. */
export interface UnitMass {
  readonly c: Matrix;
  readonly k: Matrix;
  /** L⁻¹·A. */
  readonly reduce: (a: Matrix) => Matrix;
  /** From its eigenvectors to those of the original: L⁻ᴴ·Z. */
  readonly restore: (z: Matrix) => Matrix;
}

/** The Cholesky factor of a matrix that has passed {@link unlessDefinite}. */
export function definiteFactor(a: Matrix, options: Interruptible): Matrix {
  const factor = cholesky(a, options);
  if (!factor) throw new Error("The matrix was taken for definite, and is not.");
  return factor;
}

/** Makes the mass I. */
export function unitMass(
  { coefficients: [k, c, m] }: MatrixPolynomial,
  { context }: Interruptible,
): UnitMass {
  const factor = definiteFactor(m, { context });
  const reduce = (a: Matrix): Matrix => solveTriangular(factor, a, { lower: true, context });
  const congruent = (a: Matrix): Matrix => reduce(adjoint(reduce(adjoint(a))));
  return {
    c: congruent(c),
    k: congruent(k),
    reduce,
    restore: (z) => solveTriangular(factor, z, { lower: true, adjoint: true, context }),
  };
}

/**
 * A real μ with Q(μ) negative definite, and F with −Q(μ) = F·Fᴴ. There is one exactly if Q is hyperbolic. The largest
 * eigenvalue of Q(μ) is convex in μ, so bisection on its slope finds the minimum, and its tangents bound that.
 */
export function negativePoint(
  { c, k }: UnitMass,
  options: Interruptible,
): { mu: number; f: Matrix } | undefined {
  const n = c.rows,
    damping = hermitianEigenvalues(c, options);
  let low = -damping[n - 1] / 2,
    high = -damping[0] / 2;
  for (let probe = 0; ; probe++) {
    const mu = (low + high) / 2;
    const at = add(add(k, c, mu), identity(n), mu * mu);
    const { values, vectors } = hermitianEigen(at, options);
    const x = columns(vectors, n - 1);
    const value = values[n - 1],
      slope = 2 * mu + dot(x, multiply(c, x)).re;
    const least = value - (Math.abs(slope) * (high - low)) / 2;
    if (least >= 0) return undefined;
    if (value <= least / 2 || probe === 80) {
      const f = cholesky(scale(at, -1), options);
      return f && { mu, f };
    }
    if (slope > 0) high = mu;
    else low = mu;
  }
}
