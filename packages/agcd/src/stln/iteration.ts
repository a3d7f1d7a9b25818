// The loop of structured total least norm: S(c + z)·x = 0, with the largest entry of x held fixed.
import {
  add,
  block,
  fromBlocks,
  multiply,
  norm,
  scale,
  selectColumns,
  subtract,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { withBestCofactors } from "../model/complete.ts";
import { isBetter, nearestOf, resolutionOf, score, sizeOf, type Scored } from "../model/distance.ts";
import type { StepOptions } from "../model/iteration.ts";
import { asPolynomial, largestCoefficient, stack } from "../polynomials/dense.ts";
import { isFinite } from "../solvers/solve.ts";
import type { Factorization, GcdProblem, Refined, RefineInput } from "../stages.ts";
import { SylvesterStructure } from "./structure.ts";

/** The condition S·x = 0 to first order (8): residual + slopes·Δz + free·Δx = 0. */
export interface Linearization {
  readonly changes: Matrix;
  readonly residual: Matrix;
  readonly slopes: Matrix;
  readonly free: Matrix;
}

/** Gives (Δz, Δx) as one column, or `undefined` if there is no step. */
export type StlnStep = (linear: Linearization) => Matrix | undefined;

/** An iteration's own changes and the true distance must agree this closely, or the condition was not met. */
const AGREEMENT = 1e-6;
const ROUNDING_SLACK = 64;

/** A matrix with one column left out, and the vector with a zero put back in its place. */
export const withoutColumn = (a: Matrix, at: number): Matrix =>
  selectColumns(
    a,
    Array.from({ length: a.cols - 1 }, (_, j) => (j < at ? j : j + 1)),
  );
export const withZeroAt = (x: Matrix, at: number): Matrix =>
  fromBlocks([[block(x, 0, 0, at, 1)], [zeros(1, 1)], [block(x, at, 0, x.rows - at, 1)]]);

/** A vector scaled so that its largest entry has modulus 1, and the place of that entry. */
export function pinned(x: Matrix): { x: Matrix; at: number } {
  const at = largestCoefficient(asPolynomial(0, x));
  return { x: scale(x, 1 / Math.hypot(x.re[at], x.im?.[at] ?? 0)), at };
}

/** One step of an iteration on the changes: where it led, and how long it was. */
export interface Advance {
  readonly factors: Factorization;
  readonly changes: Matrix;
  readonly length: number;
}

/**
 * Runs an iteration that has no control of its step. It has converged only if its changes are those of its
 * factors, since changes that miss the rank condition can be smaller than the minimum. Otherwise the best
 * factors seen are returned.
 */
export function runUndamped(
  { problem, start }: RefineInput,
  limits: Required<StepOptions>,
  advance: () => Advance | undefined,
  context: Context,
): Refined {
  let best = score(problem, start);
  for (let steps = 1; steps <= limits.maxSteps; steps++) {
    context.step();
    const next = best.distance < Infinity ? advance() : undefined;
    const current =
      next && isFinite(stack([next.factors.divisor]))
        ? scoredAtBest(problem, next.factors, context)
        : undefined;
    if (!next || !current) return { ...best.factors, steps, converged: false };
    if (isBetter(current, best)) best = current;
    context.observe?.({ ...best.factors, steps, converged: false });
    const noise = ROUNDING_SLACK * resolutionOf(problem, current.factors);
    if (
      current.violation === 0 &&
      current.distance <= noise &&
      !(next.length > Math.sqrt(limits.stepTolerance))
    )
      return { ...best.factors, steps, converged: true };
    if (next.length >= limits.stepTolerance) continue;
    const agrees =
      Math.abs(sizeOf(problem, next.changes) - current.distance) <= AGREEMENT * current.distance + noise;
    const converged =
      agrees &&
      current.violation === 0 &&
      (best.violation > 0 || current.distance <= best.distance * (1 + AGREEMENT) + noise);
    return { ...(converged ? current : best).factors, steps, converged };
  }
  return { ...best.factors, steps: limits.maxSteps, converged: false };
}

function scoredAtBest(problem: GcdProblem, factors: Factorization, context: Context): Scored {
  const [own, refitted] = [factors, withBestCofactors(problem, factors.divisor, context)].map((each) =>
    score(problem, each),
  );
  return isBetter(refitted, own) ? refitted : own;
}

export function iterateStln(
  input: RefineInput,
  limits: Required<StepOptions>,
  step: StlnStep,
  context: Context,
): Refined {
  const { problem, start } = input;
  const structure = new SylvesterStructure(problem, start.divisor.degree);
  const given = stack(problem.polynomials);
  let changes = subtract(stack(nearestOf(problem, start)), given);
  let x = structure.nullVectorOf(start, context);
  const advance = (): Advance | undefined => {
    if (!(norm(x) > 0)) return undefined;
    const held = pinned(x);
    const matrix = structure.at(add(given, changes));
    const both = step({
      changes,
      residual: multiply(matrix, held.x),
      slopes: structure.slopes(held.x),
      free: withoutColumn(matrix, held.at),
    });
    if (!both || !isFinite(both)) return undefined;
    const [dz, dx] = [block(both, 0, 0, given.rows, 1), block(both, given.rows, 0, x.rows - 1, 1)];
    changes = add(changes, dz);
    x = add(held.x, withZeroAt(dx, held.at));
    return {
      factors: structure.factorization(add(given, changes), x, context),
      changes,
      length: Math.max(norm(dx), norm(dz)),
    };
  };
  return runUndamped(input, limits, advance, context);
}
