// What all iterations for a solvent share: the start, the stopping rule, and the checks on the last iterate.
import {
  UNIT_ROUNDOFF,
  diagonal,
  identity,
  norm,
  realPart,
  scale,
  subtract,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs, isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import { optionsChecker, type Context } from "@rootsmith/strategy";
import { positiveNumber, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { matchValues } from "../matching.ts";
import { residualsAt } from "./algebra.ts";
import { choose, eigenpairCheck, spectrumOf, type Choice, type Spectral } from "./selection.ts";
import {
  failure,
  solventStage,
  unlessSingle,
  type Selection,
  type SolventMethod,
  type SolventOutcome,
  type SolventProblem,
} from "./stage.ts";
import { inEvenUnits } from "./units.ts";

/** When an iteration for a solvent stops. By default it runs until the relative residual is a rounding error. */
export interface SolventIterationOptions {
  /** Default 100 for the quadratically convergent methods, 2000 for the others. */
  readonly maxSteps?: number | undefined;
  /** Stops once ‖P(X)‖, in the Frobenius norm, is below this. */
  readonly residualTolerance?: number | undefined;
  /** Stops once an update, in the Frobenius norm, is below this. */
  readonly stepTolerance?: number | undefined;
}

/** What sets one iteration apart. */
export interface Iteration extends Pick<SolventMethod, "id" | "summary" | "reference" | "unsuitable"> {
  readonly maxSteps: number;
  /** Its own options. */
  readonly schemas?: v.ObjectEntries;
  /** The first iterate, and then one for each update. It ends only if the method breaks down. */
  readonly iterates: (problem: SolventProblem, start: Matrix, context: Context) => Iterable<Matrix>;
}

/** An iterate that still moves by more than this, relatively, has not converged, whatever its residual. */
const SETTLED = 1e-6;
const WORST_EIGENPAIR = 1e-8;

function defaultStart(
  { polynomial: { size }, which }: SolventProblem,
  spectral: Spectral,
  choice: Choice,
): Matrix {
  const values = choice.chosen.map((j) => spectral.values[j]);
  if (which === "minimal") return zeros(size, size);
  if (which === "dominant") return scale(identity(size), 2 * abs(values[0]));
  const im = values.map((z) => z.im);
  return diagonal(
    values.map((z) => z.re),
    im.some((part) => part !== 0) ? im : undefined,
  );
}

/** The iterate that meets the stopping rule, or why none did. */
function converge(
  coefficients: readonly Matrix[],
  iterates: Iterable<Matrix>,
  { maxSteps, residualTolerance = 0, stepTolerance = 0 }: SolventIterationOptions & { maxSteps: number },
  context: Context,
): Matrix | string {
  let last: { x: Matrix; relative: number } | undefined,
    steps = 0;
  for (const x of iterates) {
    if (last) {
      context.step();
      context.observe?.({ status: "ok", found: [{ x }] });
    }
    const { absolute, relative } = residualsAt(coefficients, x, { context });
    if (!isFiniteMatrix(x) || !(absolute < Infinity)) return `The iterates overflowed at step ${steps}.`;
    if (absolute === 0 || absolute < residualTolerance) return x;
    if (last) {
      const moved = norm(subtract(x, last.x));
      const floor = relative <= UNIT_ROUNDOFF || (relative <= 1e-13 && relative >= last.relative);
      if ((floor && moved <= SETTLED * norm(x)) || (moved < stepTolerance && relative <= SETTLED)) return x;
    }
    if (steps === maxSteps) return `The iteration did not settle in ${maxSteps} steps.`;
    context.progress(steps++, maxSteps);
    last = { x, relative };
  }
  return `The iteration broke down at step ${steps}, on a singular system.`;
}

function solve(
  iteration: Iteration,
  options: SolventIterationOptions,
  problem: SolventProblem,
  context: Context,
): SolventOutcome {
  const { polynomial, which } = problem;
  const { coefficients, size, real } = polynomial;
  const spectral = which === undefined ? undefined : spectrumOf(polynomial, context);
  const choice = spectral && choose(spectral, which as Selection);
  if (choice && "status" in choice) return choice;
  const start =
    problem.start ?? (spectral && choice ? defaultStart(problem, spectral, choice) : zeros(size, size));
  const limits = { ...options, maxSteps: options.maxSteps ?? iteration.maxSteps };
  const last = converge(coefficients, iteration.iterates(problem, start, context), limits, context);
  const tie =
    choice && choice.tied.length > 0 ? "The selection cannot tell some eigenvalues apart." : undefined;
  if (typeof last === "string")
    return tie ? failure("tie", `${tie} ${last}`) : failure("not-converged", last);

  const x = real && norm(subtract(last, realPart(last))) <= 1e-14 * norm(last) ? realPart(last) : last;
  // A huge matrix can have a tiny relative residual, and eigenvalues that P does not have.
  const { values, error } = eigenpairCheck(polynomial, x, context);
  if (!(error <= Math.max(WORST_EIGENPAIR, 100 * residualsAt(coefficients, x, { context }).relative)))
    return failure(
      "not-converged",
      "The last iterate has a small residual, but eigenvalues that the polynomial lacks.",
    );
  const found = [{ x }];
  if (!spectral || !choice) return { status: "ok", found };
  const reached = matchValues(values, spectral.values);
  const { chosen, tied } = choice;
  if ([...reached, ...chosen].some((j) => !tied.includes(j) && !(reached.includes(j) && chosen.includes(j))))
    return failure(
      "not-converged",
      "The iteration reached a solvent with other eigenvalues than those selected.",
    );
  return tie ? { status: "tie", found, reason: `${tie} This is one valid choice.` } : { status: "ok", found };
}

/** The strategy that runs an iteration and vouches for its result. */
export function iterativeMethod(iteration: Iteration, options: SolventIterationOptions): SolventMethod {
  const { id, summary, reference, unsuitable, schemas } = iteration;
  optionsChecker(id, {
    maxSteps: wholeNumber(1),
    residualTolerance: positiveNumber(),
    stepTolerance: positiveNumber(),
    ...schemas,
  })(options);
  return {
    id,
    stage: solventStage,
    summary,
    reference,
    settings: options,
    unsuitable: (problem) => unlessSingle(problem) ?? unsuitable?.(problem),
    run(problem, context) {
      const search = (even: SolventProblem): SolventOutcome => solve(iteration, options, even, context);
      // An absolute tolerance has the caller's units, so those must stay.
      const absolute = (options.residualTolerance ?? options.stepTolerance) !== undefined;
      return absolute ? search(problem) : inEvenUnits(problem, context, search);
    },
  };
}

/** Why a method that inverts coefficient k cannot take the problem. */
export function unlessInvertible({ polynomial }: SolventProblem, k: number): string | undefined {
  return polynomial.smallest[k] > UNIT_ROUNDOFF * polynomial.size * polynomial.norms[k]
    ? undefined
    : `it inverts the ${k === 0 ? "constant" : "leading"} coefficient, which is singular.`;
}
