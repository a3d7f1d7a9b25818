import { hermitianEigenvalues } from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import { createContext, type RunOptions } from "@rootsmith/strategy";
import { checkFields, readQuadratic } from "../analysis/input.ts";
import type { MatrixPolynomialInput } from "../input/forms.ts";
import { errorGoal } from "../measure/errors.ts";
import { polyeig, type Eigenvalue } from "../polyeig.ts";
import { negativePoint, unitMass, unlessDefinite, unlessGyroscopic, unlessHermitian } from "./structure.ts";

/** The structure of a quadratic λ²M + λC + K, up to rounding errors. */
export interface Classification {
  /** M, C and K are Hermitian (symmetric, if real). */
  hermitian: boolean;
  /** Hermitian with M > 0, and Q(μ) < 0 for some real μ. All eigenvalues are then real. */
  hyperbolic: boolean;
  /** Hyperbolic with C > 0 and K ≥ 0. */
  overdamped: boolean;
  /** Hermitian with M > 0, and no eigenvalue is real. */
  elliptic: boolean;
  /** M and K are Hermitian, and C is skew-Hermitian. */
  gyroscopic: boolean;
  /** Every finite eigenvalue is left of the imaginary axis by more than its error. Undamped systems are not. */
  stable: boolean;
}

/** The condition number of a multiple eigenvalue is far too gloomy, so no relative error is taken for more than this. */
const MOST_DOUBT = 1e-6;

/**
 * Tests a quadratic for the structures that the special solvers need, and for stability.
 *
 * @example
 * classify({ mass: [[1]], damping: [[3]], stiffness: [[2]] }).overdamped; // true
 */
export function classify(input: MatrixPolynomialInput, options: RunOptions = {}): Classification {
  checkFields("classify", options);
  const context = createContext(options);
  const q = readQuadratic("classify", input, context);
  const { eigenvalues } = polyeig(input, { ...options, conditions: true });
  const doubt = (z: Eigenvalue): number =>
    abs(z) * Math.min(MOST_DOUBT, (z.condition ?? Infinity) * Math.max(z.backwardError, errorGoal(q)));
  const hermitian = unlessHermitian(q) === undefined;
  const definite = hermitian && unlessDefinite(q, 2) === undefined;
  const hyperbolic = definite && negativePoint(unitMass(q, { context }), { context }) !== undefined;
  return {
    hermitian,
    hyperbolic,
    overdamped:
      hyperbolic &&
      unlessDefinite(q, 1) === undefined &&
      hermitianEigenvalues(q.coefficients[0], { context })[0] >= -errorGoal(q) * q.norms[0],
    elliptic: definite && eigenvalues.every((z) => Math.abs(z.im) > doubt(z)),
    gyroscopic: unlessGyroscopic(q) === undefined,
    stable: eigenvalues.every((z) => z.re < -doubt(z)),
  };
}
