// The default method of `gcd`: a route to the divisor, and then the bound, if one is asked for.
import { pipeline, route, type Context, type Pipeline } from "@rootsmith/strategy";
import { isFastTask, schurFast } from "./fast/schur-fast.ts";
import { exactGcd } from "./given/exact.ts";
import { roundedGcd } from "./given/rounded.ts";
import { withBestCofactors } from "./model/complete.ts";
import { highestDegree, score } from "./model/distance.ts";
import { ZENG } from "./references.ts";
import { denseGcd, refinerFor } from "./search/dense-gcd.ts";
import { searchSlots, type SearchStages } from "./search/stages.ts";
import {
  boundStage,
  gcdStage,
  type Bound,
  type BoundStrategy,
  type GcdProblem,
  type GcdSolution,
  type GcdTask,
} from "./stages.ts";
import { bestRefined } from "./starts/search.ts";

/** The stages of {@link gcdPipeline}. */
export interface GcdStages extends SearchStages {
  /** None by default. */
  readonly bound: BoundStrategy;
}

export const isExactTask = ({ given }: GcdTask): boolean => given?.rounding === 0;

/** Any polynomials have a divisor of degree 0. */
export function boundAtDegree(
  strategy: BoundStrategy,
  problem: GcdProblem,
  degree: number,
  context: Context,
): Bound {
  return degree === 0 ? { estimate: 0, proved: 0 } : context.run(strategy, { problem, degree });
}

/** Adds the bound. Where the relaxation points to a nearer divisor of the same degree, that one is taken. */
function bounded(
  { problem, given }: GcdTask,
  solution: GcdSolution,
  { bound: strategy, start, refine = refinerFor(problem) }: Partial<SearchStages> & Pick<GcdStages, "bound">,
  context: Context,
): GcdSolution {
  const bound = boundAtDegree(strategy, problem, solution.divisor.degree, context);
  const divisors = (start ?? given) ? [] : (bound.divisors ?? []);
  const starts = divisors.map((divisor) => withBestCofactors(problem, divisor, context));
  return {
    ...solution,
    ...bestRefined(problem, starts, refine, context, score(problem, solution)).factors,
    bound,
  };
}

const AUTO = {
  id: "auto",
  stage: gcdStage,
  summary: "Exact for exact inputs; else a Sylvester sweep and Gauss-Newton, in O(n²) for most large ones.",
  reference: ZENG,
};

/** {@link gcdPipeline} without a bound. */
export const divisorRoute: Pipeline<"gcd", GcdTask, GcdSolution, SearchStages> = /* @__PURE__ */ route(AUTO, [
  { when: "the inputs are exact", test: isExactTask, use: exactGcd, shortcut: true },
  { when: "no tolerance or degree is given", test: ({ given }) => given !== undefined, use: roundedGcd },
  {
    when: "the degree in one variable is above 64",
    test: isFastTask,
    use: schurFast,
    shortcut: true,
    orNext: () => true,
  },
  { when: "otherwise", use: denseGcd },
]);

/**
 * The method `auto`, with any stages swapped. It imports no semidefinite solver. Other packages run it in
 * their own context, on a {@link GcdTask}.
 *
 * @example
 * gcd(["x^3 - 1", "x^2 - 1"], { tolerance: 1e-8, method: gcdPipeline({ start: bezoutCofactor(), refine: stln() }) });
 */
export const gcdPipeline: Pipeline<"gcd", GcdTask, GcdSolution, GcdStages> = /* @__PURE__ */ pipeline(
  AUTO,
  /* @__PURE__ */ Object.assign(/* @__PURE__ */ searchSlots(), { bound: boundStage }),
  ({ bound, ...search }: Partial<GcdStages>) => {
    const { run, branches } = divisorRoute(search);
    const { unsuitable } = denseGcd(search);
    // Asked first, so that nothing runs in vain.
    const declines = (task: GcdTask): string | undefined => {
      const { problem, degree = 1 } = task;
      const reason = degree > 0 && highestDegree(problem) > 0 && bound?.unsuitable?.({ problem, degree });
      return (
        unsuitable?.(task) ?? (bound && reason ? `its stage ${bound.id} declines, as ${reason}` : undefined)
      );
    };
    return {
      branches,
      uses: { bound },
      unsuitable: declines,
      run: bound ? (task, context) => bounded(task, run(task, context), { ...search, bound }, context) : run,
    };
  },
);
