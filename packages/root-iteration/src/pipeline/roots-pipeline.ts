import { byParts } from "@rootsmith/core-linalg/internal";
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import { splitZeroRoots, type CheckedPolynomial } from "@rootsmith/polynomial";
import { pipeline, type Context, type Pipeline } from "@rootsmith/strategy";
import { centerExponents, scaleStage, startsStage, tropicalStarts } from "@rootsmith/tropical-init";
import { newtonDiscs } from "../certify/newton-discs.ts";
import { aberthDd } from "../iterate/aberth-dd.ts";
import { aberth } from "../iterate/aberth.ts";
import { Evaluator, withEvaluators } from "../precise/evaluator.ts";
import { secularAberth } from "../precise/isolate.ts";
import { squareFree } from "../precise/reduce.ts";
import { isolateStage, reduceStage, sharpenStage } from "../precise/stages.ts";
import { rootsStage, type Root, type RootProblem, type RootSet } from "../result.ts";
import { certifyStage, iterateStage, refineStage } from "../stages.ts";
import { rootsOfDiscs } from "./double-roots.ts";
import { firstPass, rejectedOf, secondPass, type FirstPass, type RootStages } from "./doubles.ts";
import { encloseExactly } from "./exact.ts";
import { newtonDoubling } from "./precise-roots.ts";
import { holdsZero, realRootsIn } from "./range.ts";
import { smallRoots } from "./small.ts";

/** From here on, with many points rejected, a look for repeated factors costs less than refining them in vain. */
const EARLY_REDUCTION_DEGREE = 100;

/** p divided by the highest power of x that divides it. */
function withoutZeroRoots(p: CheckedPolynomial): CheckedPolynomial {
  const { re, im } = p.doubles ?? p.exact();
  let count = 0;
  while (!re[count] && !im?.[count]) count++;
  if (count === 0) return p;
  const degree = p.degree - count;
  return {
    degree,
    real: p.real,
    looks: p.looks,
    doubles: p.doubles && { degree, re: p.doubles.re.subarray(count), im: p.doubles.im?.subarray(count) },
    exact: () => ({ ...splitZeroRoots(p.exact()).rest, denominator: p.exact().denominator }),
  };
}

function sorted(roots: Root[]): Root[] {
  for (let i = 1; i < roots.length; i++) if (byParts(roots[i - 1], roots[i]) > 0) return roots.sort(byParts);
  return roots;
}

/** A solve that has come as far as its first certificate. @internal */
export interface PartialSolve {
  /** The polynomial without its roots at 0. */
  readonly rest: CheckedPolynomial;
  /** Absent if `rest` is a constant, or beyond the range of doubles. */
  readonly first: FirstPass | undefined;
  readonly stages: RootStages;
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
  { rest: p, first, stages }: PartialSolve,
  { digits, range }: RootProblem,
  context: Context,
): Root[] {
  const rejected = first && p.degree >= EARLY_REDUCTION_DEGREE ? rejectedOf(first.discs).length : 0;
  const reduction =
    16 * rejected > p.degree
      ? context.run(stages.reduce, { polynomial: p.exact(), onlyReal: range !== undefined })
      : undefined;
  const repeated = reduction?.factors.some(({ multiplicity }) => multiplicity > 1);
  const solved = repeated ? first : secondPass(first, stages, context);
  if (solved?.complete && digits === undefined && (p.real || !range)) {
    const all = rootsOfDiscs(solved.discs, solved.variableExponent);
    const wanted = all && (range ? realRootsIn(all, true, range) : { roots: all, sure: true });
    if (wanted?.sure) return sorted(wanted.roots);
  }
  return withEvaluators(() => {
    const whole = new Evaluator(p.exact(), context);
    const enclosed = encloseExactly(whole, solved, range !== undefined, reduction, stages, context);
    return context.run(stages.sharpen, { whole, enclosed, solved, digits, range });
  });
}

/** To first order a root's backward error is its relative error over its condition; n²·error² bounds the rest. */
function backwardErrorOf(roots: readonly Root[], degree: number): number {
  let largest = 0;
  for (const { re, im, radius = 0, condition = Infinity, decimal } of roots) {
    const error = decimal ? UNIT_ROUNDOFF : radius / Math.max(Math.abs(re), Math.abs(im));
    const estimate = error / condition + degree * degree * error * error;
    if (estimate > largest) largest = estimate;
  }
  return largest;
}

