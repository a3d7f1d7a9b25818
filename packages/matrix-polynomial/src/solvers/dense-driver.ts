import { UNIT_ROUNDOFF, zeros, type Complex } from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import { RootsmithError, pipeline, type Context, type Slots } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import { matrixTropicalRoots, type MatrixPolynomial } from "@rootsmith/tropical-init";
import { normalRank } from "../count/normal-rank.ts";
import { clearlyRegular, type Trust } from "../count/stage.ts";
import { undecided } from "../count/twins.ts";
import type { Deflator } from "../deflate/stage.ts";
import { errorGoal } from "../measure/errors.ts";
import { weightsAt } from "../measure/evaluate.ts";
import type { End } from "../pencil/stage.ts";
import { placesWhere } from "../places.ts";
import {
  denseProblem,
  eigensolverStage,
  type Eigenproblem,
  type Eigensolver,
  type RankGap,
  type Spectrum,
} from "../problem.ts";
import { claimsOf } from "../proof/radii.ts";
import { settledValues } from "../proof/settle.ts";
import type { Enclosure } from "../proof/stage.ts";
import { balance, rescaled, unbalanced, type Balanced } from "./balance.ts";
import { join, measured, pick, withVectors, type Eigenpairs } from "./eigenpairs.ts";
import { givenOf, type Given } from "./given.ts";
import { singularPairs } from "./singular.ts";
import { DENSE_SLOTS, type EigensolverPipeline, type PolyeigStages } from "./stages.ts";
import { isLost, type Counts, type Task } from "./task.ts";

/** The finite nonzero eigenvalues of a task. */
export interface Solution {
  readonly pairs: Eigenpairs;
  readonly rankGap?: RankGap | undefined;
}

/** What a solver for all eigenvalues adds to the driver. */
export interface DenseMethod {
  readonly stages: PolyeigStages;
  /** What deflates if the slot is empty. */
  readonly usualDeflation?: Deflator;
  readonly solve: (task: Task) => Solution;
  /**
   * Mends pairs after a change of units. A method that has it vouches for its answers: it works in even units, proves
   * on request, and takes singular polynomials.
   */
  readonly mend?: (task: Task, pairs: Eigenpairs) => Eigenpairs;
}

/** Tropical roots beyond 2 to this power leave no room for the eigenvalues around them. */
const LARGEST_LOG_ROOT = 960;

/** A backward error this many times the goal, after all mending, is no answer. */
const HOPELESS = 1e4;

/** The coefficients from `low` to `high`, as a polynomial of their own. */
export function partOf(polynomial: MatrixPolynomial, low: number, high: number): MatrixPolynomial {
  const part = <T>(list: readonly T[]): T[] => list.slice(low, high + 1);
  const { coefficients, norms, smallest } = polynomial;
  return {
    ...polynomial,
    degree: high - low,
    coefficients: part(coefficients),
    norms: part(norms),
    smallest: part(smallest),
  };
}

function checkRange(core: MatrixPolynomial): void {
  if (matrixTropicalRoots(core).logRoots.every((log) => Math.abs(log) <= LARGEST_LOG_ROOT)) return;
  throw new RootsmithError(
    "limit-exceeded",
    "Some eigenvalues are too large or too small for doubles. Scale the variable.",
  );
}

/** The multiplicities of 0 and ∞, besides those that zero end coefficients account for, which are `sure`. */
function countsOf(
  problem: Eigenproblem,
  polynomial: MatrixPolynomial,
  sure: Record<End, number>,
  trust: Trust,
  stages: PolyeigStages,
  context: Context,
): Counts {
  const { size, degree, norms, smallest } = polynomial;
  const [zero, infinite] = (["zero", "infinite"] as const).map((end) => {
    const k = end === "zero" ? 0 : degree,
      told = problem[`${end}Count`];
    const regular = degree === 0 || smallest[k] > clearlyRegular(trust) * norms[k];
    if (told === undefined) {
      const steps = regular ? [] : context.run(stages.count, { ...trust, polynomial, end });
      return { steps, count: steps.reduce((sum, count) => sum + count, 0) };
    }
    if (told === sure[end] || (told > sure[end] && !regular)) return { steps: [], count: told - sure[end] };
    throw invalid(
      `${end}Count cannot be ${told}: the coefficients at that end show ${told < sure[end] ? "at least" : "exactly"} ${sure[end]}.`,
    );
  });
  if (zero.count + infinite.count <= size * degree)
    return {
      zero: zero.count,
      infinite: infinite.count,
      steps: { zero: zero.steps, infinite: infinite.steps },
    };
  if ((problem.zeroCount ?? problem.infiniteCount) === undefined)
    throw undecided("the number of zero and infinite eigenvalues");
  throw invalid("zeroCount and infiniteCount add up to more eigenvalues than there are.");
}

