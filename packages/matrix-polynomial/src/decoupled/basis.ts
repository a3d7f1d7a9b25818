// The undamped modes X of a symmetric structure, with XᵀMX = I and XᵀKX diagonal.
import {
  add,
  addScaledColumns,
  cholesky,
  copy,
  hermitianEigen,
  multiply,
  multiplyAdjoint,
  solveTriangular,
  transpose,
  zeros,
  type Interruptible,
  type Matrix,
} from "@rootsmith/core-linalg";
import { isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import type { Measured } from "./residuals.ts";
import type { EvenStructure } from "./units.ts";

/** By ascending frequency, from the eigenvectors of L⁻¹·K·L⁻ᵀ for M = L·Lᵀ. Absent unless M is positive definite. */
export function undampedModes(
  { mass, stiffness }: EvenStructure,
  options: Interruptible,
): Matrix | undefined {
  const factor = cholesky(mass.matrix, options);
  if (!factor) return undefined;
  const { context } = options,
    divided = (a: Matrix): Matrix => solveTriangular(factor, a, { lower: true, context });
  const reduced = divided(transpose(divided(stiffness.matrix)));
  if (!isFiniteMatrix(reduced)) return undefined;
  return solveTriangular(transpose(factor), hermitianEigen(reduced, options).vectors, { context });
}

/** Two modes that would turn by more than this are too close for a step of first order. Any mix of them serves. */
const LARGEST_TURN = 1e-4;

/** One Newton step on all modes at once (Ogita and Aishima 2018). */
export function refinedModes({ x, byMass, defect, stiffness }: Measured, options: Interruptible): Matrix {
  const n = x.rows,
    mus = stiffness.quotients,
    residuals = copy(stiffness.image);
  addScaledColumns(
    residuals,
    byMass,
    Array.from(mus, (mu) => ({ re: -mu, im: 0 })),
  );
  const coupling = multiplyAdjoint(x, residuals, options).re,
    step = zeros(n, n);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) {
      const turn = (coupling[i + j * n] + coupling[j + i * n]) / (2 * (mus[j] - mus[i]));
      step.re[i + j * n] = (Math.abs(turn) < LARGEST_TURN ? turn : 0) - defect.re[i + j * n] / 2;
    }
  }
  return add(x, multiply(x, step, options));
}
