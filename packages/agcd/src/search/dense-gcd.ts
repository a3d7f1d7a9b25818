// The method for any problem: degree → start → refine, with further starts where one may not be enough.
import { pipeline, type Context, type Pipeline } from "@rootsmith/strategy";
import { withBestCofactors } from "../model/complete.ts";
import {
  coefficientCount,
  euclideanFactor,
  highestDegree,
  resolutionOf,
  sizeOf,
  type Scored,
} from "../model/distance.ts";
import { coprime } from "../model/trivial.ts";
import { stack } from "../polynomials/dense.ts";
import { ZENG } from "../references.ts";
import { gaussNewton } from "../refine/gauss-newton.ts";
import {
  gcdStage,
  type DegreeCandidate,
  type DegreeStrategy,
  type GcdProblem,
  type GcdSolution,
  type GcdTask,
  type RefineStrategy,
  type Refined,
  type StartStrategy,
} from "../stages.ts";
import { randomStarts } from "../starts/random.ts";
import { rootBeamStarts } from "../starts/root-beam.ts";
import { bestRefined, isIsolated } from "../starts/search.ts";
import { stlnLp } from "../stln/linear-program.ts";
import { searchSlots, searchStages, type SearchStages } from "./stages.ts";

/** The default refiner: only linear programs serve the other norms. */
export const refinerFor = (problem: GcdProblem): RefineStrategy =>
  (problem.norm ?? 2) === 2 ? gaussNewton() : stlnLp();

/** The most coefficients, over all inputs, for all the further starts, for one, and for any within a sweep of degrees. */
const MANY_STARTS = 104;
const ONE_MORE_START = 404;
const STARTS_IN_SWEEP = 44;

/** A relative distance beyond which small problems also get random starts. */
const DISTANT = 0.05;
const LOCAL_ONLY = "The problem may have several local minima, and is too large to search for the best.";

class DivisorSearch {
  readonly warnings = new Set<string>();
  private readonly stages: Partial<SearchStages>;
  private readonly refine: RefineStrategy;
  private readonly start: StartStrategy;
  private readonly problem: GcdProblem;
  private readonly context: Context;

  constructor(stages: Partial<SearchStages>, problem: GcdProblem, context: Context) {
    this.stages = stages;
    this.problem = problem;
    this.context = context;
    this.refine = stages.refine ?? refinerFor(problem);
    this.start = searchStages(stages).start;
  }

  private from(
    start: StartStrategy,
    candidate: DegreeCandidate,
    best?: Scored<Refined>,
    goal?: number,
  ): Scored<Refined> {
    const { problem, context } = this;
    return bestRefined(
      problem,
      context.run(start, { ...candidate, problem }),
      this.refine,
      context,
      best,
      goal,
    );
  }

  private furtherStarts(): StartStrategy {
    const few = coefficientCount(this.problem) > MANY_STARTS;
    return this.problem.variables === 1
      ? rootBeamStarts(few ? { width: 1 } : {})
      : randomStarts(few ? { count: 1 } : {});
  }

  /** Whether the first start's minimum leaves room for a better one. */
  private isDoubtful(best: Scored<Refined>): boolean {
    if (this.stages.start) return false;
    if (best.violation > 0) return true;
    return (
      best.distance > resolutionOf(this.problem, best.factors) &&
      !isIsolated(this.problem, best, this.context)
    );
  }

  atDegree(degree: number): Refined {
    const { problem, context } = this;
    if (degree === 0) return coprime(problem, context);
    if (problem.polynomials.length === 1) {
      const [divisor] = problem.polynomials;
      if (degree < divisor.degree)
        return this.from(this.stages.start ?? this.furtherStarts(), { degree }).factors;
      return { ...withBestCofactors(problem, divisor, context), steps: 0, converged: true };
    }
    const best = this.from(this.start, { degree });
    if (!this.isDoubtful(best)) return best.factors;
    if (coefficientCount(problem) <= ONE_MORE_START) {
      const better = this.from(this.furtherStarts(), { degree }, best);
      // Far from the inputs, their roots say little about the divisor's.
      const distant =
        problem.variables === 1 &&
        degree > 1 &&
        better.distance > DISTANT * sizeOf(problem, stack(problem.polynomials));
      return (
        distant && coefficientCount(problem) <= STARTS_IN_SWEEP
          ? this.from(randomStarts(), { degree }, better)
          : better
      ).factors;
    }
    this.warnings.add(LOCAL_ONLY);
    return best.factors;
  }

