import type { Complex, PolynomialInput } from "@rootsmith/polynomial";
import { createContext, type CallOptions, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, invalid, selectMethod } from "@rootsmith/strategy/internal";
import { singularValueBounds, type MacaulayBounds } from "../angles/bounds.ts";
import { lcmPipeline, type LcmStages } from "../angles/pipeline.ts";
import { factorizationDistance } from "../model/distance.ts";
import { constantOne, normOf, product } from "../polynomials/dense.ts";
import type { GcdStrategy, PrincipalAngle } from "../stages.ts";
import { checkExact, exactSchema, givenTask, takenAs, type ExactOption, type TakenAs } from "./as-given.ts";
import { readInputs, writePolynomial, type ResultPolynomial } from "./inputs.ts";
import { fraction, stateProblem } from "./options.ts";
import { normalized } from "./report.ts";

/** The options of {@link lcm}. */
export interface LcmOptions extends ExactOption, CallOptions<GcdStrategy, LcmStages> {
  /** The largest sine of the angle between a multiple of one input and a multiple of the other. Without it, only rounding errors are allowed. */
  readonly tolerance?: number | undefined;
}

/** The result of {@link lcm} over one field. */
export interface LcmResultOver<Field, Entry> {
  field: Field;
  takenAs: TakenAs;
  /** The total degree of `lcm`. */
  degree: number;
  /** The least common multiple and the divisor that goes with it, both of unit norm. */
  lcm: ResultPolynomial<Entry>;
  gcd: ResultPolynomial<Entry>;
  /** How far the inputs, at unit norm, are from having that divisor. At most 10 times the tolerance. */
  relativeDistance: number;
  /** The angle at each degree that was tried; none for an exact or rounded GCD. */
  angles: PrincipalAngle[];
  /** For each input. Errors of 1-norm ε move the cosine by about ε·Σ 1/smallest at most. */
  macaulayBounds: MacaulayBounds[];
  trace: TraceEntry[];
}

/** The result of {@link lcm}. */
export type LcmResult = LcmResultOver<"real", number> | LcmResultOver<"complex", Complex>;

const checkOptions = /* @__PURE__ */ callOptionsChecker("lcm", {
  tolerance: /* @__PURE__ */ fraction(),
  exact: /* @__PURE__ */ exactSchema(),
});

/**
 * The least common multiple of two polynomials in any number of variables. It is exact for exact inputs;
 * measured ones need `tolerance`.
 *
 * @example
 * lcm(["(x + y)(x - 1)", "(x + y)(y + 2)"]).degree; // 3
 */
export function lcm(polynomials: readonly PolynomialInput[], options: LcmOptions = {}): LcmResult {
  checkOptions(options);
  const { tolerance } = options;
  if (tolerance !== undefined) checkExact(options, "tolerance");
  const method = selectMethod("lcm", lcmPipeline, options);
  const context = createContext(options);
  const inputs = readInputs("lcm", polynomials, 2, context);
  if (inputs.count !== 2 || inputs.polynomials.length !== 2)
    throw invalid("lcm takes exactly two polynomials, neither of them zero.");
  const task =
    tolerance === undefined
      ? givenTask(inputs, options).task
      : { problem: stateProblem(inputs, {}, inputs.polynomials.map(normOf)), tolerance };
  const { problem } = task;
  const solution = context.run(method, task);
  const multiple =
    solution.multiple?.() ??
    [solution.divisor, ...solution.cofactors].reduce(
      (p, q) => product(problem.variables, p, q),
      constantOne(),
    );
  const write = (divisor: typeof multiple): ResultPolynomial<number | Complex> =>
    writePolynomial(inputs.variables, problem.field, normalized({ divisor, cofactors: [] }).divisor);
  const result = {
    field: problem.field,
    takenAs: takenAs(task),
    degree: multiple.degree,
    lcm: write(multiple),
    gcd: write(solution.divisor),
    relativeDistance: solution.exact ? 0 : factorizationDistance(problem, solution),
    angles: [...(solution.angles ?? [])],
    macaulayBounds: inputs.polynomials.map(singularValueBounds),
    trace: context.trace,
  };
  return result as LcmResult;
}
