import { complexQuotient, entry } from "@rootsmith/core-linalg";
import type { Complex, FloatPolynomial, PolynomialInput } from "@rootsmith/polynomial";
import { createContext, type CallOptions, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, invalid, selectMethod, wholeNumber } from "@rootsmith/strategy/internal";
import { factorizationDistance, nearestOf } from "../model/distance.ts";
import { coprime } from "../model/trivial.ts";
import { asVector, scaled } from "../polynomials/dense.ts";
import { singularPipeline, type SingularStages, type SingularStrategy } from "../singular/pipeline.ts";
import {
  commonScales,
  readInputs,
  writeEntry,
  writeList,
  writePolynomial,
  type ResultPolynomial,
} from "./inputs.ts";
import { changeSchemas, stateProblem, type ChangeOptions } from "./options.ts";
import { hasRootAtInfinity, normalized, requireFeasible } from "./report.ts";

/** The options of {@link nearestSingular}. */
export interface NearestSingularOptions extends ChangeOptions, CallOptions<SingularStrategy, SingularStages> {
  /** How often the root or factor must occur. Default 2. */
  readonly multiplicity?: number | undefined;
}

/** The result of {@link nearestSingular} over one field. */
export interface SingularResultOver<Field, Entry, Nearest> {
  field: Field;
  /** The repeated root. In several variables it is absent: see `factor`. */
  root?: Entry;
  /** The repeated factor, of degree 1 and unit norm. */
  factor: ResultPolynomial<Entry>;
  nearest: Nearest;
  /** The 2-norm of all changes of the coefficients, weighted if weights were given. */
  distance: number;
  /** Whether the root is beyond 1e8: the input comes nearest by losing degree. An infinite root is given as about 1e16. */
  rootAtInfinity: boolean;
  converged: boolean;
  trace: TraceEntry[];
}

/** The result of {@link nearestSingular} for one polynomial. */
export type NearestSingularResult =
  | SingularResultOver<"real", number, ResultPolynomial<number>>
  | SingularResultOver<"complex", Complex, ResultPolynomial<Complex>>;

/** The result of {@link nearestSingular} for a list. */
export type NearestSingularListResult =
  | SingularResultOver<"real", number, ResultPolynomial<number>[]>
  | SingularResultOver<"complex", Complex, ResultPolynomial<Complex>[]>;

const checkOptions = /* @__PURE__ */ callOptionsChecker("nearestSingular", {
  .../* @__PURE__ */ changeSchemas(),
  multiplicity: /* @__PURE__ */ wholeNumber(2),
});

function rootOf(factor: FloatPolynomial): Complex {
  const [{ re, im }, lead] = [0, 1].map((k) => entry(asVector(factor), k, 0));
  return complexQuotient(
    { re: -re, im: -im },
    Math.hypot(lead.re, lead.im) < 1e-16 ? { re: 1e-16, im: 0 } : lead,
  );
}

/**
 * The nearest polynomial with a root of the given multiplicity; in several variables, with a repeated linear
 * factor. For a list, the nearest polynomials that share one. Over the reals the root is real.
 *
 * @example
 * nearestSingular("x^5 - x", { multiplicity: 2, monic: true }).distance ** 2; // 0.17632961…
 */
export function nearestSingular(
  polynomial: PolynomialInput,
  options?: NearestSingularOptions,
): NearestSingularResult;
export function nearestSingular(
  polynomials: readonly PolynomialInput[],
  options?: NearestSingularOptions,
): NearestSingularListResult;
export function nearestSingular(
  given: PolynomialInput | readonly PolynomialInput[],
  options: NearestSingularOptions = {},
): NearestSingularResult | NearestSingularListResult {
  checkOptions(options);
  const method = selectMethod("nearestSingular", singularPipeline, options);
  const context = createContext(options);
  // A bare list of coefficients goes to the reader as one polynomial, which explains why it is refused.
  const isList = Array.isArray(given) && !given.some((p) => typeof p === "number" || typeof p === "bigint");
  const inputs = readInputs("nearestSingular", isList ? given : [given], 1, context);
  const { multiplicity = 2 } = options;
  inputs.polynomials.forEach(({ degree }, i) => {
    if (degree < multiplicity)
      throw invalid(
        `No root can have multiplicity ${multiplicity}: polynomial ${inputs.places[i] + 1} has degree ${degree}.`,
      );
  });
  const scales = commonScales(inputs);
  const problem = { ...stateProblem(inputs, options, scales), multiplicity };
  if (problem.inequalities)
    throw invalid("nearestSingular takes equalities as constraints, but no inequalities.");
  coprime(problem, context);
  const solution = context.run(method, { problem, degree: 1 });
  requireFeasible(problem, solution, `a root of multiplicity ${multiplicity}`);
  const { field, variables } = problem;
  const nearest = writeList(
    inputs,
    field,
    nearestOf(problem, solution).map((p) => scaled(p, scales[0])),
  );
  const root = variables === 1 ? rootOf(solution.divisor) : undefined;
  const result = {
    field,
    ...(root && { root: writeEntry(field, root.re, root.im) }),
    factor: writePolynomial(inputs.variables, field, normalized(solution).divisor),
    nearest: isList ? nearest : nearest[0],
    distance: factorizationDistance(problem, solution) * scales[0],
    rootAtInfinity: hasRootAtInfinity(variables, solution.divisor),
    converged: solution.converged,
    trace: context.trace,
  };
  return result as NearestSingularResult | NearestSingularListResult;
}
