import { needsSeveral } from "../model/capabilities.ts";
import { atUnitNorm, balanced, withBestDivisor } from "../model/complete.ts";
import { highestDegree } from "../model/distance.ts";
import { scaled } from "../polynomials/dense.ts";
import { ZENG } from "../references.ts";
import { nullVector } from "../solvers/solve.ts";
import { degreeStage, startStage, type DegreeStrategy, type StartStrategy } from "../stages.ts";
import { searchBudget } from "./budget.ts";
import { cofactorsIn, longestCofactor, sylvesterOf } from "./matrix.ts";
import { ROUNDING_MARGIN, sylvesterScan, type ScanStep } from "./scan.ts";

/** The computed singular value may be too large by the error of inverse iteration. */
const ITERATION_MARGIN = 1.1;

/** Proposes each degree at which σ_min of the Sylvester matrix allows a divisor within the tolerance. */
export function sylvesterSweep(): DegreeStrategy {
  return {
    id: "sylvester-sweep",
    stage: degreeStage,
    summary:
      "Rules out degrees by the smallest singular values of nested Sylvester matrices, from one growing QR.",
    reference: ZENG,
    unsuitable: ({ problem }) => needsSeveral(problem),
    run({ problem, tolerance, accept }, context) {
      const highest = highestDegree(problem);
      const excludes = ({ degree, singularValue }: ScanStep): boolean => {
        context.progress(highest - degree, highest);
        const limit =
          (ITERATION_MARGIN * tolerance + ROUNDING_MARGIN) * Math.sqrt(longestCofactor(problem, degree));
        return !(singularValue <= limit);
      };
      // The scan lists nothing that this passes over, so a search without hope gets its last step and ends there.
      const worthGoingOn = searchBudget(problem, tolerance, false, context);
      let ended = false as boolean;
      const passesOver = (step: ScanStep): boolean =>
        excludes(step) && !(ended ||= !worthGoingOn(step.degree));
      for (const step of sylvesterScan(problem, context, passesOver)) {
        if (ended) break;
        const { degree, cofactors } = step;
        if (!excludes(step) && accept({ degree, cofactors })) return degree;
      }
      return 0;
    },
  };
}

/** Cofactors from the Sylvester matrix's smallest singular vector, and the divisor from them by least squares. */
export function sylvesterStart(): StartStrategy {
  return {
    id: "sylvester-start",
    stage: startStage,
    summary: "Cofactors from the null vector of the Sylvester matrix, the divisor by least squares.",
    reference: ZENG,
    unsuitable: ({ problem }) => needsSeveral(problem),
    run({ problem, degree, cofactors }, context) {
      if (cofactors) return [withBestDivisor(problem, cofactors, context)];
      const { unit, norms } = atUnitNorm(problem);
      const { vector } = nullVector(sylvesterOf(unit, degree), context);
      const found = withBestDivisor(
        { ...unit, weights: problem.weights },
        cofactorsIn(unit, degree, vector),
        context,
      );
      return [balanced(problem, { ...found, cofactors: found.cofactors.map((p, i) => scaled(p, norms[i])) })];
    },
  };
}
