// Pole-zero cancellation. Transfer functions have coefficients of very different sizes, all of which matter, so
// unlike `gcd` this measures each change against the size of its own coefficient.
import { complexQuotient, entry } from "@rootsmith/core-linalg";
import { timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { Complex, FloatPolynomial, PolynomialInput } from "@rootsmith/polynomial";
import {
  RootsmithError,
  createContext,
  type CallOptions,
  type Context,
  type TraceEntry,
} from "@rootsmith/strategy";
import { callOptionsChecker, invalid, selectByNames } from "@rootsmith/strategy/internal";
import { asVector, constantOne, normOf, scaled, stack } from "../algebra/dense.ts";
import { isFinite } from "../algebra/solve.ts";
import { factorizationDistance } from "../model/distance.ts";
import { gcdPipeline, type GcdStages } from "../pipeline.ts";
import type { Factorization, GcdStrategy } from "../stages.ts";
import { readInputs, writePolynomial } from "./inputs.ts";
import { DEFAULT_TOLERANCE, fraction } from "./options.ts";
import { withCoefficient } from "./report.ts";

/** The options of {@link lowestTerms}. */
export interface LowestTermsOptions extends CallOptions<GcdStrategy, Omit<GcdStages, "bound">> {
  /** The relative uncertainty of each coefficient. Default 1e-10. */
  readonly tolerance?: number | undefined;
}

/** The result of {@link lowestTerms} over one field. */
export interface LowestTermsOver<Field, Entry> {
  field: Field;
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
});

const logSizes = ({ re, im }: FloatPolynomial): Float64Array =>
  re.map((x, k) => Math.log2(Math.hypot(x, im?.[k] ?? 0)));

/** p·x^by; a negative shift drops zeros. */
function shifted({ degree, re, im }: FloatPolynomial, by: number): FloatPolynomial {
  const move = (part: Float64Array): Float64Array =>
    Float64Array.from({ length: degree + 1 + by }, (_, k) => (k < by ? 0 : part[k - by]));
  return { degree: degree + by, re: move(re), im: im && move(im) };
}

/** p(2^slope·x)·2^offset, exactly. */
function stretched({ degree, re, im }: FloatPolynomial, slope: number, offset: number): FloatPolynomial {
  const stretch = (part: Float64Array): Float64Array =>
    part.map((x, k) => timesPowerOfTwo(x, slope * k + offset));
  return { degree, re: stretch(re), im: im && stretch(im) };
}

/** The least concave function above the points (k, logs[k]). It gives a size to coefficients that are zero, or small by chance. */
function envelope(logs: Float64Array): number[] {
  const heights = [logs[0]];
  for (let from = 0; from < logs.length - 1;) {
    const slope = (k: number): number => (logs[k] - logs[from]) / (k - from);
    let to = from + 1;
    for (let k = to; k < logs.length; k++) if (slope(k) >= slope(to)) to = k;
    for (let k = from + 1; k <= to; k++) heights.push(logs[from] + (k - from) * slope(to));
    from = to;
  }
  return heights;
}

/** The widest range of one polynomial's coefficients, in bits, after the variable is scaled. */
const WIDEST_RANGE = 400;