/**
 * Adds the root at 0 to the sorted roots of `rest`, and takes the proof away if none was asked for.
 *
 * @internal
 */
export function completeRootSet(
  found: RootSet,
  { rest }: Pick<PartialSolve, "rest">,
  problem: RootProblem,
): RootSet {
  const { polynomial, range, digits } = problem;
  const { roots } = found;
  if (rest.degree < polynomial.degree && (!range || holdsZero(range))) {
    // Relative changes of the coefficients leave a root at 0 where it is.
    const zero: Root = {
      re: 0,
      im: 0,
      multiplicity: polynomial.degree - rest.degree,
      radius: 0,
      condition: 0,
    };
    if (digits !== undefined) zero.decimal = { re: "0", im: "0", radius: "0" };
    if (found.certificate === "nearby") zero.claim = "cluster";
    const after = roots.findIndex((root) => byParts(zero, root) < 0);
    roots.splice(after < 0 ? roots.length : after, 0, zero);
  }
  return problem.certify ? found : { ...found, roots: roots.map(withoutRadius), certificate: "none" };
}

/** The remaining rungs of the ladder: the roots of the polynomial as it stands. @internal */
export function finishSolve(partial: PartialSolve, problem: RootProblem, context: Context): RootSet {
  const { degree } = partial.rest;
  const roots = degree > 0 ? nonzeroRoots(partial, problem, context) : [];
  const backwardError = backwardErrorOf(roots, degree);
  return completeRootSet({ roots, certificate: "given", backwardError }, partial, problem);
}

/** A root without its proof. @internal */
export function withoutRadius({ re, im, multiplicity, condition, decimal }: Root): Root {
  const root: Root = condition === undefined ? { re, im, multiplicity } : { re, im, multiplicity, condition };
  if (decimal) root.decimal = decimal;
  return root;
}

/** The first rung of the ladder, for a pipeline that looks at its outcome before {@link finishSolve}. @internal */
export interface StagedSolver {
  readonly stages: RootStages;
  /** The whole answer, if the degree is low, the stages are the defaults, and `noise` keeps the roots apart. */
  solveSmall(problem: RootProblem, context: Context, noise: number): RootSet | undefined;
  begin(problem: RootProblem, context: Context): PartialSolve;
}

/** The solver with these stages, and the defaults for the others. */
export function stagedSolver(chosen: Partial<RootStages>): StagedSolver {
  const proving: RootStages = {
    scale: chosen.scale ?? centerExponents(),
    starts: chosen.starts ?? tropicalStarts(),
    iterate: chosen.iterate ?? aberth(),
    refine: chosen.refine ?? aberthDd(),
    certify: chosen.certify ?? newtonDiscs(),
    reduce: chosen.reduce ?? squareFree(),
    isolate: chosen.isolate ?? secularAberth(),
    sharpen: chosen.sharpen ?? newtonDoubling(),
  };
  const uncompensated = { ...proving, certify: chosen.certify ?? newtonDiscs({ compensated: false }) };
  const fused = !(chosen.scale ?? chosen.starts ?? chosen.iterate ?? chosen.certify);
  return {
    stages: proving,
    solveSmall(problem, context, noise) {
      const { polynomial, start, digits, range } = problem;
      if (!fused || start || digits !== undefined || range) return undefined;
      const rest = withoutZeroRoots(polynomial);
      const roots = smallRoots(rest, proving, noise, context);
      if (!roots) return undefined;
      const backwardError = backwardErrorOf(roots, rest.degree);
      return completeRootSet(
        { roots: sorted(roots), certificate: "given", backwardError },
        { rest },
        problem,
      );
    },
    begin({ polynomial, start, certify }, context) {
      const stages = certify ? proving : uncompensated;
      const rest = withoutZeroRoots(polynomial);
      return { rest, stages, first: rest.degree > 0 ? firstPass(rest, start, stages, context) : undefined };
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
      run: (problem, context) =>
        solver.solveSmall(problem, context, 0) ??
        finishSolve(solver.begin(problem, context), problem, context),
    };
  },
);
