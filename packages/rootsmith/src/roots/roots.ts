import type { PolynomialInput } from "@rootsmith/polynomial";
import {
  ROOT_SLOTS,
  readRootProblem,
  rootOptionSchemas,
  rootsPipeline,
  type RootOptions,
  type RootSet,
  type RootStages,
  type rootsStage,
} from "@rootsmith/root-iteration";
import {
  RootsmithError,
  callOptionsChecker,
  createContext,
  selectMethod,
  type CallOptions,
  type StrategyOf,
  type TraceEntry,
} from "@rootsmith/strategy";
import * as v from "valibot";

type RootsMethod = StrategyOf<typeof rootsStage>;

/** The options of {@link roots}. */
export interface RootsOptions extends RootOptions, CallOptions<RootsMethod, RootStages> {
  /** True takes every coefficient as it stands. By default, those that look rounded count as rounded. */
  readonly exact?: boolean;
  /** The relative uncertainty of each coefficient, or `"auto"` if it is unknown. 0 is `exact: true`. */
  readonly tolerance?: number | "auto";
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
});

const CHOICE = { call: "roots", whole: "roots", slots: ROOT_SLOTS, pipeline: rootsPipeline };
const NO_OPTIONS: RootsOptions = {};
let defaultMethod: RootsMethod | undefined;

/**
 * Every root of a polynomial, with its multiplicity and a proved error bound.
 *
 * @throws RootsmithError for bad input, input past a limit, or when the time limit runs out.
 * @example
 * roots("(x-1)^3 (x^2+2)").roots[2]; // { re: 1, im: 0, multiplicity: 3, radius: 2.2e-16 }
 */
export function roots(polynomial: PolynomialInput, options: RootsOptions = NO_OPTIONS): RootsResult {
  if (options !== NO_OPTIONS) checkOptions(options);
  const { exact, tolerance, digits } = options;
  if (exact && tolerance) {
    throw new RootsmithError("invalid-input", "exact and tolerance contradict each other. Give one of them.");
  }
  if (tolerance) throw new RootsmithError("unsuitable-method", "No method takes a tolerance yet.");
  const method =
    (options.method ?? options.stages) ? selectMethod(CHOICE, options) : (defaultMethod ??= rootsPipeline());
  const context = createContext(options);
  const problem = readRootProblem(polynomial, options, context);
  const asItStands = exact === true || tolerance === 0 || digits !== undefined;
  const takenAs = asItStands ? "exact" : exact === false ? "rounded" : problem.polynomial.looks;
  const { roots, certificate, backwardError } = context.run(method, problem);
  return {
    degree: problem.polynomial.degree,
    roots,
    takenAs,
    certificate,
    backwardError,
    trace: context.trace,
  };
}