/** A monic divisor and its cofactors, for polynomials with constant terms. */
function cancel(
  pair: readonly FloatPolynomial[],
  method: GcdStrategy,
  tolerance: number,
  context: Context,
): { factors: Factorization; distance: number } {
  const nothing = { factors: { divisor: constantOne(), cofactors: pair }, distance: 0 };
  if (pair.some((p) => p.degree === 0)) return nothing;
  // The variable is scaled so that the roots' geometric mean is near 1.
  const logs = pair.map(logSizes);
  const slope = Math.round(
    logs.reduce((total, sizes) => total + sizes[0] - sizes[sizes.length - 1], 0) /
      (pair[0].degree + pair[1].degree),
  );
  const offsets = logs.map(
    (sizes) => -Math.round(sizes.reduce((most, size, k) => Math.max(most, size + slope * k), -Infinity)),
  );
  const heights = logs.map((sizes, i) => envelope(sizes.map((size, k) => size + slope * k + offsets[i])));
  if (heights.flat().some((height) => height < -WIDEST_RANGE)) {
    throw new RootsmithError(
      "limit-exceeded",
      "The coefficients span more than 120 orders of magnitude, even with the variable scaled.",
    );
  }
  const balanced = pair.map((p, i) => stretched(p, slope, offsets[i]));
  const norms = balanced.map(normOf);
  const root = Math.sqrt(heights.flat().length);
  const problem = {
    variables: 1,
    field: pair.some((p) => p.im) ? "complex" : "real",
    polynomials: balanced.map((p, i) => scaled(p, 1 / norms[i])),
    weights: Float64Array.from(
      heights.flatMap((list, i) => list.map((height) => norms[i] / 2 ** height / root)),
    ),
  } as const;
  const solution = context.run(method, { problem, tolerance });
  const { degree } = solution.divisor;
  if (degree === 0) return nothing;
  const { divisor, cofactors } = withCoefficient(solution, degree, 1);
  const factors = {
    divisor: stretched(divisor, -slope, slope * degree),
    cofactors: cofactors.map((p, i) => stretched(scaled(p, norms[i]), -slope, -slope * degree - offsets[i])),
  };
  // Both cofactors take the factor that restores the denominator's leading coefficient, so their ratio stays.
  const [given, found] = [pair[1], factors.cofactors[1]].map((p) => entry(asVector(p), p.degree, 0));
  const { re, im } = complexQuotient(given, found);
  factors.cofactors = factors.cofactors.map((p) => scaled(p, re, im));
  const [, denominator] = factors.cofactors;
  denominator.re[denominator.degree] = given.re;
  if (denominator.im) denominator.im[denominator.degree] = given.im;
  if (isFinite(stack([factors.divisor, ...factors.cofactors])))
    return { factors, distance: factorizationDistance(problem, solution) };
  throw new RootsmithError(
    "no-convergence",
    "The common factor has a root at infinity. Lower the tolerance.",
  );
}

/**
 * A rational function with its common poles and zeros cancelled, repeated ones too, and its gain kept.
 *
 * @example
 * lowestTerms("2(s + 1)(s + 3)", "(s + 1)(s + 2)(s + 5)").cancelled; // { ascending: [1, 1] }
 */
export function lowestTerms(
  numerator: PolynomialInput,
  denominator: PolynomialInput,
  options: LowestTermsOptions = {},
): LowestTermsResult {
  checkOptions(options);
  const slots = ["matrix", "degree", "start", "refine"] as const;
  const method = selectByNames<GcdStrategy, Omit<GcdStages, "bound">>(
    { call: "lowestTerms", whole: "gcd", slots, pipeline: gcdPipeline },
    options,
  );
  const context = createContext(options);
  const { variables, polynomials, places } = readInputs("lowestTerms", [numerator, denominator], 2, context);
  if (!places.includes(1)) throw invalid("The denominator is zero.");
  if (variables.length > 1)
    throw invalid(`lowestTerms takes one variable, not ${variables.join(", ")}. Use gcd for several.`);
  const field = polynomials.some((p) => p.im) ? "complex" : "real";
  const finish = ({ divisor, cofactors }: Factorization, relativeDistance: number): LowestTermsResult => {
    const [top, bottom, cancelled] = [...cofactors, divisor].map((p) => writePolynomial(variables, field, p));
    return {
      field,
      numerator: top,
      denominator: bottom,
      cancelled,
      relativeDistance,
      trace: context.trace,
    } as LowestTermsResult;
  };
  if (polynomials.length === 1) {
    const [divisor] = polynomials;
    return finish(
      withCoefficient({ divisor, cofactors: [scaled(constantOne(), 0), constantOne()] }, divisor.degree, 1),
      0,
    );
  }
  // Poles and zeros at the origin are exact, and stay so.
  const zeros = polynomials.map((p) => logSizes(p).findIndex((size) => size > -Infinity));
  const shared = Math.min(...zeros);
  const { factors, distance } = cancel(
    polynomials.map((p, i) => shifted(p, -zeros[i])),
    method,
    options.tolerance ?? DEFAULT_TOLERANCE,
    context,
  );
  return finish(
    {
      divisor: shifted(factors.divisor, shared),
      cofactors: factors.cofactors.map((p, i) => shifted(p, zeros[i] - shared)),
    },
    distance,
  );
}
