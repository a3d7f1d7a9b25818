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
import { abs } from "@rootsmith/core-linalg/internal";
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

/** Approximations to all finite nonzero eigenvalues, of which only some need work. */
export interface PolishInput {
  readonly polynomial: MatrixPolynomial;
  readonly moving: readonly Complex[];
  readonly fixed: readonly Complex[];
  readonly zeroCount: number;
}

/** Improves the moving approximations, keeping them from the eigenvalues that the fixed ones hold. */
export const polishStage: Stage<"polish", PolishInput, Complex[]> = { family: "eigenvalues", name: "polish" };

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
  const sum = { re: trace.re - zeroCount, im: trace.im };
  let nearest = Infinity;
  points.forEach((other, k) => {
    const gap = { re: z.re - other.re, im: z.im - other.im };
    if (k === j || abs(gap) === 0) return;
    const term = complexQuotient(z, gap);
    sum.re -= term.re;
    sum.im -= term.im;
    nearest = Math.min(nearest, abs(gap));
  });
  return { step: complexQuotient(z, sum), nearest, converged };
}

/** Moves point j by one correction, and says whether it has converged. */
function correct(input: PolishInput, points: Complex[], j: number, context: Context): boolean {
  const z = points[j];
  const { step, nearest, converged } = aberthCorrection(input, points, j, context);
  const next = { re: z.re - step.re, im: z.im - step.im };
  if (converged) points[j] = abs(step) <= LAST_STEP * Math.min(nearest, abs(z)) ? next : z;
  // A step onto 0 or ∞, where the correction is undefined, goes only part of the way.
  else points[j] = abs(next) > 0 && abs(next) < Infinity ? next : { re: 1e-8 * z.im, im: -1e-8 * z.re };
  return converged;
}

/** The Ehrlich-Aberth iteration on det P, with updates in place. Its steps are single corrections. */
export function iterateAberth(
  input: PolishInput,
  { maxSteps = 500 + 50 * input.polynomial.size }: MatrixAberthOptions,
  context: Context,
): Complex[] {
  const points = [...input.moving, ...input.fixed],
    total = input.moving.length;
  let active = input.moving.map((_, j) => j),
    sweeps = 0;
  for (; active.length > 0; sweeps++) {
    if (sweeps === maxSteps) {
      throw new RootsmithError(
        "no-convergence",
        `${active.length} eigenvalues had not converged after ${maxSteps} sweeps of the Ehrlich-Aberth iteration. Raise maxSteps, or give zeroCount and infiniteCount if you know them.`,
      );
    }
    active = active.filter((j) => {
      context.step();
      return !correct(input, points, j, context);
    });
    context.progress(total - active.length, total);
  }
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
    stage: polishStage,
    summary: "Polishes the inaccurate eigenvalues by the Ehrlich-Aberth iteration on det P.",
    reference:
      "Bini and Noferini, 2013, Solving polynomial eigenvalue problems by means of the Ehrlich-Aberth method",
    run: (input, context) => iterateAberth(input, options, context),
  };
}
