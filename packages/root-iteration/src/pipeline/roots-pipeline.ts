import type { CheckedPolynomial } from "@rootsmith/polynomial";
import { pipeline, type Context, type Pipeline } from "@rootsmith/strategy";
import { centerExponents, scaleStage, startsStage, tropicalStarts } from "@rootsmith/tropical-init";
import { newtonDiscs } from "../certify/newton-discs.ts";
import { aberthDd } from "../iterate/aberth-dd.ts";
import { aberth } from "../iterate/aberth.ts";
import { Evaluator, withEvaluators } from "../precise/evaluator.ts";
import { secularAberth } from "../precise/isolate.ts";
import { squareFree } from "../precise/reduce.ts";
import { isolateStage, reduceStage, sharpenStage, type Reduction } from "../precise/stages.ts";
import { rootsStage, type Root, type RootProblem, type RootSet } from "../result.ts";
import { certifyStage, iterateStage, refineStage } from "../stages.ts";
import { rootsOfDiscs } from "./double-roots.ts";
import {
  firstPass,
  rejectedOf,
  secondPass,
  type FirstPass,
  type RootStages,
  type SolverStages,
} from "./doubles.ts";
import { encloseExactly } from "./exact.ts";
import { newtonDoubling } from "./precise-roots.ts";
import { looksRepeated, reducesFirst, rootsOfFactors } from "./factors.ts";
import { realRootsIn } from "./range.ts";
import { backwardErrorOf, completeRootSet, provedRootSet, sorted, withoutZeroRoots } from "./root-set.ts";
import { smallRoots } from "./small.ts";

/** For exact input, and for all from this degree on: with many points rejected, a look for repeated factors costs less than refining them in vain. */
const EARLY_REDUCTION_DEGREE = 100;

/** A solve that has come as far as its first certificate. @internal */
export interface PartialSolve {
  /** The polynomial without its roots at 0. */
  readonly rest: CheckedPolynomial;
  /** Absent if `rest` is a constant, or beyond the range of doubles. */
  readonly first: FirstPass | undefined;
  readonly stages: SolverStages;
  /** The square-free factors of `rest`, if they are known already. */
  readonly reduction?: Reduction | undefined;
}

/** The solve with its rejected points refined at once, if that is cheap: at low degree, and with half the roots proved. */
export function withFewRefined(partial: PartialSolve, context: Context): PartialSolve {
  const { first, rest, stages } = partial;
  const cheap =
    first &&
    !first.complete &&
    rest.degree < EARLY_REDUCTION_DEGREE &&
    2 * rejectedOf(first.discs).length <= rest.degree;
  return cheap ? { ...partial, first: secondPass(first, stages, context) } : partial;
}

function nonzeroRoots(
  { rest: p, first, stages, reduction: known }: PartialSolve,
  { digits, range }: RootProblem,
  context: Context,
): Root[] {
  const rejected =
    first && (p.degree >= EARLY_REDUCTION_DEGREE || p.looks === "exact") ? rejectedOf(first.discs).length : 0;
  const reduction =
    known ??
    (16 * rejected > p.degree
      ? context.run(stages.reduce, { polynomial: p.exact(), onlyReal: range !== undefined })
      : undefined);
  const ofFactors =
    reduction && digits === undefined ? rootsOfFactors(p, reduction, range, stages, context) : undefined;
  if (ofFactors) return ofFactors;
  const repeated = reduction?.factors.some(({ multiplicity }) => multiplicity > 1);
  const solved = repeated ? first : secondPass(first, stages, context);
  if (solved?.complete && digits === undefined && (p.real || !range)) {
    const all = rootsOfDiscs(solved.discs, solved.variableExponent);
    const wanted = all && (range ? realRootsIn(all, true, range) : { roots: all, sure: true });
    if (wanted?.sure) return sorted(wanted.roots);
  }
  return withEvaluators(() => {
    const whole = new Evaluator(p.exact(), context);
    const enclosed = encloseExactly(whole, solved, { digits, range }, reduction, stages, context);
    return context.run(stages.sharpen, { whole, enclosed, solved, digits, range });
  });
}

/** The remaining rungs of the ladder: the roots of the polynomial as it stands. @internal */
export function finishSolve(partial: PartialSolve, problem: RootProblem, context: Context): RootSet {
  const { degree } = partial.rest;
  const roots = degree > 0 ? nonzeroRoots(partial, problem, context) : [];
  const backwardError = backwardErrorOf(roots, degree);
  return completeRootSet({ roots, certificate: "given", backwardError }, partial, problem);
}

