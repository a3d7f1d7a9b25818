// The GCD of inputs that were rounded to doubles. Normwise methods propose divisors, and one counts only if it needs
// no more than rounding errors in each coefficient, however small that coefficient is.
import type { Complex } from "@rootsmith/polynomial";
import { pipeline, RootsmithError, type Context, type Pipeline } from "@rootsmith/strategy";
import { isFastTask, schurFast } from "../fast/schur-fast.ts";
import { withBestCofactors } from "../model/complete.ts";
import { factorizationDistance, highestDegree, largestDegree, resolutionOf } from "../model/distance.ts";
import { relativeProblem } from "../model/relative.ts";
import { coprime } from "../model/trivial.ts";
import { finiteRoots, plainRoots, withRoots } from "../polynomials/roots.ts";
import { gaussNewton } from "../refine/gauss-newton.ts";
import { searchSlots, searchStages, type SearchStages } from "../search/stages.ts";
import {
  gcdStage,
  type DegreeCandidate,
  type Factorization,
  type GcdProblem,
  type GcdSolution,
  type GcdTask,
  type Refined,
} from "../stages.ts";
import { bestRefined } from "../starts/search.ts";
import { needsGiven } from "./exact.ts";
import { sharedRoots } from "./shared-roots.ts";

/** Inputs are often products formed in doubles, whose errors grow with the cancellation in them: up to this size. */
const MOST_CANCELLATION = 1e-13;
/** Beyond this degree, ill-conditioned roots take too long. */
const MOST_ROOTS = 2000;
/** How many of the least likely groups of roots are left out in turn. */
const MOST_DROPPED = 4;

/** The highest divisor so far that rounding errors explain, and the highest degree that may still be one. */
class RoundedSearch {
  best: Refined;
  ceiling: number;
  readonly plain: GcdProblem;
  private readonly weighted: GcdProblem;
  private readonly rounding: number;
  private readonly context: Context;

  constructor(weighted: GcdProblem, rounding: number, context: Context) {
    this.weighted = weighted;
    this.plain = { ...weighted, weights: undefined };
    this.rounding = rounding;
    this.context = context;
    this.best = coprime(weighted, context);
    this.ceiling = highestDegree(weighted);
  }

  get settled(): boolean {
    return this.best.divisor.degree >= this.ceiling;
  }

  private keepIfExplained(factors: Refined): boolean {
    const allowed = this.rounding + Math.min(2 * resolutionOf(this.weighted, factors), MOST_CANCELLATION);
    if (factorizationDistance(this.weighted, factors) > allowed) return false;
    this.best = factors;
    return true;
  }

  /** Refines the starts coefficient by coefficient, and keeps the best if rounding explains it. */
  confirm(starts: readonly Factorization[]): boolean {
    const { weighted, context } = this;
    const goal = this.rounding + MOST_CANCELLATION;
    return this.keepIfExplained(
      bestRefined(weighted, starts, gaussNewton(), context, undefined, goal).factors,
    );
  }

  private gramSolution(task: GcdTask): GcdSolution | undefined {
    try {
      return this.context.run(schurFast(), task);
    } catch (error) {
      if (!(error instanceof RootsmithError && error.code === "no-convergence")) throw error;
      this.context.note(error.message);
      return undefined;
    }
  }

  byGramMatrices(tolerance: number): void {
    const { plain: problem, weighted, context } = this;
    if (this.settled || !isFastTask({ problem, tolerance })) return;
    // Well-conditioned roots give the degree at a small part of the cost of a factorization.
    const roots = problem.polynomials.map((p) => plainRoots(p, context));
    if (roots.every((list) => list !== undefined)) {
      const degree = sharedRoots(weighted, roots, 2 * this.rounding + MOST_CANCELLATION, context).flat()
        .length;
      this.ceiling = degree;
      if (degree === 0) return;
      const found = this.gramSolution({ problem, degree });
      if (found && this.keepIfExplained(found)) return;
    }
    const found = this.gramSolution({ problem, tolerance });
    if (!found) return;
    this.ceiling = Math.max(found.divisor.degree, ...(found.unexcludedDegrees ?? []));
    this.keepIfExplained(found);
  }

  byRoots(): void {
    const { weighted, context } = this;
    if (this.settled || weighted.variables > 1 || largestDegree(weighted) > MOST_ROOTS) return;
    const roots = weighted.polynomials.map((p) => finiteRoots(p, context));
    const groups = sharedRoots(weighted, roots, 2 * this.rounding, context);
    this.ceiling = Math.min(this.ceiling, groups.flat().length);
    const explains = (shared: Complex[]): boolean =>
      this.confirm([withBestCofactors(weighted, withRoots(shared, weighted.field), context)]);
    for (let dropped = 0; dropped <= MOST_DROPPED && dropped < groups.length; dropped++) {
      if (explains(groups.slice(0, groups.length - dropped).flat())) return;
    }
  }

  byStages({ degree, start, refine }: ReturnType<typeof searchStages>, tolerance: number): void {
    const { plain: problem, context } = this;
    const accept = (candidate: DegreeCandidate): boolean => {
      if (candidate.degree > this.ceiling) return false;
      if (candidate.degree <= this.best.divisor.degree) return true;
      const starts = context.run(start, { ...candidate, problem });
      return (
        starts.length > 0 &&
        this.confirm(refine ? [bestRefined(problem, starts, refine, context).factors] : starts)
      );
    };
    if (!this.settled) context.run(degree, { problem, tolerance, accept });
  }
}

/**
 * The highest common divisor that rounding errors in the coefficients explain. Without stages, `schur-fast` and the
 * roots of the inputs usually settle it before the sweep over the degrees.
 */
export const roundedGcd: Pipeline<"gcd", GcdTask, GcdSolution, SearchStages> = /* @__PURE__ */ pipeline(
  {
    id: "rounded-gcd",
    stage: gcdStage,
    summary: "The highest common divisor that rounding errors explain, judged coefficient by coefficient.",
  },
  /* @__PURE__ */ searchSlots(),
  (chosen: Partial<SearchStages>) => {
    const stages = searchStages(chosen);
    const run = (task: GcdTask, context: Context): GcdSolution => {
      const { variables, polynomials } = task.problem;
      const { tolerance = 0, given } = task;
      const { problem, restore } = relativeProblem(variables, polynomials);
      const search = new RoundedSearch(problem, given?.rounding ?? 0, context);
      if (Object.keys(chosen).length === 0) {
        search.byGramMatrices(tolerance);
        search.byRoots();
      }
      search.byStages(stages, tolerance);
      const { best } = search;
      const factors = restore(best);
      if (factors.divisor.degree === 0) return { ...coprime(task.problem, context), relativeChange: 0 };
      const { steps, converged } = best;
      return { ...factors, steps, converged, relativeChange: factorizationDistance(problem, best) };
    };
    return { run, unsuitable: needsGiven, uses: { ...stages, refine: stages.refine ?? gaussNewton() } };
  },
);
