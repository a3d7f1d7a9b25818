import { zeros } from "@rootsmith/core-linalg";
import { RootsmithError, pipeline, type Context, type Slots } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import { matrixTropicalRoots, type MatrixPolynomial } from "@rootsmith/tropical-init";
import { isSingularCoefficient } from "@rootsmith/tropical-init/internal";
import type { Deflator } from "../deflate/stage.ts";
import { checkRegular, singularPolynomial } from "../measure/regularity.ts";
import { eigensolverStage, type Eigenproblem, type Eigensolver, type Spectrum } from "../problem.ts";
import { balance, unbalanced, type Balanced } from "./balance.ts";
import { join, measured, withVectors, type Eigenpairs } from "./eigenpairs.ts";
import { DENSE_SLOTS, type EigensolverPipeline, type PolyeigStages } from "./stages.ts";
import { isLost, type Counts, type Task } from "./task.ts";

/** The finite nonzero eigenvalues of a task, and how many others there are. */
export interface Solution {
  readonly pairs: Eigenpairs;
  readonly counts: Counts;
}

/** What a solver for all eigenvalues adds to the driver. */
export interface DenseMethod {
  readonly stages: PolyeigStages;
  /** What deflates if the slot is empty. */
  readonly usualDeflation?: Deflator;
  readonly solve: (task: Task) => Solution;
  /** If given, badly balanced problems are solved in balanced form, and this mends the pairs afterwards. */
  readonly mend?: (task: Task, solution: Solution) => Eigenpairs;
}

/** Tropical roots beyond 2 to this power leave no room for the eigenvalues around them. */
const LARGEST_LOG_ROOT = 960;

function withoutZeroEnds(polynomial: MatrixPolynomial, low: number, high: number): MatrixPolynomial {
  const part = <T>(list: readonly T[]): T[] => list.slice(low, high + 1);
  const { coefficients, norms, smallest } = polynomial;
  const core = {
    ...polynomial,
    degree: high - low,
    coefficients: part(coefficients),
    norms: part(norms),
    smallest: part(smallest),
  };
  if (matrixTropicalRoots(core).logRoots.every((log) => Math.abs(log) <= LARGEST_LOG_ROOT)) return core;
  throw new RootsmithError(
    "limit-exceeded",
    "Some eigenvalues are too large or too small for doubles. Scale the variable.",
  );
}

/** The counts that the caller gave, less those that zero end coefficients account for. */
function knownCounts(
  { zeroCount, infiniteCount }: Eigenproblem,
  core: MatrixPolynomial,
  zero: number,
  infinite: number,
): Task["known"] {
  const rest = (name: string, given: number | undefined, sure: number, k: number): number | undefined => {
    if (given === undefined) return undefined;
    if (given === sure || (given > sure && isSingularCoefficient(core, k))) return given - sure;
    throw invalid(
      `${name} cannot be ${given}: the coefficients at that end show ${given < sure ? "at least" : "exactly"} ${sure}.`,
    );
  };
  const known = {
    zero: rest("zeroCount", zeroCount, zero, 0),
    infinite: rest("infiniteCount", infiniteCount, infinite, core.degree),
  };
  if ((known.zero ?? 0) + (known.infinite ?? 0) <= core.size * core.degree) return known;
  throw invalid("zeroCount and infiniteCount add up to more eigenvalues than there are.");
}

function solveCore(method: DenseMethod, task: Task, balanced: Balanced | undefined): Solution {
  const { polynomial, context } = task;
  if (polynomial.degree === 0) {
    const none = zeros(polynomial.size, 0);
    return {
      pairs: { values: [], right: none, left: none, errors: [] },
      counts: { zero: 0, infinite: 0, rankGap: undefined },
    };
  }
  if (!balanced || !method.mend) return method.solve(task);
  const {
    pairs: { values, right, left },
    counts,
  } = method.solve({ ...task, polynomial: balanced.polynomial });
  const restored = {
    values,
    right: unbalanced(right, balanced.cols),
    left: left && unbalanced(left, balanced.rows),
  };
  return { counts, pairs: method.mend(task, { counts, pairs: measured(polynomial, restored, context) }) };
}

function solveAll(method: DenseMethod, problem: Eigenproblem, context: Context): Spectrum {
  const { stages } = method,
    { left } = problem;
  const whole = problem.polynomial.dense();
  const low = whole.norms.findIndex((w) => w > 0),
    high = whole.norms.findLastIndex((w) => w > 0);
  if (low < 0) throw singularPolynomial();
  const core = withoutZeroEnds(whole, low, high);
  const [sureZero, sureInfinite] = [whole.size * low, whole.size * (whole.degree - high)];
  const balanced = method.mend || isSingularCoefficient(core, 0) ? balance(core, context) : undefined;
  checkRegular(balanced?.polynomial ?? core, context);
  const known = knownCounts(problem, core, sureZero, sureInfinite);
  const { pairs, counts } = solveCore(method, { polynomial: core, left, known, stages, context }, balanced);
  const lost = pairs.values.filter((z, j) => isLost(z) || pairs.errors[j] === Infinity).length;
  if (lost > 0) {
    throw new RootsmithError(
      "no-convergence",
      `This method lost ${lost} of the eigenpairs to zero or infinity, as the coefficients differ too much in size. Use the default method.`,
    );
  }
  const zeroCount = sureZero + counts.zero;
  const atZero = Array.from({ length: zeroCount }, () => ({ re: 0, im: 0 }));
  const all =
    zeroCount === 0 ? pairs : join([withVectors(whole, atZero, left, stages.eigenvectors, context), pairs]);
  const { errors, ...vectors } = all;
  return {
    ...vectors,
    backwardErrors: errors,
    zeroCount,
    infiniteCount: sureInfinite + counts.infinite,
    rankGap: counts.rankGap,
  };
}

/**
 * A solver for all eigenvalues, with the named slots. The driver strips zero end coefficients, refuses det P ≡ 0, and
 * adds the zeros.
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