function noPairs(size: number): Eigenpairs {
  return { values: [], right: zeros(size, 0), left: zeros(size, 0), errors: [] };
}

/** The pairs with other values. Only those that moved are measured again. */
function withValues(
  { polynomial, context }: Task,
  pairs: Eigenpairs,
  values: readonly Complex[],
): Eigenpairs {
  const moved = placesWhere(values, (z, j) => z !== pairs.values[j]);
  const all = { ...pairs, values: [...values], errors: [...pairs.errors] };
  measured(polynomial, pick(all, moved), context).errors.forEach(
    (error, k) => (all.errors[moved[k]] = error),
  );
  return all;
}

/** Finds anew the vectors that no longer fit, after a change of the values or the units. */
function refitted({ polynomial, left, stages, context }: Task, all: Eigenpairs): Eigenpairs {
  const places = (fits: boolean): number[] =>
    placesWhere(all.errors, (error) => error <= errorGoal(polynomial) === fits);
  const stale = places(false).map((j) => all.values[j]);
  return stale.length === 0
    ? all
    : join([pick(all, places(true)), withVectors(polynomial, stale, left, stages.eigenvectors, context)]);
}

/** The pairs after the proof has had its say, and the proof. */
function proved(
  task: Task,
  pairs: Eigenpairs,
  given: Given,
  units: Balanced | undefined,
): { pairs: Eigenpairs; enclosure: Enclosure | undefined } {
  const { polynomial, counts, stages, context } = task;
  if (polynomial.degree === 0) return { pairs, enclosure: { discs: [], beyond: Infinity } };
  const slack = given.slack().map((a) => (a && units ? rescaled(a, units.rows, units.cols) : a));
  // A count from the caller says nothing of the chains, and is taken for so many of length 1.
  const stepsAt = (end: End): readonly number[] =>
    counts.steps[end].length > 0 ? counts.steps[end] : [counts[end]].filter(Boolean);
  const steps = { zero: stepsAt("zero"), infinite: stepsAt("infinite") };
  const input = {
    polynomial,
    basis: "monomial",
    slack,
    whole: given.whole,
    values: pairs.values,
    right: pairs.right,
    steps,
  };
  const enclosure = context.run(stages.certify, input);
  const values = settledValues(input, enclosure, counts.zero, given.uncertainty, context);
  return {
    enclosure,
    pairs: values.every((z, j) => z === pairs.values[j])
      ? pairs
      : refitted(task, withValues(task, pairs, values)),
  };
}

function inOwnUnits(
  { values, right, left }: Eigenpairs,
  { rows, cols }: Balanced,
): Omit<Eigenpairs, "errors"> {
  return { values, right: unbalanced(right, cols), left: left && unbalanced(left, rows) };
}

/** The finite nonzero eigenpairs of a regular polynomial. */
function solveRegular(
  method: DenseMethod,
  task: Task,
  given: Given | undefined,
  units: Balanced | undefined,
): Solution & { enclosure?: Enclosure | undefined } {
  const { polynomial, counts, context } = task,
    { mend } = method;
  const even = mend && units ? { ...task, polynomial: units.polynomial } : task;
  const none = counts.zero + counts.infinite === polynomial.size * polynomial.degree;
  const solution = none ? { pairs: noPairs(polynomial.size) } : method.solve(even);
  if (!mend) return solution;
  const { pairs, enclosure } = given
    ? proved(even, solution.pairs, given, units)
    : { ...solution, enclosure: undefined };
  if (!units) return { ...solution, pairs, enclosure };
  const own = inOwnUnits(pairs, units);
  return {
    ...solution,
    enclosure,
    pairs: given
      ? refitted(task, measured(polynomial, own, context))
      : mend(task, measured(polynomial, own, context)),
  };
}

/** The error of a method for regular polynomials. */
export function singularPolynomial(): RootsmithError {
  return new RootsmithError(
    "unsuitable-method",
    "The matrix polynomial is singular: its determinant is zero for every λ. Only the default method finds where its rank falls.",
  );
}

