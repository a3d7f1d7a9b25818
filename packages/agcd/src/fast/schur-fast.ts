// The O(n²) path in one variable. It factors Gram matrices, which squares the condition number, so it uses them as
// preconditioners, and answers only where few singular values are tiny and its iteration has converged.
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { lacking, needsSeveral } from "../model/capabilities.ts";
import { atUnitNorm } from "../model/complete.ts";
import { coefficientCount, factorizationDistance, highestDegree, largestDegree } from "../model/distance.ts";
import { coprime } from "../model/trivial.ts";
import { scaled } from "../polynomials/dense.ts";
import { descendFrom } from "../refine/descent.ts";
import { gcdStage, type GcdSolution, type GcdStrategy, type GcdTask, type Refined } from "../stages.ts";
import { longestCofactor } from "../sylvester/matrix.ts";
import { ROUNDING_MARGIN } from "../sylvester/scan.ts";
import { divisorFor, fastSteps } from "./fast-steps.ts";
import { GRAM_SHIFT } from "./gram-factor.ts";
import { NestedSylvester, type SylvesterPair } from "./nested-sylvester.ts";

/** The next singular value must be this large, or the preconditioner hides a direction from the iteration. */
const CLEAR_GAP = 1e-8;
const MOST_STEPS = 30;
const CONVERGED_STEP = 1e-13;
/** The factor for so many real coefficients in all takes 1.6 GB at most. */
const MOST_COEFFICIENTS = 20_002;
/** Two inverse iterations may overestimate a singular value that has close neighbours. */
const ESTIMATE_MARGIN = 1.5;

/** The highest degree that passes a test which all lower ones pass too, or 0. High degrees are the cheap ones. */
function highestPassing(highest: number, passes: (degree: number) => boolean): number {
  let [low, high] = [0, highest + 1];
  for (let stride = 1; high - low > 1; stride *= 2) {
    const degree = low === 0 ? Math.max(high - stride, 1) : (low + high) >> 1;
    if (passes(degree)) low = degree;
    else high = degree;
  }
  return low;
}

/** Why the fast path does not apply. */
function fastPathDeclines({ problem }: GcdTask): string | undefined {
  const count = coefficientCount(problem);
  const most = Math.floor(MOST_COEFFICIENTS / (problem.field === "complex" ? Math.SQRT2 : 1));
  if (count > most)
    return `its limit is ${most} ${problem.field} coefficients in all, and there are ${count}.`;
  return needsSeveral(problem) ?? lacking(problem, ["variables", "weights", "equalities", "norms"]);
}

/** Up to this degree dense matrices are as fast. */
const FAST_FROM = 64;

/** Whether the fast path is worth a try. */
export const isFastTask = (task: GcdTask): boolean =>
  largestDegree(task.problem) > FAST_FROM && fastPathDeclines(task) === undefined;

const ILL_CONDITIONED = "the problem is too ill-conditioned for Gram matrices";

/** The answer of the fast path, or the reason why it cannot stand behind one. */
function solveFast({ problem, degree, tolerance }: GcdTask, context: Context): GcdSolution | string {
  const highest = highestDegree(problem);
  if (highest === 0 || degree === 0) return coprime(problem, context);
  const { unit, norms } = atUnitNorm(problem);
  const sylvester = new NestedSylvester(unit, degree ?? 1, context);
  const refined = ({ cofactors }: SylvesterPair, k: number): Refined | undefined => {
    const start = divisorFor(unit, cofactors, k, context);
    return (
      start &&
      descendFrom(
        problem,
        { ...start, cofactors: start.cofactors.map((p, i) => scaled(p, norms[i])) },
        fastSteps(problem, context),
        { maxSteps: MOST_STEPS, stepTolerance: CONVERGED_STEP, goal: tolerance },
        context,
      )
    );
  };
  const gapAbove = (k: number): number => sylvester.estimate(k + 1) || (sylvester.pair(k + 1)?.value ?? 0);

  if (tolerance === undefined) {
    const gap = gapAbove(degree),
      pair = gap < CLEAR_GAP ? undefined : sylvester.pair(degree);
    const found = pair && refined(pair, degree);
    if (!found?.converged) return ILL_CONDITIONED;
    return factorizationDistance(problem, found) / Math.min(...norms) < gap
      ? found
      : "the minimum is not isolated";
  }

  const limit = (k: number): number =>
    (ESTIMATE_MARGIN * tolerance + ROUNDING_MARGIN) * Math.sqrt(longestCofactor(problem, k));
  const unexcludedDegrees: number[] = [];
  const mayPass = (k: number): boolean => sylvester.estimate(k) <= limit(k);
  // Two tests confirm the pivots' guess, where a search takes dozens. Noise above the shift would hide the drop.
  const likely = tolerance < Math.sqrt(GRAM_SHIFT) ? sylvester.suggestedDegree(mayPass) : undefined;
  const rough = likely && !mayPass(likely + 1) ? likely : highestPassing(highest, mayPass);
  for (
    let k = highestPassing(rough, (trial) => (sylvester.pair(trial)?.value ?? 0) <= limit(trial));
    k > 0;
    k--
  ) {
    const pair = sylvester.pair(k);
    const found = pair && gapAbove(k) >= CLEAR_GAP ? refined(pair, k) : undefined;
    if (!found) return ILL_CONDITIONED;
    if (factorizationDistance(problem, found) <= tolerance)
      return found.converged ? { ...found, unexcludedDegrees } : ILL_CONDITIONED;
    unexcludedDegrees.push(k);
  }
  return { ...coprime(problem, context), unexcludedDegrees };
}

/** The O(n²) path alone. It throws `no-convergence` where `auto` would go on with dense matrices. */
export function schurFast(): GcdStrategy {
  return {
    id: "schur-fast",
    stage: gcdStage,
    summary:
      "The GCD in one variable in O(n²), unless it is very ill-conditioned, by the generalised Schur algorithm.",
    unsuitable: fastPathDeclines,
    run(task, context) {
      const answer = solveFast(task, context);
      if (typeof answer !== "string") return answer;
      throw new RootsmithError(
        "no-convergence",
        `schur-fast has no answer: ${answer}. Dense matrices can take it.`,
      );
    },
  };
}
