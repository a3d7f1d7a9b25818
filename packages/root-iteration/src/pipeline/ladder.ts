import { byParts } from "@rootsmith/core-linalg/internal";
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import { splitZeroRoots, type CheckedPolynomial } from "@rootsmith/polynomial";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import { checkStages } from "@rootsmith/strategy/internal";
import { centerExponents, tropicalStarts } from "@rootsmith/tropical-init";
import { newtonDiscs } from "../certify/newton-discs.ts";
import { aberthDd } from "../iterate/aberth-dd.ts";
import { aberth } from "../iterate/aberth.ts";
import { Evaluator, withEvaluators } from "../precise/evaluator.ts";
import { rootsStage, type Root, type RootProblem, type RootSet } from "../result.ts";
import { realRootsIn, rootsOfDiscs } from "./double-roots.ts";
import { firstPass, rejectedOf, secondPass, type FirstPass, type RootStages } from "./doubles.ts";
import { encloseExactly, reduce, traced } from "./exact.ts";
import { preciseRoots } from "./precise-roots.ts";
import { holdsZero, isRootInRange } from "./range.ts";
import { smallRoots } from "./small.ts";

/** The names of the stages of {@link rootsPipeline}. @internal */
export const ROOT_SLOTS = ["scale", "starts", "iterate", "refine", "certify"] as const;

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
export interface Climb {
  /** The polynomial without its roots at 0. */
  readonly rest: CheckedPolynomial;
  /** Absent if `rest` is a constant, or beyond the range of doubles. */
  readonly first: FirstPass | undefined;
  readonly stages: RootStages;
}

function nonzeroRoots(
  { rest: p, first, stages }: Climb,
  { digits, range }: RootProblem,
  context: Context,
): Root[] {
  const rejected = first && p.degree >= EARLY_REDUCTION_DEGREE ? rejectedOf(first.discs).length : 0;
  const reduction = 16 * rejected > p.degree ? reduce(p.exact(), range !== undefined, context) : undefined;
  const repeated = reduction?.factors.some(({ multiplicity }) => multiplicity > 1);
  const solved = repeated ? first : secondPass(first, stages, context);
  if (solved?.complete && digits === undefined && (p.real || !range)) {
    const all = rootsOfDiscs(solved.discs, solved.variableExponent);
    const wanted = all && range ? realRootsIn(all, range) : all;
    if (wanted) return sorted(wanted);
  }
  return withEvaluators(() => {
    const whole = new Evaluator(p.exact(), context);
    const all = encloseExactly(whole, solved, range !== undefined, reduction, stages, context);
    return traced("sharpen", "newton-doubling", context, () => {
      const wanted = range ? all.filter(({ enclosure }) => isRootInRange(enclosure, range, context)) : all;
      return preciseRoots(whole, all, new Set(wanted), solved, digits, context);
    });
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
  { rest }: Pick<Climb, "rest">,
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
export function finishClimb(climb: Climb, problem: RootProblem, context: Context): RootSet {
  const { degree } = climb.rest;
  const roots = degree > 0 ? nonzeroRoots(climb, problem, context) : [];
  const backwardError = backwardErrorOf(roots, degree);
  return completeRootSet({ roots, certificate: "given", backwardError }, climb, problem);
}

/** A root without its proof. @internal */
export function withoutRadius({ re, im, multiplicity, condition, decimal }: Root): Root {
  const root: Root = condition === undefined ? { re, im, multiplicity } : { re, im, multiplicity, condition };
  if (decimal) root.decimal = decimal;
  return root;
}

/** The first rung of the ladder, for a pipeline that looks at its outcome before {@link finishClimb}. @internal */
export interface Climber {
  /** The whole answer, if the degree is low, the stages are the defaults, and `noise` keeps the roots apart. */
  solveSmall(problem: RootProblem, context: Context, noise: number): RootSet | undefined;
  begin(problem: RootProblem, context: Context): Climb;
}

/** @internal */
export function climber(chosen: Partial<RootStages>): Climber {
  const proving: RootStages = {
    scale: chosen.scale ?? centerExponents(),
    starts: chosen.starts ?? tropicalStarts(),
    iterate: chosen.iterate ?? aberth(),
    refine: chosen.refine ?? aberthDd(),
    certify: chosen.certify ?? newtonDiscs(),
  };
  const hurried = { ...proving, certify: chosen.certify ?? newtonDiscs({ compensated: false }) };
  const defaults = ROOT_SLOTS.every((slot) => chosen[slot] === undefined);
  return {
    solveSmall(problem, context, noise) {
      const { polynomial, start, digits, range } = problem;
      if (!defaults || start || digits !== undefined || range) return undefined;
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
      const stages = certify ? proving : hurried;
      const rest = withoutZeroRoots(polynomial);
      return { rest, stages, first: rest.degree > 0 ? firstPass(rest, start, stages, context) : undefined };
    },
  };
}

/**
 * The default method for a polynomial as it stands. Doubles come first; what the certificate rejects goes
 * on to double-double, and what it rejects again to exact square-free factors and rising precision.
 */
export function rootsPipeline(chosen: Partial<RootStages> = {}): StrategyOf<typeof rootsStage> {
  checkStages("rootsPipeline", ROOT_SLOTS, chosen, "roots");
  const ladder = climber(chosen);
  return {
    id: "precision-ladder",
    stage: rootsStage,
    summary: "Every root of the polynomial as it stands, each at the least precision that proves it.",
    reference: "Bini and Robol, 2014, Solving secular and polynomial equations: a multiprecision algorithm",
    unsuitable: ({ uncertainty, multiplicities }) =>
      multiplicities || (uncertainty !== undefined && uncertainty !== "rounded")
        ? "it takes the coefficients as they stand, with no tolerance or multiplicities. Use auto-roots."
        : undefined,
    run: (problem, context) =>
      ladder.solveSmall(problem, context, 0) ?? finishClimb(ladder.begin(problem, context), problem, context),
  };
}
