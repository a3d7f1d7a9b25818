import { compareRationals, rationalToDouble } from "@rootsmith/interval";
import { readScalar, type PolynomialInput, type RealScalar } from "@rootsmith/polynomial";
import {
  RootsmithError,
  createContext,
  optionsChecker,
  type RunOptions,
  type StrategyOf,
  type TraceEntry,
} from "@rootsmith/strategy";
import { callOptionsChecker, invalid, selectByNames, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { defaultRoots } from "../roots/default-roots.ts";
import { doubtfulSpans, mergeZeros, searchPieces } from "./pieces.ts";
import { readLineFunction, realZerosStage, type LineFunction, type RealZeroSet } from "./problem.ts";

type Method = StrategyOf<typeof realZerosStage>;

/** A formula, a callback or a polynomial in one real variable. */
export type RealFunction = PolynomialInput | ((x: number) => number);

/** Options of {@link realZeros}. */
export interface RealZerosOptions extends RunOptions {
  /** The closed, finite interval to search. */
  readonly within: readonly [RealScalar, RealScalar];
  readonly method?: Method | undefined;
}

/** Options of {@link chebyshevPieces}. */
export interface PiecesOptions {
  /** The budget. Default 500,000, enough for about half a million zeros. */
  readonly maxCells?: number | undefined;
}

const checkPiecesOptions = /* @__PURE__ */ optionsChecker("chebyshevPieces", {
  maxCells: /* @__PURE__ */ wholeNumber(1),
});

/** Splits the interval until a fit of degree 32 resolves each piece. For a formula, enclosures then look for narrow features. */
export function chebyshevPieces(options: PiecesOptions = {}): Method {
  checkPiecesOptions(options);
  const { maxCells = 500_000 } = options;
  return {
    id: "chebyshev-pieces",
    stage: realZerosStage,
    summary: "Real zeros of a smooth function, from Chebyshev fits on pieces of the interval.",
    reference:
      "Boyd, 2002, Computing zeros on a real interval through Chebyshev expansion and polynomial rootfinding",
    unsuitable: ({ f }) => (f ? undefined : "it needs a formula, a callback or a real Chebyshev series."),
    run(problem, context) {
      const { from, to } = problem;
      const f = problem.f as LineFunction;
      let found = mergeZeros(searchPieces(f, [[from, to]], [from, to], maxCells, context));
      const doubtful = f.enclose ? doubtfulSpans(f.enclose, [from, to], found, context) : [];
      if (doubtful.length > 0) {
        context.note(`${doubtful.length} narrow spans were searched again`);
        found = mergeZeros([...found, ...searchPieces(f, doubtful, [from, to], maxCells, context)]);
      }
      return {
        zeros: found.map(({ position, multiplicity }) => ({
          re: Math.min(to, Math.max(from, position)) + 0,
          im: 0,
          multiplicity,
        })),
      };
    },
  };
}

/** The default method: a polynomial's real roots are found with proofs, in its own basis; any other function is sampled. */
export function realZerosPipeline(): Method {
  return {
    id: "real-zeros-auto",
    stage: realZerosStage,
    summary: "Real zeros on an interval: exactly for a polynomial, else from Chebyshev fits.",
    run(problem, context) {
      const { polynomial, range } = problem;
      if (!polynomial) return context.run(chebyshevPieces(), problem);
      // Rounding can turn a double root into a complex pair, which would be lost.
      const rounded = polynomial.looks === "rounded" && !polynomial.basis;
      const { roots } = context.run(defaultRoots(), {
        polynomial,
        range,
        certify: true,
        uncertainty: rounded ? "rounded" : undefined,
      });
      return { zeros: roots.map(({ re, multiplicity }) => ({ re, im: 0, multiplicity })) };
    },
  };
}

const checkOptions = /* @__PURE__ */ callOptionsChecker("zeros", { within: /* @__PURE__ */ v.unknown() });

/**
 * All zeros of a smooth real function on a closed interval, with their multiplicities.
 *
 * @throws RootsmithError for a sample that is not finite, a pole, a jump, or a stretch on which the function vanishes.
 * @example
 * realZeros("cos(x) - x", { within: [0, 1] }).zeros; // [{ re: 0.7390851332151607, im: 0, multiplicity: 1 }]
 */
export function realZeros(f: RealFunction, options: RealZerosOptions): RealZeroSet & { trace: TraceEntry[] } {
  checkOptions(options);
  const within: unknown = (options as RealZerosOptions | undefined)?.within;
  if (!Array.isArray(within) || within.length !== 2) throw invalid("within must be a pair [a, b].");
  const ends = [0, 1].map((k) => readScalar(within[k], `within[${k}]`));
  const [from, to] = ends.map(({ re }) => rationalToDouble(re));
  if (ends.some(({ im }) => im.numerator !== 0n) || compareRationals(ends[0].re, ends[1].re) >= 0)
    throw invalid("within must be [a, b] with real ends and a < b.");
  const method = selectByNames<Method, object>(
    { call: "zeros", whole: "real-zeros", slots: [], pipeline: realZerosPipeline },
    options,
  );
  const context = createContext(options);
  const read = readLineFunction(f, from, to, context);
  if (!read.polynomial && !(to - from < 1e300 && to - from > Math.max(1e-280, 1e-13 * Math.abs(from))))
    throw new RootsmithError(
      "limit-exceeded",
      `Doubles cannot resolve the interval from ${from} to ${to}. Shift or scale the variable.`,
    );
  const { zeros } = context.run(method, { ...read, from, to, range: { from: ends[0].re, to: ends[1].re } });
  return { zeros, trace: context.trace };
}
