// The choice between the quadratic stages and the near-linear ones.
import { preset, route, type Branch, type Chosen } from "@rootsmith/strategy";
import { nearLinearAberth } from "../large/near-linear.ts";
import { taylorDiscs } from "../large/taylor-discs.ts";
import { rootsStage, type RootProblem, type RootSet } from "../result.ts";
import type { RootStages } from "./doubles.ts";
import { rootsPipeline, type RootsPipeline } from "./roots-pipeline.ts";

/** From this degree on, the near-linear stages beat the quadratic ones. */
const NEAR_LINEAR_DEGREE = 2000;

/** Whether the near-linear stages suit this problem. */
export function isHighDegree({ polynomial }: RootProblem): boolean {
  return polynomial.degree >= NEAR_LINEAR_DEGREE;
}

/** The branch that runs a pipeline with the near-linear stages, for the problems of high degree that pass `test`. */
export function highDegreeBranch<Stages extends RootStages>(
  base: RootsPipeline<Stages>,
  kind: string,
  test: (problem: RootProblem) => boolean,
): Branch<RootProblem, RootSet> {
  return {
    when: `${kind}, and the degree is ${NEAR_LINEAR_DEGREE} or more`,
    test: (problem) => isHighDegree(problem) && test(problem),
    use: preset(base, () => ({ iterate: nearLinearAberth(), certify: taylorDiscs() }) as Chosen<Stages>),
  };
}

/** `rootsPipeline`, with the near-linear stages at high degree. */
export const rootsByDegree: RootsPipeline<RootStages> = /* @__PURE__ */ route(
  {
    id: "roots-by-degree",
    stage: rootsStage,
    untraced: true,
    summary: "Every root of the polynomial as it stands, by the stages that suit its degree.",
  },
  [
    /* @__PURE__ */ highDegreeBranch(rootsPipeline, "the coefficients stand as they are", () => true),
    { when: "the degree is lower", use: rootsPipeline },
  ],
);
