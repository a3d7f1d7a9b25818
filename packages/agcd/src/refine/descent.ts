// The damping and the stopping rules of Gauss-Newton, whatever solves its linear problems.
import { add, block, norm, subtract, type Matrix } from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { balanced } from "../model/complete.ts";
import { isBetter, resolutionOf, score, sizeOf, type Scored } from "../model/distance.ts";
import type { StepOptions } from "../model/iteration.ts";
import { stack, unstack } from "../polynomials/dense.ts";
import { isFinite } from "../solvers/solve.ts";
import type { Factorization, GcdProblem, Refined } from "../stages.ts";

const MOST_HALVINGS = 12;
const LONGEST_STEP = 1024;
/** Steps that still shrink slowly after so many are lengthened. */
const PATIENCE = 4;
const ZIGZAG = 12;
/** A step this short that no longer lowers the distance is lost in rounding: the distance is flat to second order. */
const FLAT_STEP = 1e-6;

/** The linear algebra of the iteration. */
export interface StepSolver {
  /** The full step, in the coefficients of the divisor and then of the cofactors. `damping` weighs the divisor's part. */
  direction(factors: Factorization, damping: number): Matrix;
  /** The same divisor with its best cofactors, and the equalities kept if they can be. */
  settled(factors: Factorization): Factorization;
  /** The weighted change of the products that a step makes, to first order. */
  image(factors: Factorization, step: Matrix): Matrix;
}

/** When to stop. */
export interface DescentLimits extends Required<StepOptions> {
  /** The only distance of interest: the iteration gives up when, at its pace, it would not get there. */
  readonly goal?: number | undefined;
}

const flattened = ({ divisor, cofactors }: Factorization): Matrix => stack([divisor, ...cofactors]);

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

/** The best of the step, its half, its quarter, … if one improves on `current`; with `longer`, also of its doubles. */
function searchLine(
  problem: GcdProblem,
  solver: StepSolver,
  current: Scored,
  step: Matrix,
  { full, shortest, longer }: { full: Scored; shortest: number; longer: boolean },
): Scored | undefined {
  const at = (length: number): Scored => {
    const plain = length === 1 ? full : score(problem, moved(problem, current.factors, step, length));
    if (plain.distance === Infinity) return { ...plain, violation: Infinity };
    if (!problem.equalities && plain.distance < current.distance / 2) return plain;
    const trial = score(problem, solver.settled(plain.factors));
    return !problem.equalities && isBetter(plain, trial) ? plain : trial;
  };
  // Where the distance is large the linear model misjudges the length, either way, so go on while that helps.
  let best = current,
    bestLength = 0;
  for (let length = 1; length >= shortest; length /= 2) {
    const trial = at(length);
    if (!problem.equalities && trial.distance < current.distance / 2 && best === current) return trial;
    if (isBetter(trial, best)) [best, bestLength] = [trial, length];
    else if (best !== current) break;
  }
  for (let length = 2; longer && length === 2 * bestLength && length <= LONGEST_STEP; length *= 2) {
    const trial = at(length);
    if (isBetter(trial, best)) [best, bestLength] = [trial, length];
  }
  return best === current ? undefined : best;
}

/** Damped Gauss-Newton from a start. */
export function descendFrom(
  problem: GcdProblem,
  start: Factorization,
  solver: StepSolver,
  { maxSteps, stepTolerance, goal = Infinity }: DescentLimits,
  context: Context,
): Refined {
  const first = balanced(problem, start);
  let current = score(problem, problem.equalities ? solver.settled(first) : first);
  let previous = Infinity,
    damping = 0,
    older: Factorization | undefined;
  const finish = (steps: number, converged: boolean): Refined => ({
    ...current.factors,
    steps,
    converged: converged && current.violation === 0,
  });
  if (current.distance === Infinity) return finish(0, false);

  for (let steps = 1; steps <= maxSteps; steps++) {
    context.step();
    const { factors, distance } = current,
      step = solver.direction(factors, damping);
    if (!isFinite(step)) return finish(steps, false);
    const size = norm(block(step, 0, 0, first.divisor.re.length, 1));
    const resolution = resolutionOf(problem, factors);
    const full = score(problem, moved(problem, factors, step));
    // Rounding hides the gain of the last steps, so they are taken for as long as they shrink.
    const hidden = full.violation === 0 && Math.abs(full.distance - distance) <= resolution;
    if (hidden && size < previous / 2) current = full;
    else if (hidden && current.violation === 0) return finish(steps, true);
    else {
      const longer = steps > PATIENCE && size > previous / 2;
      const next = searchLine(problem, solver, current, step, {
        full,
        shortest: size < stepTolerance ? 1 : 2 ** -MOST_HALVINGS,
        longer,
      });
      if (!next) {
        // The linear model itself may promise no gain that rounding would not hide.
        const negligible = FLAT_STEP * distance + 4 * Math.sqrt(resolution * distance);
        const converged =
          size < FLAT_STEP || distance <= resolution || norm(solver.image(factors, step)) <= negligible;
        if (converged || damping > 0) return finish(steps, converged);
        // The Jacobian can be singular at a minimum. Levenberg's damping then stands in for the curvature left out.
        damping = Math.sqrt(distance * sizeOf(problem, stack(problem.polynomials)));
        previous = Infinity;
        continue;
      }
      current = next;
      if (longer && older && steps > ZIGZAG) {
        // Along a narrow valley the steps zigzag, and two together point the way (Shah, Buehler and Kempthorne 1964).
        const along = subtract(flattened(next.factors), flattened(older));
        const beyond = score(problem, moved(problem, next.factors, along));
        current = searchLine(problem, solver, next, along, { full: beyond, shortest: 1 / 4, longer }) ?? next;
      }
    }
    older = factors;
    context.observe?.(finish(steps, false));
    if (size < stepTolerance) return finish(steps, true);
    if (
      steps > 2 &&
      current.distance > 2 * goal &&
      current.distance * (current.distance / distance) ** (maxSteps - steps) > goal
    )
      return finish(steps, false);
    previous = size;
  }
  return finish(maxSteps, false);
}
