import { abs, complexList, distance, minus, plus, timesReal } from "@rootsmith/core-linalg/internal";
import { compileComplex, parseFormula } from "@rootsmith/expression";
import {
  degreeBound,
  formulaError,
  isConstant,
  isEntire,
  visitNodes,
  withoutExponentials,
} from "@rootsmith/expression/internal";
import {
  readDoubleScalar,
  readPolynomial,
  toDoubleDoubles,
  type CheckedPolynomial,
  type PolynomialInput,
  type RealScalar,
  type Scalar,
} from "@rootsmith/polynomial";
import { szegoToMonomials } from "@rootsmith/polynomial/internal";
import {
  RootsmithError,
  createContext,
  type CallOptions,
  type Context,
  type StrategyOf,
  type TraceEntry,
} from "@rootsmith/strategy";
import {
  callOptionsChecker,
  describeValue,
  invalid,
  readFields,
  selectByNames,
} from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { polar, type Complex } from "../cores/complex.ts";
import { show } from "../input.ts";
import {
  DISC_SLOTS,
  analyticZeros,
  polynomialZeros,
  type DiscZerosStages,
  type ZeroSet,
  type discZerosStage,
} from "./analytic.ts";
import { horner, type Circle } from "./view.ts";

/** A formula in one variable, a polynomial, or a callback that returns a number, `[re, im]` or `{ re, im }`. */
export type AnalyticFunction = PolynomialInput | ((z: Complex) => Scalar);

type Method = StrategyOf<typeof discZerosStage>;
type Evaluate = (z: Complex) => unknown;

/** The options of {@link discZeros}. */
export interface DiscZerosOptions extends CallOptions<Method, DiscZerosStages> {
  /** The open disc to search. Its centre is 0 by default. */
  readonly disc: { readonly center?: Scalar; readonly radius: RealScalar };
  /**
   * Whether the disc may be covered by smaller ones, which evaluates f out to twice the radius. That is
   * needed where |f| varies by more than about 10¹⁵. Default true for a formula, false for a callback.
   */
  readonly subdivide?: boolean | undefined;
}

/** The result of {@link discZeros}. */
export interface ZerosResult extends ZeroSet {
  trace: TraceEntry[];
}

/** The points of a smaller disc, beside its distance from 0, have too few digits of their own. */
const SMALLEST_DISC = 1e-6;
/** A formula up to this degree is expanded and solved exactly. */
const LARGEST_EXPANDED = 1000;

function readDisc(disc: unknown): Circle {
  const fields = readFields(disc, ["center", "radius"], "the option disc");
  const center = readDoubleScalar(fields.center ?? 0, "disc.center"),
    { re: radius, im } = readDoubleScalar(fields.radius, "disc.radius");
  if (!(radius > 0) || im !== 0)
    throw invalid(`disc.radius must be a positive number, not ${describeValue(fields.radius)}.`);
  return { center, radius };
}

/** A function after reading. */
interface Reading {
  readonly evaluate: Evaluate;
  readonly polynomial?: CheckedPolynomial | undefined;
  readonly entire?: boolean;
}

/** The formula as an exact polynomial, if it is one. Rounded constants are left to sampling, which joins a split root. */
function expanded(text: string, checkTime: () => void): CheckedPolynomial | undefined {
  try {
    const polynomial = readPolynomial(text, checkTime);
    return polynomial.looks === "exact" ? polynomial : undefined;
  } catch (error) {
    if (error instanceof RootsmithError && error.code !== "time-limit") return undefined;
    throw error;
  }
}

function readFunction(f: AnalyticFunction, context: Context): Reading {
  const checkTime = (): void => {
    context.checkTime();
  };
  if (typeof f === "function") return { evaluate: f };
  if (typeof f !== "string") {
    const polynomial = readPolynomial(f, checkTime);
    return { evaluate: inPowers(polynomial), polynomial, entire: true };
  }
  const formula = parseFormula(f, { checkTime });
  if (formula.variables.length > 1)
    throw invalid(`The formula has the variables ${formula.variables.join(", ")}, but zeros needs one.`);
  visitNodes(formula.tree, (node) => {
    if (node.kind === "call" && node.name === "abs" && !isConstant(node.operand))
      throw formulaError(f, node.at, "abs is not analytic, so its zeros in a disc cannot be found");
  });
  const lean = withoutExponentials(formula);
  const compiled = compileComplex(lean);
  return {
    evaluate: (z) => compiled([z]),
    polynomial: degreeBound(formula.tree) <= LARGEST_EXPANDED ? expanded(f, checkTime) : undefined,
    entire: isEntire(lean.tree),
  };
}

