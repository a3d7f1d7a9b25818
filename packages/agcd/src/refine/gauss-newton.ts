// Gauss-Newton on the divisor and the cofactors together (Zeng 2003, (13)-(15)), with a damped step.
import {
  add,
  adjoint,
  block,
  fromBlocks,
  leastSquares,
  multiply,
  norm,
  scale,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { divideBanded, solveBordered } from "../algebra/banded.ts";
import {
  asVector,
  checkEntries,
  multiplicationMatrix,
  power,
  product,
  scaled,
  stack,
  sum,
  unstack,
} from "../algebra/dense.ts";
import { BAND_ADVANTAGE } from "../algebra/division.ts";
import { blockDiagonal, constrainedFit, fit, isFinite, weighRows } from "../algebra/solve.ts";
import { lacking } from "../model/capabilities.ts";
import { balanced, withBestCofactors } from "../model/complete.ts";
import {
  changesOf,
  coefficientCount,
  excess,
  fullDivisor,
  isBetter,
  nearestOf,
  resolutionOf,
  score,
  violationOf,
  type Scored,
} from "../model/distance.ts";
import { stepOptions, type StepOptions } from "../model/iteration.ts";
import { ZENG } from "../references.ts";
import {
  refineStage,
  type Factorization,
  type GcdProblem,
  type Refined,
  type RefineStrategy,
} from "../stages.ts";

const MOST_HALVINGS = 12;
const MOST_PROJECTIONS = 8;
/** A step this short that no longer lowers the distance is lost in rounding: the distance is flat to second order. */
const FLAT_STEP = 1e-6;

/** The polynomials that a change of the divisor is multiplied by, to first order. */
function divisorSlopes(
  { variables, multiplicity = 1 }: GcdProblem,
  { divisor, cofactors }: Factorization,
): readonly FloatPolynomial[] {
  if (multiplicity === 1) return cofactors;
  const slope = scaled(power(variables, divisor, multiplicity - 1), multiplicity);
  return cofactors.map((cofactor) => product(variables, slope, cofactor));
}

function cofactorJacobian(problem: GcdProblem, { divisor, cofactors }: Factorization): Matrix {
  const full = fullDivisor(problem, divisor);
  return blockDiagonal(cofactors.map(({ degree }) => multiplicationMatrix(problem.variables, full, degree)));
}

/** The Jacobian of the products, and the row gᴴΔg = 0 that fixes the scale which divisor and cofactors share. */
function linearize(problem: GcdProblem, factors: Factorization): { jacobian: Matrix; gauge: Matrix } {
  const { divisor, cofactors } = factors;
  const unknowns = sum(cofactors.map((p) => p.re.length));
  checkEntries(coefficientCount(problem), divisor.re.length + unknowns);
  const left = divisorSlopes(problem, factors).map((p) => [
    multiplicationMatrix(problem.variables, p, divisor.degree),
  ]);
  return {
    jacobian: fromBlocks([[fromBlocks(left), cofactorJacobian(problem, factors)]]),
    gauge: fromBlocks([[adjoint(asVector(divisor)), zeros(1, unknowns)]]),
  };
}

function direction(problem: GcdProblem, factors: Factorization, context: Context): Matrix {
  const { weights, equalities } = problem;
  const target = scale(stack(changesOf(problem, factors)), -1);
  const cofactors = stack(factors.cofactors);
  if (!equalities && problem.variables === 1 && BAND_ADVANTAGE * cofactors.rows < factors.divisor.degree) {
    const border = fromBlocks([[cofactorJacobian(problem, factors), target]]);
    const division = divideBanded(
      divisorSlopes(problem, factors),
      factors.divisor.re.length,
      border,
      weights,
      context,
    );
    // A gauge on the divisor would break the band. One on the cofactors gives the same products.
    const gauge = scale(
      adjoint(cofactors),
      (weights?.reduce((a, b) => Math.min(a, b)) ?? 1) / norm(cofactors),
    );
    if (isFinite(division.quotients) && isFinite(gauge)) return solveBordered(division, gauge, context);
  }
  const { jacobian, gauge } = linearize(problem, factors);
  const [a, b] = [fromBlocks([[jacobian], [gauge]]), fromBlocks([[target], [zeros(1, 1)]])];
  const rowWeights = weights && Float64Array.from([...weights, weights.reduce((x, y) => Math.min(x, y))]);
  if (!equalities) return fit(a, b, context, rowWeights);
  const missing = scale(excess(equalities, stack(nearestOf(problem, factors))), -1);
  return constrainedFit(
    a,
    b,
    multiply(equalities.matrix, jacobian, { context }),
    missing,
    context,
    rowWeights,
  );
}

/** The factors after `length` times a step in all their coefficients, the divisor's first. */
export function moved(
  problem: GcdProblem,
  { divisor, cofactors }: Factorization,
  step: Matrix,
  length = 1,
): Factorization {
  const all = [divisor, ...cofactors];
  const [first, ...rest] = unstack(
    problem.variables,
    add(stack(all), step, length),
    all.map((p) => p.degree),
  );
  return balanced(problem, { divisor: first, cofactors: rest });
}

/** Newton steps of least norm onto the equalities, for when the cofactors alone cannot keep them. */
function projected(problem: GcdProblem, factors: Factorization, context: Context): Factorization {
  const { equalities } = problem;
  if (!equalities || violationOf(problem, factors) === 0) return factors;
  for (let step = 0, last = Infinity; step < MOST_PROJECTIONS; step++) {
    const missed = excess(equalities, stack(nearestOf(problem, factors)));
    if (!(norm(missed) < last)) break;
    last = norm(missed);
    const rows = multiply(equalities.matrix, linearize(problem, factors).jacobian, { context });
    factors = moved(problem, factors, leastSquares(rows, missed, { context }).solution, -1);
  }
  return factors;
}

/** The best cofactors for a divisor, with the equalities kept if they can be. */
function settled(problem: GcdProblem, divisor: FloatPolynomial, context: Context): Scored {
  return score(problem, projected(problem, withBestCofactors(problem, divisor, context), context));
}

/** The first of the step, its half, its quarter, … that improves on `current`. */
function descend(
  problem: GcdProblem,
  current: Scored,
  step: Matrix,
  halvings: number,
  context: Context,
): Scored | undefined {
  let best: Scored | undefined;
  for (let length = 1; length >= 2 ** -halvings; length /= 2) {
    const plain = score(problem, moved(problem, current.factors, step, length));
    if (plain.distance === Infinity) continue;
    if (!problem.equalities && plain.distance < current.distance / 2) return plain;
    const trial = settled(problem, plain.factors.divisor, context);
    const better = !problem.equalities && isBetter(plain, trial) ? plain : trial;
    // Where the distance is large a full step overshoots, so go on halving while that helps.
    if (isBetter(better, best ?? current)) best = better;
    else if (best) break;
  }
  return best;
}

function iterate(
  problem: GcdProblem,
  start: Factorization,
  limits: Required<StepOptions>,
  context: Context,
): Refined {
  const first = balanced(problem, start);
  let current = problem.equalities ? settled(problem, first.divisor, context) : score(problem, first);
  let previous = Infinity;
  const finish = (steps: number, converged: boolean): Refined => ({
    ...current.factors,
    steps,
    converged: converged && current.violation === 0,
  });
  if (current.distance === Infinity) return finish(0, false);
  for (let steps = 1; steps <= limits.maxSteps; steps++) {
    context.step();
    const step = direction(problem, current.factors, context);
    if (!isFinite(step)) return finish(steps, false);
    const size = norm(block(step, 0, 0, first.divisor.re.length, 1));
    const resolution = resolutionOf(problem, current.factors);
    const full = score(problem, moved(problem, current.factors, step));
    // Rounding hides the gain of the last steps, so they are taken for as long as they shrink.
    const hidden = full.violation === 0 && Math.abs(full.distance - current.distance) <= resolution;
    if (hidden && size < previous / 2) current = full;
    else if (hidden && current.violation === 0) return finish(steps, true);
    else {
      const next = descend(problem, current, step, size < limits.stepTolerance ? 0 : MOST_HALVINGS, context);
      if (!next)
        return finish(
          steps,
          size < FLAT_STEP ||
            current.distance <= resolution ||
            isStationary(problem, current, step, resolution),
        );
      current = next;
    }
    if (size < limits.stepTolerance) return finish(steps, true);
    previous = size;
  }
  return finish(limits.maxSteps, false);
}

/** Whether the linear model itself promises no gain that rounding would not hide. */
function isStationary(
  problem: GcdProblem,
  { factors, distance }: Scored,
  step: Matrix,
  resolution: number,
): boolean {
  const gain = norm(weighRows(multiply(linearize(problem, factors).jacobian, step), problem.weights));
  return gain <= FLAT_STEP * distance + 4 * Math.sqrt(resolution * distance);
}

/**
 * Damped Gauss-Newton, in any number of variables, with weights and linear equalities. By default at most
 * 100 steps, to a step of 1e-12. A step costs O(n³), or O(n·k²) in one variable for cofactors of low degree k.
 */
export function gaussNewton(options: StepOptions = {}): RefineStrategy {
  const limits = stepOptions("gauss-newton", options, { maxSteps: 100, stepTolerance: 1e-12 });
  return {
    id: "gauss-newton",
    stage: refineStage,
    summary: "Damped Gauss-Newton on divisor and cofactors; takes weights and linear equalities.",
    reference: ZENG,
    unsuitable: ({ problem }) => lacking(problem, ["norms"]),
    run: ({ problem, start }, context) => iterate(problem, start, limits, context),
  };
}
