import { readDoubleScalar, type Complex, type PolynomialInput, type Scalar } from "@rootsmith/polynomial";
import { createContext, type CallOptions, type Context, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker, invalid, selectByNames, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { largestCoefficient, normOf, scaled, stack } from "../algebra/dense.ts";
import { monomialCount } from "../algebra/monomials.ts";
import { withRoots } from "../algebra/roots.ts";
import { withBestCofactors } from "../model/complete.ts";
import { changesOf, factorizationDistance, nearestOf, resolutionOf, sizeOf } from "../model/distance.ts";
import { coprime } from "../model/trivial.ts";
import { GCD_SLOTS, boundAtDegree, gcdPipeline, type GcdStages } from "../pipeline.ts";
import { sosNewton } from "../sos/bounds.ts";
import type { ProofStrategy } from "../sos/proof.ts";
import {
  startStage,
  type Factorization,
  type GcdProblem,
  type GcdSolution,
  type GcdStrategy,
  type GcdTask,
  type StartStrategy,
} from "../stages.ts";
import {
  commonScales,
  perInput,
  readInputs,
  writeList,
  writePolynomial,
  type Inputs,
  type ResultPolynomial,
} from "./inputs.ts";
import { optimalityOf, type Optimality } from "./optimality.ts";
import { DEFAULT_TOLERANCE, changeSchemas, fraction, stateProblem, type ChangeOptions } from "./options.ts";
import { hasRootAtInfinity, normalized, requireFeasible, withCoefficient } from "./report.ts";

/** The pipeline's stages, and the proof of the default bound. Setting that turns the bound on. */
type CallStages = GcdStages & { readonly proof: ProofStrategy };

/** The options of {@link gcd}. */
export interface GcdOptions extends ChangeOptions, CallOptions<GcdStrategy, CallStages> {
  /** Proves a lower bound on the distance, and says in `status` whether it shows the answer to be the global optimum. */
  readonly certify?: boolean | undefined;
  /** Find the nearest polynomials with a common divisor of exactly this total degree. */
  readonly degree?: number | undefined;
  /** Find the highest degree whose `relativeDistance` is at most this. Default 1e-10, if `degree` is absent. */
  readonly tolerance?: number | undefined;
  /** The norm of the changes to minimise: 1, 2 (the default) or Infinity. `distance` is then in that norm. */
  readonly norm?: number | undefined;
  /** The roots of a divisor to start from, in one variable. The result is the local minimum reached from there. */
  readonly start?: readonly Scalar[] | undefined;
  /** `"monic"` gives the divisor the leading coefficient 1. By default it has unit norm. */
  readonly normalize?: "unit" | "monic" | undefined;
}

/** The result of {@link gcd} over one field. */
export interface GcdResultOver<Field, Entry> extends Optimality {
  field: Field;
  degree: number;
  /** The common divisor, of unit norm, with its largest coefficient positive. */
  gcd: ResultPolynomial<Entry>;
  cofactors: ResultPolynomial<Entry>[];
  /** gcd·cofactors[i]: the polynomials that share the divisor exactly. */
  nearest: ResultPolynomial<Entry>[];
  /** The norm of all changes of the coefficients, computed from `gcd` and `cofactors`. */
  distance: number;
  /** The same with each input scaled to unit 2-norm. */
  relativeDistance: number;
  /** The 2-norm of the change of each input. */
  distances: number[];
  /** The refiner's steps from the start that won. */
  steps: number;
  /** If false, the factors and the distance are true but no minimum. */
  converged: boolean;
  /** Whether the divisor's leading terms are below 1e-8 of its norm: the inputs come nearest by losing degree. */
  rootAtInfinity: boolean;
  /** With a tolerance: higher degrees at which no divisor was found, although none was ruled out. */
  unexcludedDegrees?: number[];
  warnings: string[];
  trace: TraceEntry[];
}

/** The result of {@link gcd}. `field` says whether its entries are numbers or `{ re, im }`. */
export type GcdResult = GcdResultOver<"real", number> | GcdResultOver<"complex", Complex>;

const checkOptions = /* @__PURE__ */ callOptionsChecker("gcd", {
  .../* @__PURE__ */ changeSchemas(),
  certify: /* @__PURE__ */ v.boolean("true or false"),
  degree: /* @__PURE__ */ wholeNumber(0),
  tolerance: /* @__PURE__ */ fraction(),
  norm: /* @__PURE__ */ v.picklist([1, 2, Infinity], "1, 2 or Infinity"),
  start: /* @__PURE__ */ v.custom((list) => Array.isArray(list) && list.length > 0, "a list of roots"),
  normalize: /* @__PURE__ */ v.picklist(["unit", "monic"], '"unit" or "monic"'),
});

function givenStart(start: readonly Scalar[], { variables, field }: GcdProblem): StartStrategy {
  const roots = Array.from(start, (z, i) => readDoubleScalar(z, `start[${i}]`));
  if (variables > 1) throw invalid("start lists roots, so it needs polynomials in one variable.");
  const count = (re: number, im: number): number => roots.filter((z) => z.re === re && z.im === im).length;
  if (field === "real" && roots.some(({ re, im }) => count(re, im) !== count(re, -im))) {
    throw invalid(
      'Over the reals, complex roots in start must come in conjugate pairs. Add them, or set field to "complex".',
    );
  }
  return {
    id: "given-start",
    stage: startStage,
    summary: "The divisor with the caller's roots.",
    run: ({ problem }, context) => [withBestCofactors(problem, withRoots(roots, field), context)],
  };
}

function readTask(
  inputs: Inputs,
  options: GcdOptions,
  context: Context,
): { task: GcdTask; scales: number[] } {
  const { tolerance = DEFAULT_TOLERANCE, start, degree = start?.length } = options;
  if (degree !== undefined && options.tolerance !== undefined) {
    throw invalid(
      `Give ${options.degree === undefined ? "start" : "degree"} or tolerance, not both: each determines the degree of the divisor.`,
    );
  }
  if (start && start.length !== degree)
    throw invalid(`start has ${start.length} roots, but degree is ${degree ?? 0}.`);
  inputs.polynomials.forEach((p, i) => {
    if (p.degree >= (degree ?? 0)) return;
    throw invalid(
      `A divisor cannot have degree ${degree ?? 0}: polynomial ${inputs.places[i] + 1} has degree ${p.degree}.`,
    );
  });
  const scales = degree === undefined ? inputs.polynomials.map(normOf) : commonScales(inputs);
  const problem = { ...stateProblem(inputs, options, scales), norm: options.norm };
  if (problem.inequalities && (options.norm ?? 2) === 2)
    throw invalid("Inequalities need norm: 1 or norm: Infinity.");
  // This refuses inconsistent constraints before any work is done.
  const least = factorizationDistance(problem, coprime(problem, context));
  if (degree !== undefined) return { task: { problem, degree }, scales };
  if (least <= tolerance) return { task: { problem, tolerance }, scales };
  throw invalid(
    `The constraints alone move the inputs by ${least.toPrecision(3)}, which is more than the tolerance ${tolerance}.`,
  );
}

function chooseMethod(options: GcdOptions, problem: GcdProblem): GcdStrategy {
  const start = options.start && givenStart(options.start, problem);
  const { method, stages } = options;
  if (start && (stages?.start ?? (method?.stage.name === "start" || method?.stage.name === "gcd"))) {
    throw invalid(
      "The option start fills the stage start, so it cannot go with another start or a whole method.",
    );
  }
  const pipeline = ({ proof, ...chosen }: Partial<CallStages>): GcdStrategy => {
    if (proof && chosen.bound)
      throw invalid("The stage proof belongs to the default bound. Give it to your bound's factory instead.");
    return gcdPipeline({
      start,
      bound: options.certify || proof ? sosNewton({ proof }) : undefined,
      ...chosen,
    });
  };
  return selectByNames({ call: "gcd", whole: "gcd", slots: [...GCD_SLOTS, "proof"], pipeline }, options);
}

function warningsOf(
  { problem, tolerance = Infinity }: GcdTask,
  solution: GcdSolution,
  atInfinity: boolean,
): string[] {
  const resolution = resolutionOf(problem, solution);
  return [
    ...(solution.warnings ?? []),
    ...(solution.converged
      ? []
      : ["The iteration did not converge: the distance is true, but nearer polynomials may exist."]),
    ...(tolerance < resolution
      ? [`Rounding hides distances below ${resolution.toPrecision(2)}, which is more than the tolerance.`]
      : []),
    ...(atInfinity
      ? [
          "The divisor's leading terms are tiny, as for a common root at infinity. If the inputs' leading terms matter, scale the variable or give weights.",
        ]
      : []),
  ];
}

function finalFactors(
  variables: number,
  solution: Factorization,
  normalize: GcdOptions["normalize"],
): Factorization {
  if (normalize !== "monic") return normalized(solution);
  const { divisor } = solution;
  const lead = largestCoefficient(divisor, monomialCount(variables, divisor.degree - 1));
  if (Math.hypot(divisor.re[lead], divisor.im?.[lead] ?? 0) > 1e-100 * normOf(divisor))
    return withCoefficient(solution, lead, 1);
  throw invalid('The divisor has a root at infinity, so it cannot be monic. Leave out normalize: "monic".');
}

/**
 * The approximate greatest common divisor of two or more polynomials, real or complex, in any number of
 * variables. Coprime inputs give the divisor 1. Inputs that are zero get the cofactor 0.
 *
 * @example
 * gcd(["x^2 - 1", "x^2 - 2.000001x + 1.000001"], { tolerance: 1e-5 }).degree; // 1
 */
export function gcd(polynomials: readonly PolynomialInput[], options: GcdOptions = {}): GcdResult {
  checkOptions(options);
  const context = createContext(options);
  const inputs = readInputs("gcd", polynomials, 2, context);
  const { task, scales } = readTask(inputs, options, context);
  const { problem } = task;
  const { field, variables } = problem;
  const solution = context.run(chooseMethod(options, problem), task);
  requireFeasible(problem, solution, `a common divisor of degree ${solution.divisor.degree}`);

  const { certify = false } = options;
  const { degree } = solution.divisor;
  // A whole method may have no bound of its own.
  const bound =
    solution.bound ?? (certify ? boundAtDegree(sosNewton(), problem, degree, context) : undefined);
  const factors = finalFactors(variables, solution, options.normalize);
  const unchanged = solution.cofactors === problem.polynomials;
  const cofactors = unchanged ? inputs.polynomials : factors.cofactors.map((p, i) => scaled(p, scales[i]));
  // The changes are taken from the returned numbers, exactly rescaled so that no product overflows.
  const exact = scales.map((scale) => 2 ** Math.round(Math.log2(scale)));
  const down = (list: typeof cofactors): typeof cofactors => list.map((p, i) => scaled(p, 1 / exact[i]));
  const up = (list: typeof cofactors): typeof cofactors => list.map((p, i) => scaled(p, exact[i]));
  const returned = { divisor: factors.divisor, cofactors: down(cofactors) };
  const changes = up(changesOf({ ...problem, polynomials: down(inputs.polynomials) }, returned));
  const rootAtInfinity = hasRootAtInfinity(variables, factors.divisor);
  const result = {
    field,
    degree,
    gcd: writePolynomial(inputs.variables, field, factors.divisor),
    cofactors: writeList(inputs, field, cofactors),
    nearest: writeList(inputs, field, up(nearestOf(problem, returned))),
    distance: sizeOf(problem, stack(changes)),
    relativeDistance: sizeOf(
      problem,
      stack(changes.map((p, i) => scaled(p, 1 / normOf(inputs.polynomials[i])))),
    ),
    distances: perInput(inputs, changes.map(normOf), 0),
    steps: solution.steps,
    converged: solution.converged,
    rootAtInfinity,
    ...(task.tolerance === undefined ? {} : { unexcludedDegrees: [...(solution.unexcludedDegrees ?? [])] }),
    ...optimalityOf(task, factors, bound, scales, certify, context),
    warnings: warningsOf(task, solution, rootAtInfinity),
    trace: context.trace,
  };
  return result as GcdResult;
}
