// What the eigensolvers for structured quadratics share.
import { copy, normalizeColumns, type Complex, type Matrix } from "@rootsmith/core-linalg";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import { backwardErrors, errorGoal } from "../measure/errors.ts";
import { eigensolverStage, type Eigensolver, type Spectrum } from "../problem.ts";

/** The source of the methods here. */
export const SURVEY = "Tisseur and Meerbergen, 2001, The quadratic eigenvalue problem";

/** What sets one structured solver apart. */
export interface StructuredSolver extends Pick<Eigensolver, "id" | "summary" | "reference"> {
  /** The test of structure that fails, if one does. */
  readonly lacks: (quadratic: MatrixPolynomial) => string | undefined;
  /** All 2n eigenvalues, perhaps with right and left vectors; or a test that failed on the way. */
  readonly solve: (
    quadratic: MatrixPolynomial,
    context: Context,
  ) => { values: Complex[]; right?: Matrix; left?: Matrix } | string;
}

/** The eigensolver. Vectors that rounding has spoilt are left out, so that `polyeig` finds them by inverse iteration. */
export function structuredSolver({ lacks, solve, ...about }: StructuredSolver): Eigensolver {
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
      const { values } = found;
      const counts = {
        zeroCount: values.filter(({ re, im }) => re === 0 && im === 0).length,
        infiniteCount: 0,
      };
      const [right, left] = [found.right, found.left].map((x) => x && normalizeColumns(copy(x, true)));
      const errors = right && backwardErrors(quadratic, values, right, { context });
      return errors?.every((error) => error <= 4 * errorGoal(quadratic))
        ? { values, right, left, backwardErrors: errors, ...counts }
        : { values, ...counts };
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
