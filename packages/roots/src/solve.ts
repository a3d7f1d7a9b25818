// What `roots` does between reading its input and returning, for the calls that are built on it.
import { defaultRoots } from "@rootsmith/basis-roots";
import type { AutoRootStages } from "@rootsmith/pejorative";
import type { CheckedPolynomial } from "@rootsmith/polynomial";
import type { Root, RootOptions, RootProblem, RootSet, rootsStage } from "@rootsmith/root-iteration";
import { statedProblem } from "@rootsmith/root-iteration/internal";
import type { CallOptions, Context, StrategyOf, TraceEntry } from "@rootsmith/strategy";
import { invalid, selectMethod } from "@rootsmith/strategy/internal";

/** The options of {@link roots}. */
export interface RootsOptions extends RootOptions, CallOptions<StrategyOf<typeof rootsStage>, AutoRootStages> {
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
  /** How the coefficients were understood. */
  takenAs: "exact" | "rounded" | "tolerance";
  trace: TraceEntry[];
}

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
  return { polynomial, certify, digits, range, start, uncertainty: uncertaintyOf(options, polynomial), multiplicities };
}

/** Solves a checked polynomial as `roots` does, within the caller's context, whose trace the result shows. */
export function solveRoots(polynomial: CheckedPolynomial, options: RootsOptions, context: Context): RootsResult {
  const problem = rootProblemOf(polynomial, options);
  const { roots, certificate, backwardError, fit } = context.run(selectMethod("roots", defaultRoots, options), problem);
  const { uncertainty } = problem;
  const takenAs = uncertainty === undefined ? "exact" : uncertainty === "rounded" ? uncertainty : "tolerance";
  const result: RootsResult = { degree: polynomial.degree, roots, takenAs, certificate, backwardError, trace: context.trace };
  if (fit) result.fit = fit;
  return result;
}
