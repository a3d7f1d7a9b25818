// The choice between the shortcuts, the quadratic stages and the near-linear ones.
import { preset, route, type Branch, type Chosen } from "@rootsmith/strategy";
import { rootsStage, type RootProblem, type RootSet } from "../result.ts";
import { fewTerms, hasFewTerms } from "../shortcuts/few-terms.ts";
import { isInPower, powerRoots } from "../shortcuts/power.ts";
import { isBeyondDoubles, ringByRing } from "../shortcuts/ring-by-ring.ts";
import type { RootStages } from "./doubles.ts";
import { NEAR_LINEAR_DEGREE, nearLinearStages } from "./in-doubles.ts";
import { rootsPipeline, type RootsPipeline } from "./roots-pipeline.ts";

/** The branches for polynomials whose shape saves most of the work. Each hands over to the next if it proves nothing. */
export function shortcutBranches(): Branch<RootProblem, RootSet>[] {
  const shapes = [
    { when: "few terms matter in the range", takes: hasFewTerms, use: fewTerms },
    { when: "the polynomial is one in a power of x", takes: isInPower, use: powerRoots },
    { when: "the coefficients span more than doubles hold", takes: isBeyondDoubles, use: ringByRing },
  ];
  return shapes.map(({ when, takes, use }) => ({
    when,
    test: takes,
    use,
    shortcut: true,
    orNext: () => true,
  }));
}

/** The branch that runs a pipeline with the near-linear stages, for the problems of high degree. */
export function highDegreeBranch<Stages extends RootStages>(
  base: RootsPipeline<Stages>,
  kind: string,
): Branch<RootProblem, RootSet> {
  return {
    when: `${kind}, and the degree is ${NEAR_LINEAR_DEGREE} or more`,
    test: (problem) => problem.polynomial.degree >= NEAR_LINEAR_DEGREE,
    use: preset(base, () => nearLinearStages() as Chosen<Stages>),
  };
}

function exactBranches(): Branch<RootProblem, RootSet>[] {
  return [
    ...shortcutBranches(),
    highDegreeBranch(rootsPipeline, "the coefficients stand as they are"),
    { when: "the degree is lower", use: rootsPipeline },
  ];
}

/** `rootsPipeline`, after the shortcuts that the polynomial allows, and with the near-linear stages at high degree. */
export const rootsByDegree: RootsPipeline<RootStages> = /* @__PURE__ */ route(
  {
    id: "roots-by-degree",
    stage: rootsStage,
    untraced: true,
    summary: "Every root of the polynomial as it stands, by the method that suits its shape and degree.",
  },
  /* @__PURE__ */ exactBranches(),
);