function inPowers(polynomial: CheckedPolynomial): Evaluate {
  let coefficients: Complex[] | undefined;
  const convert = (): Complex[] => {
    const { basis } = polynomial;
    const { re, im } =
      polynomial.doubles ??
      toDoubleDoubles(
        basis?.kind === "szego" ? szegoToMonomials(basis, 128).polynomial : polynomial.exact(),
        0,
        0,
      ).high;
    return complexList({ re, im });
  };
  return (z) => horner((coefficients ??= convert()), z).value;
}

function valueOf(evaluate: Evaluate, z: Complex): Complex {
  const place = (): string => `z = ${show(z, 16)}`;
  let value: unknown;
  try {
    value = evaluate({ ...z });
  } catch (cause) {
    throw invalid(
      `The function threw at ${place()}: ${cause instanceof Error ? cause.message : describeValue(cause)}`,
      cause,
    );
  }
  const given = value as Partial<Complex> | null | undefined;
  const [re, im]: unknown[] =
    typeof value === "number"
      ? [value, 0]
      : Array.isArray(value) && value.length === 2
        ? (value as unknown[])
        : [given?.re, given?.im];
  if (typeof re !== "number" || typeof im !== "number") {
    if (typeof value === "bigint" || typeof value === "string")
      return readDoubleScalar(value, `the function's value at ${place()}`);
    throw invalid(
      `The function returned ${describeValue(value)} at ${place()}; expected a number, [re, im] or { re, im }.`,
    );
  }
  if (Number.isFinite(re) && Number.isFinite(im)) return { re, im };
  if (Math.abs(re) === Infinity || Math.abs(im) === Infinity)
    throw invalid(
      `The function is infinite at ${place()}: it has a pole there, or overflows. Choose another disc, or scale it.`,
    );
  throw invalid(`The function returned NaN at ${place()}.`);
}

/**
 * Checks each value. Polishing may land exactly on a removable singularity, as of sin(z)²/z, so inside the
 * disc a failure is tried again a rounding error away. Outside it, one only spoils that sample.
 */
function guarded(evaluate: Evaluate, { center, radius }: Circle): (z: Complex) => Complex {
  return (z) => {
    try {
      return valueOf(evaluate, z);
    } catch (error) {
      const reach = distance(z, center) / radius;
      if (Math.abs(reach - 1) < 1e-9) throw error;
      if (reach > 1) return timesReal(minus(z, center), 1e300 / distance(z, center));
      try {
        return valueOf(evaluate, plus(z, polar(2 ** -50 * (radius + abs(z)), 1)));
      } catch {
        throw error;
      }
    }
  };
}

/**
 * The zeros of an analytic function in a disc. Their count is checked by the winding number, but not proved.
 *
 * @example
 * discZeros("exp(z) - 2", { disc: { radius: 1 } }).zeros; // [{ re: 0.693…, im: 0, multiplicity: 1 }]
 */
export function discZeros(f: AnalyticFunction, options: DiscZerosOptions): ZerosResult {
  callOptionsChecker("zeros", { disc: v.unknown(), subdivide: v.boolean("true or false") })(options);
  const disc = readDisc((options as Partial<DiscZerosOptions> | undefined)?.disc),
    context = createContext(options);
  const { evaluate, polynomial, entire = false } = readFunction(f, context);
  const method =
    polynomial && !(options.method ?? options.stages)
      ? polynomialZeros()
      : selectByNames<Method, DiscZerosStages>(
          { call: "zeros", whole: "disc-zeros", slots: DISC_SLOTS, pipeline: analyticZeros },
          options,
        );
  if (method.id !== "polynomial-zeros" && disc.radius < SMALLEST_DISC * abs(disc.center)) {
    throw new RootsmithError(
      "limit-exceeded",
      `The radius is below ${SMALLEST_DISC} of the centre's modulus. Enlarge it, or shift the variable.`,
    );
  }
  const subdivide = options.subdivide ?? typeof f !== "function";
  return {
    zeros: context.run(method, { f: guarded(evaluate, disc), polynomial, disc, subdivide, entire }).zeros,
    trace: context.trace,
  };
}
