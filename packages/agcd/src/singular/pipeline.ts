import { pipeline, type Pipeline, type Stage, type StrategyOf } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import { coefficientCount, type Scored } from "../model/distance.ts";
import { refinedShape } from "../model/shapes.ts";
import { KALTOFEN } from "../references.ts";
import { gaussNewton } from "../refine/gauss-newton.ts";
import type { SearchStages } from "../search/stages.ts";
import {
  matrixStage,
  refineStage,
  startStage,
  type DegreeProblem,
  type Refined,
  type StartStrategy,
} from "../stages.ts";
import { nullVectorStart } from "../starts/from-matrix.ts";
import { randomStarts } from "../starts/random.ts";
import { rootBeamStarts } from "../starts/root-beam.ts";
import { bestRefined } from "../starts/search.ts";
import { stlnConstrained } from "../stln/least-squares.ts";
import { stlnLagrangeStart } from "../stln/starts.ts";
import { rootScanStart } from "./root-scan.ts";

/** Finds the nearest polynomials with a repeated factor. The problem's `multiplicity` is set. */
export const singularStage: Stage<"singular", DegreeProblem, Refined> = {
  family: "gcd",
  name: "singular",
  shape: ({ problem, degree }) => refinedShape(problem, degree),
};

/** A whole method for `nearestSingular`. */
export type SingularStrategy = StrategyOf<typeof singularStage>;

/** The stages of {@link singularPipeline}. */
export type SingularStages = Pick<SearchStages, "matrix" | "start" | "refine">;

/** The most coefficients, those of the derivatives included, for which the default runs STLN and a wide search. */
const SMALL = 150;

/**
 * The method `nearest-singular`: STLN from its Lagrange start on the Sylvester matrix of the derivatives, then
 * Gauss-Newton from that answer and from further starts. For a real root without constraints, a scan finds the start. A stage that is set is the only one of its kind to run.
 */
export const singularPipeline: Pipeline<"singular", DegreeProblem, Refined, SingularStages> =
  /* @__PURE__ */ pipeline(
    {
      id: "nearest-singular",
      stage: singularStage,
      summary:
        "The nearest polynomials with a repeated factor: a scan of the real roots, or STLN and further starts.",
      reference: KALTOFEN,
    },
    { matrix: matrixStage, start: startStage, refine: refineStage },
    (stages: Partial<SingularStages>) => {
      const { matrix } = stages;
      if (matrix && stages.start) throw invalid("The stage matrix has no use when start is set. Drop one.");
      const { refine = gaussNewton(), start = matrix && nullVectorStart({ matrix }) } = stages;
      const [scan, lagrange, stln] = [
        rootScanStart(),
        stlnLagrangeStart(),
        stlnConstrained({ maxSteps: 30 }),
      ];
      return {
        uses: {
          matrix,
          start: start ?? [scan, lagrange, rootBeamStarts(), randomStarts()],
          refine: stages.refine ?? [stln, refine],
        },
        run(input, context) {
          const { problem } = input;
          const from = (starts: StartStrategy, best?: Scored<Refined>): Scored<Refined> =>
            bestRefined(problem, context.run(starts, input), refine, context, best);
          if (start) return from(start).factors;
          if (!stages.refine && !scan.unsuitable?.(input)) return from(scan).factors;
          const small = coefficientCount(problem) * (problem.multiplicity ?? 1) <= SMALL;
          const further =
            problem.variables === 1
              ? rootBeamStarts(small ? {} : { width: 2 })
              : randomStarts(small ? {} : { count: 2 });
          if (!small && problem.variables === 1) return from(further).factors;
          const first = context.run(lagrange, input);
          if (first.length === 0) return from(further).factors;
          const starts = stages.refine ? first : [bestRefined(problem, first, stln, context).factors];
          return from(further, bestRefined(problem, starts, refine, context)).factors;
        },
      };
    },
  );