  withinTolerance(search: DegreeStrategy, tolerance: number): GcdSolution {
    const { problem, context } = this;
    if (problem.polynomials.length === 1 || highestDegree(problem) === 0)
      return this.atDegree(highestDegree(problem));
    const unexcludedDegrees: number[] = [];
    const accepted: Refined[] = [];
    const fits = ({ distance, violation }: Scored): boolean => violation === 0 && distance <= tolerance;
    const accept = (candidate: DegreeCandidate): boolean => {
      const small = coefficientCount(problem) <= STARTS_IN_SWEEP;
      let best = this.from(this.start, candidate, undefined, small ? undefined : tolerance);
      if (!fits(best) && small && this.isDoubtful(best)) {
        best = this.from(this.furtherStarts(), candidate, best);
      }
      if (fits(best)) accepted.push(best.factors);
      else unexcludedDegrees.push(candidate.degree);
      if (!fits(best) && best.distance <= resolutionOf(problem, best.factors)) {
        this.warnings.add(
          `A divisor of degree ${candidate.degree} misses the tolerance by rounding errors alone. Raise the tolerance.`,
        );
      }
      return fits(best);
    };
    context.run(search, { problem, tolerance: tolerance / euclideanFactor(problem), accept });
    return { ...(accepted.at(0) ?? coprime(problem, context)), unexcludedDegrees };
  }
}

/** Why a chosen stage would decline the task, so that nothing runs in vain. */
function declined(
  stages: Partial<SearchStages>,
  { problem, degree, tolerance }: GcdTask,
): string | undefined {
  if (degree === 0 || highestDegree(problem) === 0) return undefined;
  const { matrix, start, refine = refinerFor(problem) } = stages;
  const input = { problem, degree: degree ?? 1 };
  const blank = { ...problem.polynomials[0], degree: input.degree };
  const reasons = [
    [matrix, matrix?.unsuitable?.(input)],
    [
      stages.degree,
      tolerance === undefined
        ? undefined
        : stages.degree?.unsuitable?.({ problem, tolerance, accept: () => false }),
    ],
    [start, start?.unsuitable?.(input)],
    [refine, refine.unsuitable?.({ problem, start: { divisor: blank, cofactors: [] } })],
  ] as const;
  const [strategy, reason] = reasons.find(([, why]) => why !== undefined) ?? [];
  return strategy && `its stage ${strategy.id} declines, as ${reason ?? ""}`;
}

/** The search on dense matrices, in O(n³), for a tolerance or a degree. */
export const denseGcd: Pipeline<"gcd", GcdTask, GcdSolution, SearchStages> = /* @__PURE__ */ pipeline(
  {
    id: "dense-gcd",
    stage: gcdStage,
    summary: "A Sylvester sweep, damped Gauss-Newton and further starts, on dense matrices.",
    reference: ZENG,
  },
  /* @__PURE__ */ searchSlots(),
  (chosen: Partial<SearchStages>) => {
    const stages = searchStages(chosen);
    return {
      uses: {
        ...stages,
        start: chosen.start ?? [stages.start, rootBeamStarts(), randomStarts()],
        refine: chosen.refine ?? [gaussNewton(), stlnLp()],
      },
      unsuitable: (task) => declined(chosen, task),
      run({ problem, degree, tolerance }, context) {
        const search = new DivisorSearch(chosen, problem, context);
        const found =
          tolerance === undefined
            ? search.atDegree(degree)
            : search.withinTolerance(stages.degree, tolerance);
        return { ...found, warnings: [...search.warnings] };
      },
    };
  },
);
