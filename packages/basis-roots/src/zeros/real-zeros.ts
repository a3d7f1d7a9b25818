import type { FunctionZeros } from "@rootsmith/expression";
import { comparePlaces } from "@rootsmith/expression/internal";
import type { PolynomialInput, RealScalar } from "@rootsmith/polynomial";
import { readExactBound } from "@rootsmith/polynomial/internal";
import {
  createContext,
  route,
  type Pipeline,
  type RunOptions,
  type StrategyOf,
  type TraceEntry,
} from "@rootsmith/strategy";
import { callOptionsChecker, invalid, selectMethod } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { chebyshevPieces } from "./chebyshev-pieces.ts";
import { readLineFunction, realZerosStage, type LineProblem, type RealZeroSet } from "./problem.ts";
import { polynomialRealZeros, provedRealZeros } from "./proved.ts";

type Method = StrategyOf<typeof realZerosStage>;

/** A formula, a callback or a polynomial in one real variable. */
export type RealFunction = PolynomialInput | ((x: number) => number);

/** Options of {@link realZeros}. */
export interface RealZerosOptions extends RunOptions {
  /** The closed, finite interval to search. An end may be a constant, such as "2pi". */
  readonly within: readonly [RealScalar, RealScalar];
  readonly method?: Method | undefined;
}

/** The default method: a polynomial's real roots and a formula's zeros are proved, and a callback is sampled. */
export const realZerosPipeline: Pipeline<"real-zeros", LineProblem, RealZeroSet, object> =
  /* @__PURE__ */ route(
    {
      id: "real-zeros-auto",
      stage: realZerosStage,
      summary: "Real zeros on an interval: proved for a polynomial or a formula, else from Chebyshev fits.",
    },
    [
      {
        when: "it is a polynomial",
        test: ({ polynomial, exact, ends }) =>
          polynomial !== undefined && (!exact || ends.every((end) => end.rational())),
        use: polynomialRealZeros,
      },
      { when: "it is a formula", test: ({ exact }) => exact !== undefined, use: provedRealZeros },
      { when: "it is a callback", use: chebyshevPieces },
    ],
  );

const checkOptions = /* @__PURE__ */ callOptionsChecker("zeros", { within: /* @__PURE__ */ v.unknown() });

/**
 * All zeros of a real function on a closed interval, with their multiplicities. Those of a formula are proved.
 *
 * @throws RootsmithError for a stretch on which the function vanishes, and for a callback's pole, jump or bad value.
 * @example
 * realZeros("cos(x) - x", { within: [0, 1] }).zeros[0].re; // 0.7390851332151607
 */
export function realZeros(
  f: RealFunction,
  options: RealZerosOptions,
): FunctionZeros & { trace: TraceEntry[] } {
  checkOptions(options);
  const within: unknown = (options as RealZerosOptions | undefined)?.within;
  if (!Array.isArray(within) || within.length !== 2) throw invalid("within must be a pair [a, b].");
  const context = createContext(options);
  const ends = [readExactBound(within[0], "within[0]"), readExactBound(within[1], "within[1]")] as const;
  if (!(ends[0].hi < ends[1].lo) && comparePlaces(ends[0].place(), ends[1].place()) >= 0)
    throw invalid("within must be [a, b] with real ends and a < b.");
  const method = selectMethod("zeros", realZerosPipeline, options);
  const [from, to] = [ends[0].nearest, ends[1].nearest];
  const read = readLineFunction(f, from, to, context);
  const problem = { f: read.f, polynomial: read.polynomial, exact: read.exact, from, to, ends };
  const { zeros, certificate = "none" } = context.run(method, problem);
  return { zeros, certificate, trace: context.trace };
}
