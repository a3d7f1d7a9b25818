import type { AutoRootStages } from "@rootsmith/pejorative";
import type { PolynomialInput } from "@rootsmith/polynomial";
import type { RootOptions, RootSet, RootProblem } from "@rootsmith/root-iteration";
import { readRootProblem, rootOptionSchemas } from "@rootsmith/root-iteration/internal";
import { RootsmithError, createContext, type CallOptions, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { methodFor, type RootsMethod } from "./method.ts";

/** The options of {@link roots}. */
export interface RootsOptions extends RootOptions, CallOptions<RootsMethod, AutoRootStages> {
  /** True takes every coefficient as it stands. By default, those that look rounded count as rounded. */
  readonly exact?: boolean | undefined;
  /** The relative uncertainty of each coefficient, or `"auto"` if it is unknown. 0 is `exact: true`. */
  readonly tolerance?: number | "auto" | undefined;
  /**
   * The multiplicities of the distinct roots, if they are known. The roots are then fitted to the coefficients.
   * `start` may hold one point for each, in the same order.
   */
  readonly multiplicities?: readonly number[] | undefined;
}

/** The result of {@link roots}. */
export interface RootsResult extends RootSet {
  degree: number;
  /** How the coefficients were understood. */
  takenAs: "exact" | "rounded" | "tolerance";
  trace: TraceEntry[];
}

const checkOptions = /* @__PURE__ */ callOptionsChecker("roots", {
  ...rootOptionSchemas(),
  exact: v.boolean("true or false"),
  tolerance: v.custom(
    (t) => t === "auto" || (typeof t === "number" && t >= 0 && t < 1),
    'a number from 0 to below 1, or "auto"',
  ),
  multiplicities: v.array(wholeNumber(1), "a list of whole numbers, each 1 or more"),
});

const NO_OPTIONS: RootsOptions = {};

function checkMultiplicities(multiplicities: readonly number[], degree: number): void {
  const sum = multiplicities.reduce((total, m) => total + m, 0);
  if (sum === degree) return;
  throw new RootsmithError(
    "invalid-input",
    `The multiplicities add up to ${sum}, but the degree is ${degree}. Give one for each distinct root, simple and complex ones too.`,
  );
}

function uncertaintyOf(
  { exact, tolerance, digits, multiplicities }: RootsOptions,
  { polynomial }: RootProblem,
): RootProblem["uncertainty"] {
  if (tolerance) return tolerance;
  if (multiplicities) return "auto";
  if (exact === true || tolerance === 0 || digits !== undefined) return undefined;
  return exact === false || polynomial.looks === "rounded" ? "rounded" : undefined;
}

/**
 * Every root of a polynomial, with its multiplicity and a proved error bound. If the coefficients look
 * rounded, a multiple root that the rounding has split is reported as one, when the data determine it.
 *
 * @throws RootsmithError for bad input, input past a limit, or when the time limit runs out.
 * @example
 * roots("(x-1)^3 (x^2+2)").roots[2]; // { re: 1, im: 0, multiplicity: 3, radius: 2.2e-16 }
 * roots({ descending: [1, -0.6667, 0.1111] }, { tolerance: 5e-4 }).roots; // 0.3333, twice
 */
export function roots(polynomial: PolynomialInput, options: RootsOptions = NO_OPTIONS): RootsResult {
  if (options !== NO_OPTIONS) checkOptions(options);
  const { exact, tolerance, multiplicities } = options;
  if (exact && tolerance) {
    throw new RootsmithError("invalid-input", "exact and tolerance contradict each other. Give one of them.");
  }
  if (multiplicities && (exact === true || tolerance === 0)) {
    throw new RootsmithError(
      "invalid-input",
      "Exact coefficients settle the multiplicities. Give exact or multiplicities, not both.",
    );
  }
  const context = createContext(options);
  const read = readRootProblem(polynomial, options, context);
  const { degree } = read.polynomial;
  if (multiplicities) checkMultiplicities(multiplicities, degree);
  const uncertainty = uncertaintyOf(options, read);
  const { certify, digits, range, start } = read;
  const problem = { polynomial: read.polynomial, certify, digits, range, start, uncertainty, multiplicities };
  const { roots, certificate, backwardError, fit } = context.run(
    methodFor(options, uncertainty !== undefined, problem.polynomial),
    problem,
  );
  const takenAs = uncertainty === undefined ? "exact" : uncertainty === "rounded" ? uncertainty : "tolerance";
  const result: RootsResult = { degree, roots, takenAs, certificate, backwardError, trace: context.trace };
  if (fit) result.fit = fit;
  return result;
}
