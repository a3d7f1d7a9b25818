// STLN in the 2-norm, with the rank condition as heavily weighted rows: (9), (13) and (16) of the paper.
import { add, block, fromBlocks, leastSquares, multiply, scale, zeros } from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { positiveNumber } from "@rootsmith/strategy/internal";
import { lacking, type Feature } from "../model/capabilities.ts";
import { excess } from "../model/distance.ts";
import { allowedChanges } from "../model/feasible.ts";
import { stepOptions, type StepOptions } from "../model/iteration.ts";
import { checkEntries, stack } from "../polynomials/dense.ts";
import { KALTOFEN } from "../references.ts";
import { weighRows } from "../solvers/solve.ts";
import { refineStage, type GcdProblem, type RefineStrategy } from "../stages.ts";
import { iterateStln, type StlnStep } from "./iteration.ts";
import { lacksRows } from "./starts.ts";

/** The options of the STLN refiners. By default at most 100 steps, to a step of 1e-10. */
export interface StlnOptions extends StepOptions {
  /** The weight of the rank condition. Default 1e8. */
  readonly penalty?: number | undefined;
}

export const STLN_LIMITS = { maxSteps: 100, stepTolerance: 1e-10 };

function penaltyStep(problem: GcdProblem, penalty: number, eliminate: boolean, context: Context): StlnStep {
  const given = stack(problem.polynomials);
  const { equalities } = problem;
  // The penalty must dwarf the weights.
  const heaviest = problem.weights?.reduce((a, b) => Math.max(a, b)) ?? 1;
  const weights = problem.weights?.map((w) => w / heaviest);
  return ({ changes, residual, slopes, free }) => {
    checkEntries(slopes.rows + slopes.cols, slopes.cols + free.cols);
    const current = add(given, changes);
    const { matrix: basis, offset } = allowedChanges(eliminate ? equalities : undefined, current, context);
    const penalised = equalities && !eliminate ? [equalities] : [];
    const a = fromBlocks([
      [scale(multiply(slopes, basis, { context }), penalty), scale(free, penalty)],
      ...penalised.map(({ matrix }) => [scale(matrix, penalty), zeros(matrix.rows, free.cols)]),
      [weighRows(basis, weights), zeros(basis.rows, free.cols)],
    ]);
    const b = fromBlocks([
      [scale(add(residual, multiply(slopes, offset)), -penalty)],
      ...penalised.map((rows) => [scale(excess(rows, current), -penalty)]),
      [scale(weighRows(add(changes, offset), weights), -1)],
    ]);
    const { solution } = leastSquares(a, b, { context, tolerance: Number.EPSILON });
    const dz = add(offset, multiply(basis, block(solution, 0, 0, basis.cols, 1)));
    return fromBlocks([[dz], [block(solution, basis.cols, 0, free.cols, 1)]]);
  };
}

function penaltyStln(
  id: string,
  summary: string,
  lacks: readonly Feature[],
  eliminate: boolean,
  options: StlnOptions,
): RefineStrategy {
  const limits = stepOptions(id, options, STLN_LIMITS, { penalty: positiveNumber() });
  const { penalty = 1e8 } = options;
  return {
    id,
    stage: refineStage,
    settings: options,
    summary,
    reference: KALTOFEN,
    unsuitable: (input) => lacksRows(input) ?? lacking(input.problem, lacks),
    run: (input, context) =>
      iterateStln(input, limits, penaltyStep(input.problem, penalty, eliminate, context), context),
  };
}

/** Structured total least norm on the Sylvester matrix. It is undamped: check `converged`. */
export function stln(options: StlnOptions = {}): RefineStrategy {
  return penaltyStln(
    "stln",
    "Structured total least norm on the Sylvester matrix.",
    ["norms", "equalities", "weights"],
    true,
    options,
  );
}

/** STLN with weights, and with linear equalities eliminated. */
export function stlnConstrained(options: StlnOptions = {}): RefineStrategy {
  return penaltyStln(
    "stln-constrained",
    "STLN with weights, and linear equalities eliminated.",
    ["norms"],
    true,
    options,
  );
}

/** STLN with weights, and with linear equalities as further penalised rows. */
export function stlnPenaltyConstrained(options: StlnOptions = {}): RefineStrategy {
  return penaltyStln(
    "stln-penalty-constrained",
    "STLN with weights, and linear equalities as penalised rows.",
    ["norms"],
    false,
    options,
  );
}
