// What `roots` does between reading its input and returning, for the calls that are built on it.
import { defaultRoots } from "@rootsmith/basis-roots";
import type { AutoRootStages } from "@rootsmith/pejorative";
import type { CheckedPolynomial } from "@rootsmith/polynomial";
import type { Root, RootOptions, RootProblem, RootSet, rootsStage } from "@rootsmith/root-iteration";
import { runMethod, statedProblem } from "@rootsmith/root-iteration/internal";
import type { CallOptions, Context, StrategyOf, TraceEntry } from "@rootsmith/strategy";
import { invalid, selectMethod, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";

/** A whole method for `roots`. */
export type RootsMethod = StrategyOf<typeof rootsStage>;

/** The method for roots, or its stages, and the limits of a call that rests on `roots`. */
export type SolverOptions = CallOptions<RootsMethod, AutoRootStages>;

/** The options of {@link roots}. */
export interface RootsOptions extends RootOptions, SolverOptions {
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
export interface RootsResult<Entry extends Root = Root> extends RootSet {
  roots: Entry[];
  degree: number;
  /** How the coefficients were understood. `"enclosed"` is for constants such as `sqrt(2)`, taken at their true value. */
  takenAs: "exact" | "enclosed" | "rounded" | "tolerance";
  trace: TraceEntry[];
}

/** The schemas of the options that say how exact the coefficients are. */
export function uncertaintySchemas(withMultiplicities = true): v.ObjectEntries {
  return {
    exact: v.boolean("true or false"),
    tolerance: v.custom(
      (t) => t === "auto" || (typeof t === "number" && t >= 0 && t < 1),
      'a number from 0 to below 1, or "auto"',
    ),
    ...(withMultiplicities && {
      multiplicities: v.array(wholeNumber(1), "a list of whole numbers, each 1 or more"),
    }),
  };
}

/** The caller's method for roots, or the default one with the caller's stages in it. */
export const rootsMethod = (call: string, options: SolverOptions): RootsMethod =>
  selectMethod(call, defaultRoots, options);

function checkMultiplicities(multiplicities: readonly number[], degree: number): void {
  const sum = multiplicities.reduce((total, m) => total + m, 0);
  if (sum === degree) return;
  throw invalid(
    `The multiplicities add up to ${sum}, but the degree is ${degree}. Give one for each distinct root, simple and complex ones too.`,
  );
}

function uncertaintyOf(
  { exact, tolerance, digits, multiplicities }: RootsOptions,
  polynomial: CheckedPolynomial,
): RootProblem["uncertainty"] {
  if (tolerance) return tolerance;
  if (multiplicities) return "auto";
  if (exact === true || tolerance === 0 || digits !== undefined) return undefined;
  return exact === false || polynomial.looks === "rounded" ? "rounded" : undefined;
}

/** The problem that the options of `roots` state. They have passed their schemas. */
export function rootProblemOf(polynomial: CheckedPolynomial, options: RootsOptions): RootProblem {
  const { exact, tolerance, multiplicities } = options;
  if (exact && tolerance) throw invalid("exact and tolerance contradict each other. Give one of them.");
  if (multiplicities && (exact === true || tolerance === 0)) {
    throw invalid("Exact coefficients settle the multiplicities. Give exact or multiplicities, not both.");
  }
  if (multiplicities) checkMultiplicities(multiplicities, polynomial.degree);
  const { certify, digits, range, start } = statedProblem(polynomial, options);
  return {
    polynomial,
    certify,
    digits,
    range,
    start,
    uncertainty: uncertaintyOf(options, polynomial),
    multiplicities,
  };
}

/** How a problem's coefficients are understood. */
export function takenAsOf({ uncertainty, polynomial }: RootProblem): RootsResult["takenAs"] {
  if (uncertainty === undefined) return polynomial.constants ? "enclosed" : "exact";
  return uncertainty === "rounded" ? uncertainty : "tolerance";
}

/** Solves a checked polynomial as `roots` does, within the caller's context, whose trace the result shows. */
export function solveRoots(
  polynomial: CheckedPolynomial,
  options: RootsOptions,
  context: Context,
): RootsResult {
  const problem = rootProblemOf(polynomial, options);
  const method = rootsMethod("roots", options);
  const { roots, certificate, backwardError, fit } = runMethod(method, problem, context);
  const takenAs = takenAsOf(problem);
  const result: RootsResult = {
    degree: polynomial.degree,
    roots,
    takenAs,
    certificate,
    backwardError,
    trace: context.trace,
  };
  if (fit) result.fit = fit;
  return result;
}
