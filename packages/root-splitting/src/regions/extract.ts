import { gcdPipeline } from "@rootsmith/agcd";
import { eigenvalues, lu, luSolve, multiply } from "@rootsmith/core-linalg";
import type { Complex } from "@rootsmith/polynomial";
import { withUnitNorm } from "@rootsmith/polynomial/internal";
import { rootsOf } from "@rootsmith/root-iteration/internal";
import { pipeline, type Pipeline, type StrategyOf } from "@rootsmith/strategy";
import { extractStage, rangeStage, type ExtractProblem } from "../stages.ts";
import { rangeGaussian } from "./range.ts";
import { PAN } from "./sign.ts";

/** The stage of {@link subspaceRoots}. */
export interface SubspaceStages {
  readonly range: StrategyOf<typeof rangeStage>;
}

/** The eigenvalues of the companion matrix on the projector's range (Pan's algorithm 7.1). */
export const subspaceRoots: Pipeline<"extract", ExtractProblem, Complex[], SubspaceStages> =
  /* @__PURE__ */ pipeline(
    {
      id: "subspace-roots",
      stage: extractStage,
      summary: "The eigenvalues of the companion matrix on an invariant subspace.",
      reference: PAN,
    },
    { range: rangeStage },
    ({ range = rangeGaussian() }: Partial<SubspaceStages>) => ({
      uses: { range },
      run(problem, context) {
        const { basis, leftInverse } = context.run(range, problem);
        const options = { context };
        // With a left inverse whose rows lie in the projector's own, an error of the projector counts only squared.
        const rows = multiply(leftInverse, problem.projector, options);
        const image = multiply(rows, multiply(problem.companion, basis, options), options);
        return eigenvalues(luSolve(lu(multiply(rows, basis, options), options), image, options), options);
      },
    }),
  );

/** Cardinal's own last step: the projector is g(C), with g = 1 at the wanted roots, so their factor is gcd(p, g − 1). */
export function cardinalAgcd(): StrategyOf<typeof extractStage> {
  return {
    id: "cardinal-agcd",
    stage: extractStage,
    summary: "The factor as an approximate GCD of the polynomial and its sign polynomial.",
    reference: PAN,
    run({ polynomial, projector, rank, logScales, companion }, context) {
      const n = polynomial.degree;
      if (rank === n) return eigenvalues(companion, { context });
      // The first row of g(C) holds the coefficients of g.
      const firstRow = (part: Float64Array, constant: number): Float64Array =>
        Float64Array.from(
          { length: n },
          (_, j) => part[j * n] * 2 ** (logScales[j] - logScales[0]) - (j === 0 ? constant : 0),
        );
      const g = {
        degree: n - 1,
        re: firstRow(projector.re, 1),
        im: projector.im && firstRow(projector.im, 0),
      };
      const problem = {
        variables: 1,
        field: projector.im ? "complex" : "real",
        polynomials: [polynomial, g].map(withUnitNorm),
      } as const;
      return rootsOf(context.run(gcdPipeline(), { problem, degree: rank }).divisor, context);
    },
  };
}
