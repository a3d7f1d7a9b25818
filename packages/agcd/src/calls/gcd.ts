import {
  readDoubleScalar,
  type Complex,
  type PolynomialInput,
  type RealListInput,
  type Scalar,
} from "@rootsmith/polynomial";
import { monomialCount } from "@rootsmith/polynomial/internal";
import {
  createContext,
  type CallOptions,
  type Chosen,
  type Context,
  type Pipeline,
  type TraceEntry,
} from "@rootsmith/strategy";
import { callOptionsChecker, invalid, selectMethod, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { withBestCofactors } from "../model/complete.ts";
import { changesOf, factorizationDistance, nearestOf, resolutionOf, sizeOf } from "../model/distance.ts";
import { coprime } from "../model/trivial.ts";
import { boundAtDegree, gcdPipeline, type GcdStages } from "../pipeline.ts";
import { largestCoefficient, normOf, scaled, stack } from "../polynomials/dense.ts";
import { withRoots } from "../polynomials/roots.ts";
import { sosNewton } from "../sos/bounds.ts";
import { proofStage, type ProofStrategy } from "../sos/proof.ts";
import {
  startStage,
  type Factorization,
  type GcdProblem,
  type GcdSolution,
  type GcdStrategy,
  type GcdTask,
  type StartStrategy,
} from "../stages.ts";
import { checkExact, exactSchema, givenTask, takenAs, type ExactOption, type TakenAs } from "./as-given.ts";
import {
  commonScales,
  perInput,
  readInputs,
  writeList,
  writePolynomial,
  type Inputs,
  type ResultList,
  type ResultPolynomial,
} from "./inputs.ts";
import { optimalityOf, type Optimality } from "./optimality.ts";
import { changeSchemas, fraction, stateProblem, type ChangeOptions } from "./options.ts";
import { hasRootAtInfinity, normalized, requireFeasible, withCoefficient } from "./report.ts";

/** The pipeline's stages, and the proof of the default bound. Setting that turns the bound on. */
type CallStages = GcdStages & { readonly proof: ProofStrategy };

/** The options of {@link gcd}. */
export interface GcdOptions extends ChangeOptions, ExactOption, CallOptions<GcdStrategy, CallStages> {
  /** Proves a lower bound on the distance, and says in `status` whether it shows the answer to be the global optimum. */
  readonly certify?: boolean | undefined;
  /** Find the nearest polynomials with a common divisor of exactly this total degree. */
  readonly degree?: number | undefined;
  /** Find the highest degree whose `relativeDistance` is at most this. Without it or `degree`, only rounding errors are allowed. */
  readonly tolerance?: number | undefined;
  /** The norm of the changes to minimise: 1, 2 (the default) or Infinity. `distance` is then in that norm. */
  readonly norm?: number | undefined;
  /** The roots of a divisor to start from, in one variable. The result is the local minimum reached from there. */
  readonly start?: readonly Scalar[] | undefined;
  /** `"monic"` gives the divisor the leading coefficient 1. By default it has unit norm. */
  readonly normalize?: "unit" | "monic" | undefined;
}

/** The result of {@link gcd} over one field. */
export interface GcdResultOver<Field, Polynomial> extends Optimality {
  field: Field;
  takenAs: TakenAs;
  degree: number;
  /** The common divisor, of unit norm, with its largest coefficient positive. */
  gcd: Polynomial;
  cofactors: Polynomial[];
  /** gcd·cofactors[i]: the polynomials that share the divisor exactly. */
  nearest: Polynomial[];
  /** The norm of all changes of the coefficients, computed from `gcd` and `cofactors`; 0 for an exact GCD. */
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
export type GcdResult =
  GcdResultOver<"real", ResultPolynomial<number>> | GcdResultOver<"complex", ResultPolynomial<Complex>>;

const checkOptions = /* @__PURE__ */ callOptionsChecker("gcd", {
  .../* @__PURE__ */ changeSchemas(),
  certify: /* @__PURE__ */ v.boolean("true or false"),
  exact: /* @__PURE__ */ exactSchema(),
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

function stateTask(
  inputs: Inputs,
  options: GcdOptions,
  degree: number | undefined,
): { task: GcdTask; scales: number[] } {
  const { tolerance } = options;
  if (degree !== undefined) {
    checkExact(options, "degree");
    const scales = commonScales(inputs);
    return { task: { problem: stateProblem(inputs, options, scales), degree }, scales };
  }
  if (tolerance === undefined) return givenTask(inputs, options);
  checkExact(options, "tolerance");
  const scales = inputs.polynomials.map(normOf);
  return { task: { problem: stateProblem(inputs, options, scales), tolerance }, scales };
}

function readTask(
  inputs: Inputs,
  options: GcdOptions,
  context: Context,
): { task: GcdTask; scales: number[] } {
  const { tolerance, start, degree = start?.length } = options;
  if (degree !== undefined && tolerance !== undefined) {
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
  const { task, scales } = stateTask(inputs, options, degree);
  const problem = { ...task.problem, norm: options.norm };
  if (problem.inequalities && (options.norm ?? 2) === 2)
    throw invalid("Inequalities need norm: 1 or norm: Infinity.");
  // This refuses inconsistent constraints before any work is done.
  const least = factorizationDistance(problem, coprime(problem, context));
  if (degree !== undefined || least <= (tolerance ?? 0)) return { task: { ...task, problem }, scales };
  const allowed =
    tolerance === undefined
      ? "so they need a tolerance or a degree"
      : `which is more than the tolerance ${tolerance}`;
  throw invalid(`The constraints alone move the inputs by ${least.toPrecision(3)}, ${allowed}.`);
}

/** {@link gcdPipeline} with the slot `proof`, and with what the options `certify` and `start` fill in. */
export function gcdCallPipeline(
  certify = false,
  start?: StartStrategy,
): Pipeline<"gcd", GcdTask, GcdSolution, CallStages> {
  const make = ({ proof, ...chosen }: Chosen<CallStages> = {}): GcdStrategy => {
    if (proof && chosen.bound)
      throw invalid("The stage proof belongs to the default bound. Give it to your bound's factory instead.");
    return gcdPipeline({ start, bound: certify || proof ? sosNewton({ proof }) : undefined, ...chosen });
  };
  return Object.assign(make, {
    stage: gcdPipeline.stage,
    slots: { ...gcdPipeline.slots, proof: proofStage },
  });
}

function chooseMethod(options: GcdOptions, { problem, given }: GcdTask): GcdStrategy {
  const start = options.start && givenStart(options.start, problem);
  const { method, stages } = options;
  if (start && (stages?.start ?? (method?.stage.name === "start" || method?.stage.name === "gcd"))) {
    throw invalid(
      "The option start fills the stage start, so it cannot go with another start or a whole method.",
    );
  }
  // Inputs as they stand have the distance 0, or rounding errors, which no bound can improve on.
  return selectMethod("gcd", gcdCallPipeline(options.certify && !given, start), options);
}

/** The divisor of the exact inputs is at the distance 0, and is proved to be the greatest. */
function exactFigures(inputs: Inputs, field: GcdProblem["field"]): Optimality & Figures {
  return {
    nearest: writeList(inputs, field, inputs.polynomials),
    distance: 0,
    relativeDistance: 0,
    distances: new Array<number>(inputs.count).fill(0),
    status: "certified",
    lowerBound: 0,
    provedMaximal: true,
  };
}

type Figures = Pick<
  GcdResultOver<unknown, ResultPolynomial<number | Complex>>,
  "nearest" | "distance" | "relativeDistance" | "distances"
>;

/** The changes, taken from the returned numbers. They are exactly rescaled so that no product overflows. */
function measuredFigures(
  inputs: Inputs,
  problem: GcdProblem,
  { divisor, cofactors }: Factorization,
  scales: readonly number[],
): Figures {
  const powers = scales.map((scale) => 2 ** Math.round(Math.log2(scale)));
  const down = (list: typeof cofactors): typeof cofactors => list.map((p, i) => scaled(p, 1 / powers[i]));
  const up = (list: typeof cofactors): typeof cofactors => list.map((p, i) => scaled(p, powers[i]));
  const returned = { divisor, cofactors: down(cofactors) };
  const changes = up(changesOf({ ...problem, polynomials: down(inputs.polynomials) }, returned));
  const relative = changes.map((p, i) => scaled(p, 1 / normOf(inputs.polynomials[i])));
  return {
    nearest: writeList(inputs, problem.field, up(nearestOf(problem, returned))),
    distance: sizeOf(problem, stack(changes)),
    relativeDistance: sizeOf(problem, stack(relative)),
    distances: perInput(inputs, changes.map(normOf), 0),
  };
}

function warningsOf(
  { problem, tolerance = Infinity, given }: GcdTask,
  solution: GcdSolution,
  atInfinity: boolean,
): string[] {
  const resolution = given ? 0 : resolutionOf(problem, solution);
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

/** A leading coefficient this small beside the others is noise, unless each coefficient was judged by itself. */
const NO_LEAD = 1e-100;

function finalFactors(
  variables: number,
  solution: GcdSolution,
  normalize: GcdOptions["normalize"],
): Factorization {
  if (normalize !== "monic") return normalized(solution);
  const { divisor } = solution;
  const lead = largestCoefficient(divisor, monomialCount(variables, divisor.degree - 1));
  if (
    Math.hypot(divisor.re[lead], divisor.im?.[lead] ?? 0) >
    (solution.relativeChange === undefined ? NO_LEAD : 0) * normOf(divisor)
  )
    return withCoefficient(solution, lead, 1);
  throw invalid('The divisor has a root at infinity, so it cannot be monic. Leave out normalize: "monic".');
}

/**
 * The greatest common divisor of two or more polynomials, real or complex, in any number of variables. It is exact
 * for exact inputs; measured ones need `tolerance` or `degree`. Coprime inputs give the divisor 1. Inputs that are
 * zero get the cofactor 0.
 *
 * @example
 * gcd(["x^2 - 1", "x^2 - 2.000001x + 1.000001"], { tolerance: 1e-5 }).degree; // 1
 */
export function gcd(
  polynomials: readonly RealListInput[],
  options?: GcdOptions & { readonly field?: "real" | undefined },
): GcdResultOver<"real", ResultList<number>>;
export function gcd(
  polynomials: readonly PolynomialInput[],
  options: GcdOptions & { readonly field: "real" },
): GcdResultOver<"real", ResultPolynomial<number>>;
export function gcd(polynomials: readonly PolynomialInput[], options?: GcdOptions): GcdResult;
export function gcd(polynomials: readonly PolynomialInput[], options: GcdOptions = {}): GcdResult {
  checkOptions(options);
  return gcdWithin(polynomials, options, createContext(options));
}

/** What {@link gcd} gives for checked options, as a part of another call. @internal */
export function gcdWithin(
  polynomials: readonly PolynomialInput[],
  options: GcdOptions,
  context: Context,
): GcdResult {
  const inputs = readInputs("gcd", polynomials, 2, context);
  const { task, scales } = readTask(inputs, options, context);
  const { problem } = task;
  const { field, variables } = problem;
  const solution = context.run(chooseMethod(options, task), task);
  const { degree } = solution.divisor;
  if (!solution.exact) requireFeasible(problem, solution, `a common divisor of degree ${degree}`);

  const factors = finalFactors(variables, solution, options.normalize);
  const unchanged = solution.cofactors === problem.polynomials;
  const cofactors = unchanged ? inputs.polynomials : factors.cofactors.map((p, i) => scaled(p, scales[i]));
  const measured = (): Figures & Optimality => {
    const { certify = false } = options;
    // A whole method may have no bound of its own.
    const bound =
      solution.bound ??
      (certify ? boundAtDegree(sosNewton(), problem, task.given ? 0 : degree, context) : undefined);
    return {
      ...measuredFigures(inputs, problem, { divisor: factors.divisor, cofactors }, scales),
      ...optimalityOf(task, factors, bound, scales, certify, context),
    };
  };
  const rootAtInfinity =
    solution.relativeChange === undefined && hasRootAtInfinity(variables, factors.divisor);
  const result = {
    field,
    takenAs: takenAs(task),
    degree,
    gcd: writePolynomial(inputs.variables, field, factors.divisor),
    cofactors: writeList(inputs, field, cofactors),
    ...(solution.exact ? exactFigures(inputs, field) : measured()),
    steps: solution.steps,
    converged: solution.converged,
    rootAtInfinity,
    ...(task.tolerance === undefined ? {} : { unexcludedDegrees: [...(solution.unexcludedDegrees ?? [])] }),
    warnings: warningsOf(task, solution, rootAtInfinity),
    trace: context.trace,
  };
  return result as GcdResult;
}
