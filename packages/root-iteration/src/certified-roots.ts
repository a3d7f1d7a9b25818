import { readPolynomial, type PolynomialInput } from "@rootsmith/polynomial";
import { createContext, type CallOptions, type StrategyOf, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, selectMethod } from "@rootsmith/strategy/internal";
import type { RootStages } from "./pipeline/doubles.ts";
import { rootsPipeline } from "./pipeline/roots-pipeline.ts";
import { rootOptionSchemas, statedProblem, type RootOptions } from "./problem.ts";
import type { RootSet, rootsStage } from "./result.ts";

const checkOptions = /* @__PURE__ */ callOptionsChecker(
  "certifiedRoots",
  /* @__PURE__ */ rootOptionSchemas(),
);

/**
 * Every root of a polynomial whose coefficients are taken as they stand, each in a proved disc. It is
 * `roots` with `exact: true`, without the code that recovers multiple roots from rounded data.
 *
 * @example
 * certifiedRoots("x^2 - 2").roots[1].re; // 1.4142135623730951
 */
export function certifiedRoots(
  polynomial: PolynomialInput,
  options: RootOptions & CallOptions<StrategyOf<typeof rootsStage>, RootStages> = {},
): RootSet & { degree: number; trace: TraceEntry[] } {
  checkOptions(options);
  const method = selectMethod("certifiedRoots", rootsPipeline, options);
  const context = createContext(options);
  const checked = readPolynomial(polynomial, () => {
    context.checkTime();
  });
  const problem = statedProblem(checked, options);
  return { degree: problem.polynomial.degree, ...context.run(method, problem), trace: context.trace };
}
