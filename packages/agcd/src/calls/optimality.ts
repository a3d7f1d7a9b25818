// What the bounds say about a solution, in the caller's scale and for the inputs as they were given.
import {
  UNIT_ROUNDOFF,
  addDown,
  addUp,
  intervalAdd,
  intervalMultiply,
  intervalSquare,
  multiplyDown,
  multiplyUp,
  sqrtUp,
  type Interval,
} from "@rootsmith/interval";
import { productIndexer } from "@rootsmith/polynomial/internal";
import type { Context } from "@rootsmith/strategy";
import {
  coefficientCount,
  euclideanFactor,
  factorizationDistance,
  highestDegree,
  resolutionOf,
} from "../model/distance.ts";
import { normOf } from "../polynomials/dense.ts";
import type { Bound, Factorization, GcdProblem, GcdTask } from "../stages.ts";
import { sylvesterBound } from "../sylvester/bound.ts";

/** How near the optimum a result is. */
export interface Optimality {
  /**
   * `"certified"`: it is proved that no polynomials with a divisor of this degree are nearer by more than 0.01%, or the
   * distance is rounding error. `"global"`: an estimated bound says so. `"local"`: nothing does. With a tolerance,
   * this is about `relativeDistance`.
   */
  status: "local" | "global" | "certified";
  /** Proved: no polynomials with a divisor of this degree have a smaller `distance`. */
  lowerBound?: number;
  /** With a tolerance: the same for `relativeDistance`. */
  relativeLowerBound?: number;
  /** The bound stage's value for `distance`, in floating point. It is no proof, and may exceed the minimum. */
  estimatedBound?: number;
  /** The size of the semidefinite program: the orders of its blocks, and the coefficients that it matches. */
  relaxation?: { blocks: number[]; equations: number };
  /** With a tolerance and `certify`: whether it is proved that no higher degree is within the tolerance. */
  provedMaximal?: boolean;
}

/** A bound meets the distance if it is within this fraction of it. */
const MEETS = 1e-4;

/** An upper bound on the 2-norm of the changes, in interval arithmetic. */
function distanceCeiling(
  { variables, polynomials }: GcdProblem,
  { divisor, cofactors }: Factorization,
): number {
  const point = (x: number): Interval => ({ lo: x, hi: x });
  let total = 0;
  cofactors.forEach((cofactor, i) => {
    const place = productIndexer(variables, divisor.degree, cofactor.degree);
    const [re, im] = [polynomials[i].re, polynomials[i].im].map((part) =>
      Array.from(polynomials[i].re, (_, k) => point(-(part?.[k] ?? 0))),
    );
    const terms = [
      [re, 1, divisor.re, cofactor.re],
      [re, -1, divisor.im, cofactor.im],
      [im, 1, divisor.re, cofactor.im],
      [im, 1, divisor.im, cofactor.re],
    ] as const;
    for (const [target, sign, a, b] of terms) {
      a?.forEach((x, j) => {
        b?.forEach(
          (y, k) =>
            (target[place(j, k)] = intervalAdd(
              target[place(j, k)],
              intervalMultiply(point(sign * x), point(y)),
            )),
        );
      });
    }
    for (const change of [...re, ...im]) total = addUp(total, intervalSquare(change).hi);
  });
  return sqrtUp(total);
}

export function optimalityOf(
  task: GcdTask,
  factors: Factorization,
  bound: Bound | undefined,
  scales: readonly number[],
  certify: boolean,
  context: Context,
): Optimality {
  if (!bound) return { status: "local" };
  const { problem, tolerance } = task;
  const { degree } = factors.divisor;
  // The inputs were rounded to doubles and divided by their scales, and the distance moves no more than they did.
  const inputError = 4 * UNIT_ROUNDOFF * Math.hypot(...problem.polynomials.map(normOf));
  // This covers the rounding of the norms and of the factor itself.
  const factor = euclideanFactor(problem) * (1 - 2 * UNIT_ROUNDOFF * (coefficientCount(problem) + 16));
  const forGiven = (proved = 0): number => Math.max(0, multiplyDown(addDown(proved, -inputError), factor));
  const bySingularValue = (k: number): number | undefined =>
    certify && k > 0 && problem.polynomials.length > 1
      ? context.run(sylvesterBound(), { problem, degree: k }).proved
      : undefined;

  const distance = factorizationDistance(problem, factors);
  const meets = (low: number, high: number): boolean =>
    low >= multiplyUp(high, 1 - MEETS) || distance <= resolutionOf(problem, factors);
  const first = forGiven(bound.proved);
  const lower = meets(first, distance) ? first : Math.max(first, forGiven(bySingularValue(degree)));
  const plain = !problem.weights && !problem.equalities && (problem.norm ?? 2) === 2;
  const proves = certify || bound.proved !== undefined;
  const certified = proves && plain && meets(lower, addUp(distanceCeiling(problem, factors), inputError));
  const estimate = Math.max(lower, bound.estimate * factor);
  const least = Math.min(...scales);
  return {
    status: certified
      ? "certified"
      : meets(estimate, distance) && estimate <= distance * (1 + MEETS)
        ? "global"
        : "local",
    ...(proves && { lowerBound: Math.max(0, multiplyDown(lower, least)) }),
    ...(proves && tolerance !== undefined && { relativeLowerBound: lower }),
    estimatedBound: estimate * least,
    ...(bound.size && { relaxation: { blocks: [...bound.size.blocks], equations: bound.size.equations } }),
    ...(certify &&
      tolerance !== undefined && {
        provedMaximal: degree === highestDegree(problem) || forGiven(bySingularValue(degree + 1)) > tolerance,
      }),
  };
}
