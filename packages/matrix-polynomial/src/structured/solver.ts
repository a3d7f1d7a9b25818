// What the eigensolvers for structured quadratics share.
import { copy, normalizeColumns, type Complex, type Matrix } from "@rootsmith/core-linalg";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import { backwardErrors, errorGoal } from "../measure/errors.ts";
import { eigensolverStage, type Eigensolver, type Spectrum } from "../problem.ts";
import { inverseIteration } from "../refine/inverse-iteration.ts";

/** The source of the methods here. */
export const SURVEY = "Tisseur and Meerbergen, 2001, The quadratic eigenvalue problem";

/** What sets one structured solver apart. */
export interface StructuredSolver extends Pick<Eigensolver, "id" | "summary" | "reference"> {
  /** The test of structure that fails, if one does. */
  readonly lacks: (quadratic: MatrixPolynomial) => string | undefined;
  /** All 2n eigenvalues, perhaps with right and left vectors; or a test that failed on the way. */
  readonly solve: (quadratic: MatrixPolynomial, context: Context) => Found | string;
  /** Improves the values that are not good, within the structure. */
  readonly mend?: (
    quadratic: MatrixPolynomial,
    values: readonly Complex[],
    good: readonly boolean[],
    context: Context,
  ) => Complex[];
}

interface Found {
  readonly values: readonly Complex[];
  readonly right?: Matrix;
  readonly left?: Matrix;
}

/** A method that leaves a larger backward error than this has no answer. */
const WORST_ERROR = 1e-8;

/** Unit vectors, by inverse iteration if there are none, and the backward errors. */
function measured(
  polynomial: MatrixPolynomial,
  { values, ...given }: Found,
  context: Context,
): Found & { backwardErrors: number[] } {
  const unit = (x: Matrix): Matrix => normalizeColumns(copy(x, true));
  const { right, left } =
    given.right && given.left
      ? { right: unit(given.right), left: unit(given.left) }
      : context.run(inverseIteration(), { polynomial, values });
  return { values, right, left, backwardErrors: backwardErrors(polynomial, values, right, { context }) };
}

/** The eigensolver. Vectors that rounding has spoilt are found anew by inverse iteration. */
export function structuredSolver({ lacks, solve, mend, ...about }: StructuredSolver): Eigensolver {
  return {
    ...about,
    stage: eigensolverStage,
    unsuitable: ({ polynomial }) =>
      polynomial.basis === "monomial" && polynomial.degree === 2
        ? lacks(polynomial.dense())
        : "it is for quadratics λ²M + λC + K.",
    run({ polynomial }, context): Spectrum {
      const quadratic = polynomial.dense();
      const found = solve(quadratic, context);
      if (typeof found === "string")
        throw new RootsmithError("unsuitable-method", `${about.id} cannot take this input: ${found}`);
      const isGood = (error: number): boolean => error <= 4 * errorGoal(quadratic);
      let pairs = measured(quadratic, found, context);
      if (found.right && !pairs.backwardErrors.every(isGood))
        pairs = measured(quadratic, { values: found.values }, context);
      if (mend && !pairs.backwardErrors.every(isGood)) {
        const values = mend(quadratic, pairs.values, pairs.backwardErrors.map(isGood), context);
        pairs = measured(quadratic, { values }, context);
      }
      const worst = Math.max(...pairs.backwardErrors);
      if (!(worst <= WORST_ERROR)) {
        throw new RootsmithError(
          "no-convergence",
          `${about.id} left a backward error of ${worst.toExponential(1)}: the eigenvalues differ too much in size for it. Use the default method.`,
        );
      }
      const zeroCount = pairs.values.filter(({ re, im }) => re === 0 && im === 0).length;
      return { ...pairs, zeroCount, infiniteCount: 0, normalRank: quadratic.size };
    },
  };
}

/** The places of the `count` numbers nearest to zero. */
export function nearestToZero(list: readonly number[], count: number): number[] {
  return list
    .map((_, j) => j)
    .sort((i, j) => Math.abs(list[i]) - Math.abs(list[j]))
    .slice(0, count);
}
