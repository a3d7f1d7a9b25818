import type { PolynomialInput } from "@rootsmith/polynomial";
import { createContext, type CallOptions, type StrategyOf, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, selectByNames } from "@rootsmith/strategy/internal";
import type { RootStages } from "./pipeline/doubles.ts";
import { ROOT_SLOTS, rootsPipeline } from "./pipeline/ladder.ts";
import { readRootProblem, rootOptionSchemas, type RootOptions } from "./problem.ts";
import type { RootSet, rootsStage } from "./result.ts";

const checkOptions = /* @__PURE__ */ callOptionsChecker(
  "certifiedRoots",
  /* @__PURE__ */ rootOptionSchemas(),
);
const CHOICE = { call: "certifiedRoots", whole: "roots", slots: ROOT_SLOTS, pipeline: rootsPipeline };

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
  const method = selectByNames(CHOICE, options);
  const context = createContext(options);
  const problem = readRootProblem(polynomial, options, context);
  return { degree: problem.polynomial.degree, ...context.run(method, problem), trace: context.trace };
}
