// The default method: degree → start → refine → bound, with further starts and the O(n²) path.
import type { Context } from "@rootsmith/strategy";
import { checkStages, invalid } from "@rootsmith/strategy/internal";
import { fastAttempt, fastPathDeclines } from "./fast/schur-fast.ts";
import { withBestCofactors } from "./model/complete.ts";
import {
  coefficientCount,
  euclideanFactor,
  highestDegree,
  largestDegree,
  resolutionOf,
  score,
  sizeOf,
  type Scored,
} from "./model/distance.ts";
import { stack } from "./algebra/dense.ts";
import { coprime } from "./model/trivial.ts";
import { ZENG } from "./references.ts";
import { gaussNewton } from "./refine/gauss-newton.ts";
import {
  gcdStage,
  type Bound,
  type BoundStrategy,
  type DegreeCandidate,
  type DegreeStrategy,
  type GcdProblem,
  type GcdSolution,
  type GcdStrategy,
  type GcdTask,
  type MatrixStrategy,
  type RefineStrategy,
  type Refined,
  type StartStrategy,
} from "./stages.ts";
import { nullVectorStart, singularValueDegree } from "./starts/from-matrix.ts";
import { randomStarts } from "./starts/random.ts";
import { rootBeamStarts } from "./starts/root-beam.ts";
import { bestRefined, isIsolated } from "./starts/search.ts";
import { stlnLp } from "./stln/linear-program.ts";
import { sylvesterStart, sylvesterSweep } from "./sylvester/sweep.ts";

/** The stages of {@link gcdPipeline}. */
export interface GcdStages {
  /** Gives the degree by its singular values and the start by its null vector, unless those stages are set. */
  readonly matrix: MatrixStrategy;
  /** Default `sylvesterSweep()`. It runs only when a tolerance is given. */
  readonly degree: DegreeStrategy;
  /** By default `sylvesterStart()`, and further starts where its minimum may not be the only one. */
  readonly start: StartStrategy;
  /** Default `gaussNewton()`, or `stlnLp()` for the 1- and ∞-norms. */
  readonly refine: RefineStrategy;
  /** None by default. */
  readonly bound: BoundStrategy;
}

export const GCD_SLOTS = ["matrix", "degree", "start", "refine", "bound"] as const;

/** The default refiner: only linear programs serve the other norms. */
const refinerFor = (problem: GcdProblem): RefineStrategy =>
  (problem.norm ?? 2) === 2 ? gaussNewton() : stlnLp();

/** Inputs above this degree try the O(n²) path first. */
const FAST_FROM = 100;
/** The most coefficients, over all inputs, for all the further starts, for one, and for any within a sweep of degrees. */
const MANY_STARTS = 104;
const ONE_MORE_START = 404;
const STARTS_IN_SWEEP = 44;

/** A relative distance beyond which small problems also get random starts. */
const DISTANT = 0.05;
const LOCAL_ONLY = "The problem may have several local minima, and is too large to search for the best.";

/** Any polynomials have a divisor of degree 0. */
export function boundAtDegree(
  strategy: BoundStrategy,
  problem: GcdProblem,
  degree: number,
  context: Context,
): Bound {
  return degree === 0 ? { estimate: 0, proved: 0 } : context.run(strategy, { problem, degree });
}

class Run {
  readonly warnings = new Set<string>();
  private readonly stages: Partial<GcdStages>;
  private readonly refine: RefineStrategy;
  private readonly start: StartStrategy;
  private readonly problem: GcdProblem;
  private readonly context: Context;

  constructor(stages: Partial<GcdStages>, problem: GcdProblem, context: Context) {
    this.stages = stages;
    this.problem = problem;
    this.context = context;
    this.refine = stages.refine ?? refinerFor(problem);
    this.start = stages.start ?? (stages.matrix ? nullVectorStart(stages.matrix) : sylvesterStart());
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

  withinTolerance(tolerance: number): GcdSolution {
    const { problem, context, stages } = this;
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
    const search = stages.degree ?? (stages.matrix ? singularValueDegree(stages.matrix) : sylvesterSweep());
    context.run(search, { problem, tolerance: tolerance / euclideanFactor(problem), accept });
    return { ...(accepted.at(0) ?? coprime(problem, context)), unexcludedDegrees };
  }

  /** Adds the bound. Where the relaxation points to a nearer divisor of the same degree, that one is taken. */
  bounded(solution: GcdSolution, strategy: BoundStrategy): GcdSolution {
    const { problem, context } = this;
    const bound = boundAtDegree(strategy, problem, solution.divisor.degree, context);
    const starts = this.stages.start
      ? []
      : (bound.divisors ?? []).map((divisor) => withBestCofactors(problem, divisor, context));
    return {
      ...solution,
      ...bestRefined(problem, starts, this.refine, context, score(problem, solution)).factors,
      bound,
    };
  }
}

/** Why a chosen stage would decline the task, so that nothing runs in vain. */
function declined(stages: Partial<GcdStages>, { problem, degree, tolerance }: GcdTask): string | undefined {
  if (degree === 0 || highestDegree(problem) === 0) return undefined;
  const { matrix, start, refine = refinerFor(problem), bound } = stages;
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
    [bound, bound?.unsuitable?.(input)],
  ] as const;
  const [strategy, reason] = reasons.find(([, why]) => why !== undefined) ?? [];
  return strategy && `its stage ${strategy.id} declines, as ${reason ?? ""}`;
}

/**
 * The method `auto`, with any stages swapped. It imports no semidefinite solver. Other packages run it in
 * their own context, on a {@link GcdTask}.
 *
 * @example
 * gcd([p, q], { tolerance: 1e-8, method: gcdPipeline({ start: bezoutCofactor(), refine: stln() }) });
 */
export function gcdPipeline(stages: Partial<GcdStages> = {}): GcdStrategy {
  checkStages("gcdPipeline", GCD_SLOTS, stages);
  if (stages.matrix && stages.degree && stages.start) {
    throw invalid("The stage matrix has no use when degree and start are both set. Drop one.");
  }
  const untouched = !(stages.matrix ?? stages.degree ?? stages.start ?? stages.refine);
  return {
    id: "auto",
    stage: gcdStage,
    summary:
      "Sylvester sweep, damped Gauss-Newton and further starts; O(n²) for most large inputs in one variable.",
    reference: ZENG,
    unsuitable: (task) => declined(stages, task),
    run(task, context) {
      const run = new Run(stages, task.problem, context);
      const tryFast =
        untouched && largestDegree(task.problem) > FAST_FROM && fastPathDeclines(task) === undefined;
      const fast = tryFast ? context.run(fastAttempt(), task) : undefined;
      const found =
        fast ??
        (task.tolerance === undefined ? run.atDegree(task.degree) : run.withinTolerance(task.tolerance));
      return { ...(stages.bound ? run.bounded(found, stages.bound) : found), warnings: [...run.warnings] };
    },
  };
}
