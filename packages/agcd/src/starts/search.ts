// Refining several starts and keeping the best.
import { singularValues } from "@rootsmith/core-linalg";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { atUnitNorm } from "../model/complete.ts";
import { euclideanFactor, isBetter, score, type Scored } from "../model/distance.ts";
import type { Factorization, GcdProblem, Refined, RefineStrategy } from "../stages.ts";
import { longestCofactor, sylvesterOf } from "../sylvester/matrix.ts";

/** Distances that agree this closely are those of one minimum. */
const SAME_MINIMUM = 1e-9;

/** The best refinement of the starts, or `best` if none improves on it. */
export function bestRefined(
  problem: GcdProblem,
  starts: readonly Factorization[],
  refine: RefineStrategy,
  context: Context,
  best?: Scored<Refined>,
  goal?: number,
): Scored<Refined> {
  for (const start of starts) {
    const next = score(problem, context.run(refine, { problem, start, goal }));
    const ties =
      best?.violation === next.violation &&
      Math.abs(next.distance - best.distance) <= SAME_MINIMUM * best.distance;
    if (!best || (ties ? next.factors.converged && !best.factors.converged : isBetter(next, best)))
      best = next;
  }
  if (best) return best;
  throw new RootsmithError(
    "no-convergence",
    "The start stage found no divisor to begin with. Choose another.",
  );
}

/** The sine of the angle within which a single minimum is taken for granted. */
const NARROW_CONE = 0.01;

/**
 * Whether other starts are pointless. The cofactors of any nearer answer are almost null vectors of the
 * Sylvester matrix, so a large second singular value confines them to a narrow cone. A heuristic.
 */
export function isIsolated(problem: GcdProblem, { factors, distance }: Scored, context: Context): boolean {
  const { degree } = factors.divisor;
  const { unit, norms } = atUnitNorm(problem);
  const matrix = sylvesterOf(unit, degree);
  const second = singularValues(matrix, { context }).at(matrix.cols - 2) ?? 0;
  const relative = distance / euclideanFactor(problem) / Math.min(...norms);
  return relative * Math.sqrt(longestCofactor(problem, degree)) <= NARROW_CONE * second;
}