function solveSingular(
  method: DenseMethod,
  whole: MatrixPolynomial,
  rank: number,
  uncertainty: number,
  context: Context,
): Spectrum {
  if (!method.mend) throw singularPolynomial();
  const units = balance(whole, context),
    inner = { uncertainty: Math.max(uncertainty, UNIT_ROUNDOFF) };
  const solver = {
    weights: weightsAt,
    solve: (regular: MatrixPolynomial) =>
      solveAll(method, { ...denseProblem(regular, true), ...inner }, context, true),
  };
  const found =
    rank === 0
      ? noPairs(whole.size)
      : singularPairs(units?.polynomial ?? whole, rank, solver, uncertainty, context);
  const { errors, ...pairs } = units ? measured(whole, inOwnUnits(found, units), context) : found;
  return {
    ...pairs,
    backwardErrors: errors,
    zeroCount: pairs.values.filter((z) => abs(z) === 0).length,
    normalRank: rank,
  };
}

function solveAll(method: DenseMethod, problem: Eigenproblem, context: Context, regular = false): Spectrum {
  const { stages } = method,
    { left } = problem;
  const whole = problem.polynomial.dense(),
    { size } = whole;
  const low = whole.norms.findIndex((w) => w > 0),
    high = whole.norms.findLastIndex((w) => w > 0);
  if (low < 0) return solveSingular(method, whole, 0, 0, context);
  const core = partOf(whole, low, high),
    given = givenOf(problem, low, high, context);
  checkRange(core);
  const units = balance(core, context),
    even = units?.polynomial ?? core;
  const rank = regular ? size : normalRank(even, problem.polynomial.shape ?? [size, size], given, context);
  if (rank < size) return solveSingular(method, whole, rank, given.uncertainty, context);
  const sure = { zero: size * low, infinite: size * (whole.degree - high) };
  const counts = countsOf(problem, even, sure, given, stages, context);
  const task = { polynomial: core, left, counts, stages, context };
  const { pairs, rankGap, enclosure } = solveRegular(
    method,
    task,
    problem.certify ? given : undefined,
    units,
  );
  const lost = pairs.values.filter((z, j) => isLost(z) || pairs.errors[j] === Infinity).length;
  if (lost > 0) {
    throw new RootsmithError(
      "no-convergence",
      `This method lost ${lost} of the eigenpairs to zero or infinity, as the coefficients differ too much in size. Use the default method.`,
    );
  }
  const worst = Math.max(0, ...pairs.errors);
  if (method.mend && worst > HOPELESS * errorGoal(core)) {
    throw new RootsmithError(
      "no-convergence",
      `An eigenvalue still has a backward error of ${worst.toExponential(1)} after polishing. Give zeroCount and infiniteCount if you know them.`,
    );
  }
  const zeroCount = sure.zero + counts.zero;
  const atZero = Array.from({ length: zeroCount }, (): Complex => ({ re: 0, im: 0 }));
  const all =
    zeroCount === 0 ? pairs : join([withVectors(whole, atZero, left, stages.eigenvectors, context), pairs]);
  const exactZeros = { re: 0, im: 0, radius: 0, count: sure.zero };
  const proof =
    enclosure &&
    claimsOf(
      { ...enclosure, discs: [...(low > 0 ? [exactZeros] : []), ...enclosure.discs] },
      pairs.values,
      zeroCount,
    );
  return {
    values: all.values,
    right: all.right,
    left: all.left,
    backwardErrors: all.errors,
    zeroCount,
    infiniteCount: sure.infinite + counts.infinite,
    normalRank: size,
    rankGap,
    proof,
  };
}

/**
 * A solver for all eigenvalues, with the named slots. The driver strips zero end coefficients, finds the normal rank,
 * counts the eigenvalues at 0 and ∞, and adds the zeros.
 */
export function densePipeline<Names extends keyof PolyeigStages>(
  about: Pick<Eigensolver, "id" | "summary" | "reference">,
  names: readonly Names[],
  build: (chosen: Partial<Pick<PolyeigStages, Names>>) => DenseMethod,
): EigensolverPipeline<Names> {
  const only = (all: Record<keyof PolyeigStages, unknown>): object =>
    Object.fromEntries(names.map((name) => [name, all[name]]));
  const slots = only(DENSE_SLOTS) as Slots<Pick<PolyeigStages, Names>>;
  return pipeline({ ...about, stage: eigensolverStage }, slots, (chosen) => {
    const method = build(chosen);
    return {
      uses: { ...only({ ...method.stages, deflate: method.stages.deflate ?? method.usualDeflation }) },
      unsuitable: ({ polynomial: { basis } }) =>
        basis === "monomial" ? undefined : `it does not work in the ${basis} basis.`,
      run: (problem, context) => solveAll(method, problem, context),
    };
  });
}
