import {
  UNIT_ROUNDOFF,
  adjoint,
  complexQuotient,
  dot,
  identity,
  lu,
  luSolve,
  norm,
  type Complex,
} from "@rootsmith/core-linalg";
import { abs, minus } from "@rootsmith/core-linalg/internal";
import { aberthSweeps, repulsionAt } from "@rootsmith/root-iteration/internal";
import {
  RootsmithError,
  optionsChecker,
  type Context,
  type Stage,
  type StrategyOf,
} from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import { combine, slopeWeights, weightsAt } from "../measure/evaluate.ts";
import { complexListShape } from "../shapes.ts";

/** Approximations to all finite nonzero eigenvalues, of which only some need work. */
export interface PolishInput {
  readonly polynomial: MatrixPolynomial;
  readonly moving: readonly Complex[];
  readonly fixed: readonly Complex[];
  readonly zeroCount: number;
}

/** Improves the moving approximations, keeping them from the eigenvalues that the fixed ones hold. */
export const polishStage: Stage<"polish", PolishInput, Complex[]> = {
  family: "eigenvalues",
  name: "polish",
  shape: ({ moving }) => complexListShape(moving.length),
};

/** Options of the Ehrlich-Aberth iteration. */
export interface MatrixAberthOptions {
  /** Default 500, and 50 more for each row: starts on one circle need about that many. */
  readonly maxSteps?: number | undefined;
}

/** A last correction is trusted only if it is this small beside the distance to the nearest other point. */
const LAST_STEP = 1e-3;

/** The correction to subtract from a point, the distance to its nearest neighbour, and whether P is singular there. */
interface Correction {
  readonly step: Complex;
  readonly nearest: number;
  readonly converged: boolean;
}

/** The correction of point j. All is relative to z, to stay in range. */
export function aberthCorrection(
  { polynomial, zeroCount }: PolishInput,
  points: readonly Complex[],
  j: number,
  context: Context,
): Correction {
  const z = points[j];
  const weights = weightsAt(polynomial, z);
  const factored = lu(combine(polynomial, weights), { context });
  if (factored.singular) return { step: { re: 0, im: 0 }, nearest: Infinity, converged: true };
  const inverse = luSolve(factored, identity(polynomial.size), { context });
  // z·(det P)′/det P = trace(P⁻¹·zP′), by Jacobi's formula.
  const trace = dot(adjoint(inverse), combine(polynomial, slopeWeights(weights)));
  const converged = !(norm(inverse) * 2 * UNIT_ROUNDOFF < 1 && abs(trace) * 4 * UNIT_ROUNDOFF < 1);
  const { sum, nearest } = repulsionAt(points, j, z);
  return {
    step: complexQuotient(z, { re: trace.re - zeroCount - sum.re, im: trace.im - sum.im }),
    nearest,
    converged,
  };
}

/** Where one correction takes point j, and whether it has converged. */
function corrected(
  input: PolishInput,
  points: readonly Complex[],
  j: number,
  context: Context,
): { point: Complex; settled: boolean } {
  const z = points[j];
  const { step, nearest, converged } = aberthCorrection(input, points, j, context);
  const next = minus(z, step);
  context.step();
  if (converged)
    return { point: abs(step) <= LAST_STEP * Math.min(nearest, abs(z)) ? next : z, settled: true };
  // A step onto 0 or ∞, where the correction is undefined, goes only part of the way.
  return {
    point: abs(next) > 0 && abs(next) < Infinity ? next : { re: 1e-8 * z.im, im: -1e-8 * z.re },
    settled: false,
  };
}

/**
 * The Ehrlich-Aberth iteration on det P, with updates in place. Its steps are single corrections. `observe` hears of
 * the moving points before each sweep.
 */
export function iterateAberth(
  input: PolishInput,
  { maxSteps = 500 + 50 * input.polynomial.size }: MatrixAberthOptions,
  context: Context,
  observe = context.observe,
): Complex[] {
  const points = [...input.moving, ...input.fixed],
    total = input.moving.length;
  const { sweeps, unsettled } = aberthSweeps(
    points,
    [...input.moving.keys()],
    {
      maxSweeps: maxSteps,
      beforeSweep(active) {
        context.progress(total - active, total);
        observe?.(points.slice(0, total));
      },
      move: (j) => corrected(input, points, j, context),
    },
    context,
  );
  if (unsettled.length > 0) {
    throw new RootsmithError(
      "no-convergence",
      `${unsettled.length} eigenvalues had not converged after ${maxSteps} sweeps of the Ehrlich-Aberth iteration. Raise maxSteps, or give zeroCount and infiniteCount if you know them.`,
    );
  }
  context.progress(total, total);
  context.note(`${sweeps} sweeps`);
  return points.slice(0, total);
}

/** Checks the options of a factory that runs this iteration. */
export function checkAberthOptions(
  owner: string,
  options: unknown,
  others: Parameters<typeof optionsChecker>[1] = {},
): void {
  optionsChecker(owner, { maxSteps: wholeNumber(1), ...others })(options);
}

/** Polishes eigenvalues by the Ehrlich-Aberth iteration, at O(n³) a correction. */
export function aberthPolish(options: MatrixAberthOptions = {}): StrategyOf<typeof polishStage> {
  checkAberthOptions("aberthPolish", options);
  return {
    id: "matrix-aberth-polish",
    settings: options,
    stage: polishStage,
    summary: "Polishes the inaccurate eigenvalues by the Ehrlich-Aberth iteration on det P.",
    reference:
      "Bini and Noferini, 2013, Solving polynomial eigenvalue problems by means of the Ehrlich-Aberth method",
    run: (input, context) => iterateAberth(input, options, context),
  };
}
