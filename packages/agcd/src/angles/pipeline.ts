// The methods of `lcm`.
import { pipeline, route, type Pipeline } from "@rootsmith/strategy";
import { exactGcd } from "../given/exact.ts";
import { roundedGcd } from "../given/rounded.ts";
import { factorizationDistance, highestDegree } from "../model/distance.ts";
import { coprime } from "../model/trivial.ts";
import { isExactTask } from "../pipeline.ts";
import { BATSELIER } from "../references.ts";
import { gaussNewton } from "../refine/gauss-newton.ts";
import type { SearchStages } from "../search/stages.ts";
import {
  degreeStage,
  gcdStage,
  refineStage,
  startStage,
  type DegreeCandidate,
  type Factorization,
  type GcdSolution,
  type GcdTask,
  type PrincipalAngle,
} from "../stages.ts";
import { bestRefined } from "../starts/search.ts";
import { gcdFromLcm, pairsOnly, principalAngleLcm, type AngleSearch } from "./principal.ts";

/** The stages of {@link angleLcm}: by default `principalAngleLcm()`, `gcdFromLcm()`, and `gaussNewton()` only where that start is too far. */
export type LcmStages = Pick<SearchStages, "degree" | "start" | "refine">;

/** The distance may exceed the tolerance on the angle by this factor. */
const ANGLE_SLACK = 10;

/** The LCM by principal angles, with a tolerance on their sine, and the GCD from it. */
export const angleLcm: Pipeline<"gcd", GcdTask, GcdSolution, LcmStages> = /* @__PURE__ */ pipeline(
  {
    id: "lcm",
    stage: gcdStage,
    summary: "The LCM by principal angles, and the GCD from it.",
    reference: BATSELIER,
  },
  { degree: degreeStage, start: startStage, refine: refineStage },
  ({ degree = principalAngleLcm(), start = gcdFromLcm(), refine }: Partial<LcmStages>) => ({
    uses: { degree, start, refine: refine ?? gaussNewton() },
    unsuitable: (task) => (task.tolerance === undefined ? "it finds the degree itself." : pairsOnly(task)),
    run({ problem, tolerance = 0 }, context) {
      const angles: PrincipalAngle[] = [];
      let solution: GcdSolution = coprime(problem, context);
      const accept = (candidate: DegreeCandidate): boolean => {
        const starts = context.run(start, { ...candidate, problem });
        if (starts.length === 0) return false;
        // A stage that measures no angle only proposes degrees. Even a tiny angle can go with a large distance.
        const limit = candidate.multiple ? ANGLE_SLACK * tolerance : tolerance;
        const fits = (factors: Factorization): boolean => factorizationDistance(problem, factors) <= limit;
        const refiner = refine ?? (fits(starts[0]) ? undefined : gaussNewton());
        const next = refiner
          ? bestRefined(problem, starts, refiner, context).factors
          : { ...starts[0], steps: 0, converged: true };
        if (!fits(next)) return false;
        const { multiple } = candidate;
        solution = multiple && !refiner ? { ...next, multiple: () => multiple } : next;
        return true;
      };
      const search: AngleSearch = {
        problem,
        tolerance,
        accept,
        sineTolerance: tolerance,
        onAngle: (angle) => angles.push(angle),
      };
      if (highestDegree(problem) > 0) context.run(degree, search);
      return { ...solution, angles };
    },
  }),
);

/** The default method of `lcm`. Naming a stage asks for the principal angles, also without a tolerance. */
export const lcmPipeline: Pipeline<"gcd", GcdTask, GcdSolution, LcmStages> = /* @__PURE__ */ route(
  {
    id: "auto-lcm",
    stage: gcdStage,
    summary: "The LCM from the exact or the rounded GCD, or with a tolerance by principal angles.",
  },
  [
    { when: "the inputs are exact", test: isExactTask, use: exactGcd, shortcut: true },
    {
      when: "no tolerance is given",
      test: ({ given }) => given !== undefined,
      use: () => roundedGcd(),
      shortcut: true,
    },
    { when: "otherwise", use: angleLcm },
  ],
);
