import { hermitianEigenvalues } from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import { createContext, type CallOptions } from "@rootsmith/strategy";
import { selectMethod } from "@rootsmith/strategy/internal";
import { checkFields, readQuadratic } from "../analysis/input.ts";
import type { MatrixPolynomialInput } from "../input/forms.ts";
import { errorGoal } from "../measure/errors.ts";
import { denseProblem, type Eigensolver } from "../problem.ts";
import { polyeigAuto } from "../solvers/auto.ts";
import { conditionsOf, wantedPairs } from "../solvers/listing.ts";
import type { PolyeigStages } from "../solvers/stages.ts";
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
export function classify(
  input: MatrixPolynomialInput,
  options: CallOptions<Eigensolver, PolyeigStages> = {},
): Classification {
  checkFields("classify", options);
  const method = selectMethod("classify", polyeigAuto, options);
  const context = createContext(options);
  const q = readQuadratic("classify", input, context);
  const problem = denseProblem(q, true),
    spectrum = context.run(method, problem),
    pairs = wantedPairs(problem, spectrum, context);
  const doubts = conditionsOf(problem, spectrum, pairs, context).map(
    (kappa, j) =>
      abs(pairs.values[j]) * Math.min(MOST_DOUBT, kappa * Math.max(pairs.errors[j], errorGoal(q))),
  );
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
    elliptic: definite && pairs.values.every(({ im }, j) => Math.abs(im) > doubts[j]),
    gyroscopic: unlessGyroscopic(q) === undefined,
    stable: pairs.values.every(({ re }, j) => re < -doubts[j]),
  };
}
