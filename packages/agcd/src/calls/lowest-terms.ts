// Pole-zero cancellation. Transfer functions have coefficients of very different sizes, all of which matter, so
// unlike `gcd` this measures each change against the size of its own coefficient.
import { complexQuotient, entry } from "@rootsmith/core-linalg";
import type { Complex, FloatPolynomial, PolynomialInput, RealListInput } from "@rootsmith/polynomial";
import {
  RootsmithError,
  createContext,
  type CallOptions,
  type Context,
  type TraceEntry,
} from "@rootsmith/strategy";
import { callOptionsChecker, invalid, selectMethod } from "@rootsmith/strategy/internal";
import { factorizationDistance } from "../model/distance.ts";
import { relativeProblem } from "../model/relative.ts";
import { divisorRoute } from "../pipeline.ts";
import { asVector, constantOne, scaled, stack } from "../polynomials/dense.ts";
import type { SearchStages } from "../search/stages.ts";
import { isFinite } from "../solvers/solve.ts";
import type { Factorization, GcdStrategy } from "../stages.ts";
import { checkExact, exactSchema, givenTask, takenAs, type ExactOption, type TakenAs } from "./as-given.ts";
import { readInputs, writePolynomial, type Inputs } from "./inputs.ts";
import { fraction } from "./options.ts";
import { withCoefficient } from "./report.ts";

/** The options of {@link lowestTerms}. */
export interface LowestTermsOptions extends ExactOption, CallOptions<GcdStrategy, SearchStages> {
  /** The relative uncertainty of each coefficient. Without it, only rounding errors are allowed. */
  readonly tolerance?: number | undefined;
}

/** The result of {@link lowestTerms} over one field. */
export interface LowestTermsOver<Field, Entry> {
  field: Field;
  takenAs: TakenAs;
  numerator: { ascending: Entry[] };
  /** Its leading coefficient is that of the given denominator. */
  denominator: { ascending: Entry[] };
  /** The monic common factor; 1 if nothing cancels. */
  cancelled: { ascending: Entry[] };
  /** The root mean square of the relative changes of the coefficients that made the cancellation exact. */
  relativeDistance: number;
  trace: TraceEntry[];
}

/** The result of {@link lowestTerms}. */
export type LowestTermsResult = LowestTermsOver<"real", number> | LowestTermsOver<"complex", Complex>;

const checkOptions = /* @__PURE__ */ callOptionsChecker("lowestTerms", {
  tolerance: /* @__PURE__ */ fraction(),
  exact: /* @__PURE__ */ exactSchema(),
});

interface Cancellation {
  readonly factors: Factorization;
  readonly distance: number;
  readonly takenAs: TakenAs;
}

function cancel(
  inputs: Inputs,
  options: LowestTermsOptions,
  method: GcdStrategy,
  context: Context,
): Cancellation {
  const { tolerance } = options;
  if (tolerance === undefined) {
    const { task, scales } = givenTask(inputs, options);
    const solution = context.run(method, task);
    return {
      factors: {
        divisor: solution.divisor,
        cofactors: solution.cofactors.map((p, i) => scaled(p, scales[i])),
      },
      distance: solution.relativeChange ?? factorizationDistance(task.problem, solution),
      takenAs: takenAs(task),
    };
  }
  const { problem, restore } = relativeProblem(1, inputs.polynomials);
  const solution = context.run(method, { problem, tolerance });
  return {
    factors: restore(solution),
    distance: factorizationDistance(problem, solution),
    takenAs: "tolerance",
  };
}

/** The divisor made monic, and both cofactors times the factor that restores the denominator's leading coefficient. */
function withGainKept(factors: Factorization, denominator: FloatPolynomial): Factorization {
  const { divisor, cofactors } = withCoefficient(factors, factors.divisor.degree, 1);
  const [given, found] = [denominator, cofactors[1]].map((p) => entry(asVector(p), p.degree, 0));
  const { re, im } = complexQuotient(given, found);
  const [top, bottom] = cofactors.map((p) => scaled(p, re, im));
  bottom.re[bottom.degree] = given.re;
  if (bottom.im) bottom.im[bottom.degree] = given.im;
  if (isFinite(stack([divisor, top, bottom]))) return { divisor, cofactors: [top, bottom] };
  throw new RootsmithError(
    "no-convergence",
    "The common factor has a root at infinity. Lower the tolerance.",
  );
}

/**
 * A rational function with its common poles and zeros cancelled, repeated ones too, and its gain kept.
 * Exact inputs cancel exactly; measured ones need `tolerance`.
 *
 * @example
 * lowestTerms("2(s + 1)(s + 3)", "(s + 1)(s + 2)(s + 5)").cancelled; // { ascending: [1, 1] }
 */
export function lowestTerms(
  numerator: RealListInput,
  denominator: RealListInput,
  options?: LowestTermsOptions,
): LowestTermsOver<"real", number>;
export function lowestTerms(
  numerator: PolynomialInput,
  denominator: PolynomialInput,
  options?: LowestTermsOptions,
): LowestTermsResult;
export function lowestTerms(
  numerator: PolynomialInput,
  denominator: PolynomialInput,
  options: LowestTermsOptions = {},
): LowestTermsResult {
  checkOptions(options);
  if (options.tolerance !== undefined) checkExact(options, "tolerance");
  const method = selectMethod("lowestTerms", divisorRoute, options);
  const context = createContext(options);
  const inputs = readInputs("lowestTerms", [numerator, denominator], 2, context);
  const { variables, polynomials, places } = inputs;
  if (!places.includes(1)) throw invalid("The denominator is zero.");
  if (variables.length > 1)
    throw invalid(`lowestTerms takes one variable, not ${variables.join(", ")}. Use gcd for several.`);
  const field = polynomials.some((p) => p.im) ? "complex" : "real";
  const given = polynomials[polynomials.length - 1];
  // Every pole cancels against a numerator that is zero.
  const found: Cancellation =
    polynomials.length === 1
      ? {
          factors: { divisor: given, cofactors: [scaled(constantOne(), 0), constantOne()] },
          distance: 0,
          takenAs: "exact",
        }
      : cancel(inputs, options, method, context);
  const untouched = polynomials.length === 2 && found.factors.divisor.degree === 0;
  const { divisor, cofactors } = untouched
    ? { divisor: constantOne(), cofactors: polynomials }
    : withGainKept(found.factors, given);
  const [top, bottom, cancelled] = [...cofactors, divisor].map((p) => writePolynomial(variables, field, p));
  return {
    field,
    takenAs: found.takenAs,
    numerator: top,
    denominator: bottom,
    cancelled,
    relativeDistance: found.distance,
    trace: context.trace,
  } as LowestTermsResult;
}