/** The first rung of the ladder, for a pipeline that looks at its outcome before {@link finishSolve}. @internal */
export interface StagedSolver {
  readonly stages: RootStages;
  /** If the degree is low and the stages are the defaults: the whole answer, or the first rung if `noise` does not keep the roots apart. */
  solveSmall(problem: RootProblem, context: Context, noise: number): RootSet | PartialSolve | undefined;
  begin(problem: RootProblem, context: Context): PartialSolve;
}

/** The solver with these stages, and the defaults for the others. */
export function stagedSolver(chosen: Partial<RootStages>): StagedSolver {
  const own: RootStages = {
    scale: chosen.scale ?? centerExponents(),
    starts: chosen.starts ?? tropicalStarts(),
    iterate: chosen.iterate ?? aberth(),
    refine: chosen.refine ?? aberthDd(),
    certify: chosen.certify ?? newtonDiscs(),
    reduce: chosen.reduce ?? squareFree(),
    isolate: chosen.isolate ?? secularAberth(),
    sharpen: chosen.sharpen ?? newtonDoubling(),
  };
  const fused = !(chosen.scale ?? chosen.starts ?? chosen.iterate ?? chosen.certify);
  const fusedRefinement = !(chosen.refine ?? chosen.reduce ?? chosen.isolate ?? chosen.sharpen);
  const proving = { ...own, fused, fusedRefinement };
  const uncompensated = { ...proving, certify: chosen.certify ?? newtonDiscs({ compensated: false }) };
  return {
    stages: own,
    solveSmall(problem, context, noise) {
      const { polynomial, start, digits, range } = problem;
      if (!fused || start || digits !== undefined || (range && !polynomial.real)) return undefined;
      const rest = withoutZeroRoots(polynomial);
      const small =
        noise === 0 && looksRepeated(rest) ? undefined : smallRoots(rest, proving, noise, context);
      return Array.isArray(small)
        ? provedRootSet(small, rest.degree, problem)
        : small && { rest, stages: proving, first: small };
    },
    begin({ polynomial, start, certify, range, uncertainty }, context) {
      const stages = certify ? proving : uncompensated;
      const rest = withoutZeroRoots(polynomial);
      // A caller's own stage is to run on the polynomial as given.
      const early = fused && !start && uncertainty === undefined && reducesFirst(rest);
      const reduction = early
        ? context.run(stages.reduce, { polynomial: rest.exact(), onlyReal: range !== undefined })
        : undefined;
      const whole = rest.degree > 0 && (!reduction || reduction.factors.at(0)?.factor.degree === rest.degree);
      return { rest, stages, reduction, first: whole ? firstPass(rest, start, stages, context) : undefined };
    },
  };
}

/** A pipeline whose strategies are whole methods of `roots`. */
export type RootsPipeline<Stages> = Pipeline<"roots", RootProblem, RootSet, Stages>;

/**
 * The default method for a polynomial as it stands. Doubles come first; what the certificate rejects goes
 * on to double-double, and what it rejects again to exact square-free factors and rising precision.
 */
export const rootsPipeline: RootsPipeline<RootStages> = /* @__PURE__ */ pipeline(
  {
    id: "precision-ladder",
    stage: rootsStage,
    summary: "Every root of the polynomial as it stands, each at the least precision that proves it.",
    reference: "Bini and Robol, 2014, Solving secular and polynomial equations: a multiprecision algorithm",
    unsuitable: ({ uncertainty, multiplicities }) =>
      multiplicities || (uncertainty !== undefined && uncertainty !== "rounded")
        ? "it takes the coefficients as they stand, with no tolerance or multiplicities. Use auto-roots."
        : undefined,
  },
  {
    scale: scaleStage,
    starts: startsStage,
    iterate: iterateStage,
    certify: certifyStage,
    refine: refineStage,
    reduce: reduceStage,
    isolate: isolateStage,
    sharpen: sharpenStage,
  },
  (chosen: Partial<RootStages>) => {
    const solver = stagedSolver(chosen);
    return {
      uses: { ...solver.stages },
      run(problem, context) {
        const partial = solver.solveSmall(problem, context, 0) ?? solver.begin(problem, context);
        return "roots" in partial ? partial : finishSolve(partial, problem, context);
      },
    };
  },
);
