import type { Complex } from "@rootsmith/core-linalg";
import { abs, complexList, distance, minus, plus, polar, timesReal } from "@rootsmith/core-linalg/internal";
import { compileComplex, parseFormula, type Formula, type FunctionZeros } from "@rootsmith/expression";
import {
  constantPlace,
  formulaError,
  isConstant,
  isEntire,
  unknownFunctionAdvice,
  visitNodes,
  withoutExponentials,
  type ExactCircle,
} from "@rootsmith/expression/internal";
import { bigToDouble } from "@rootsmith/interval";
import {
  readDoubleScalar,
  toDoubleDoubles,
  type CheckedPolynomial,
  type PolynomialInput,
  type RealScalar,
  type Scalar,
} from "@rootsmith/polynomial";
import {
  asPolynomial,
  readExactBound,
  readConstantTree,
  readWithConstants,
  szegoToMonomials,
} from "@rootsmith/polynomial/internal";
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
  selectMethod,
} from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { show } from "../input.ts";
import { discZerosPipeline } from "./pipeline.ts";
import type { DiscZerosStages, discZerosStage } from "./problem.ts";
import { horner, type Circle } from "./view.ts";

/** A formula in one variable, a polynomial, or a callback that returns a number, `[re, im]` or `{ re, im }`. */
export type AnalyticFunction = PolynomialInput | ((z: Complex) => Scalar);

type Method = StrategyOf<typeof discZerosStage>;
type Evaluate = (z: Complex) => unknown;

/** The options of {@link discZeros}. */
export interface DiscZerosOptions extends CallOptions<Method, DiscZerosStages> {
  /** The open disc to search. Its centre is 0 by default. */
  readonly disc: { readonly center?: Scalar | undefined; readonly radius: RealScalar };
  /**
   * Whether sampling may cover the disc by smaller ones that reach out to twice the radius. Otherwise they stay inside
   * it, which takes more of them. Default true for a formula, false for a callback.
   */
  readonly subdivide?: boolean | undefined;
}

/** The result of {@link discZeros}. */
export interface ZerosResult extends FunctionZeros {
  trace: TraceEntry[];
}

function readDisc(given: unknown): { disc: Circle; circle: ExactCircle } {
  const fields = readFields(given, ["center", "radius"], "the option disc");
  const centre = constantPlace(readConstantTree(fields.center ?? 0, "disc.center"));
  const radius = readExactBound(fields.radius, "disc.radius");
  if (radius.hi <= 0)
    throw invalid(`disc.radius must be a positive number, not ${describeValue(fields.radius)}.`);
  const center = { re: bigToDouble(centre.disc.re), im: bigToDouble(centre.disc.im) };
  if (!(radius.lo > 0 && abs(center) + radius.hi < Infinity))
    throw new RootsmithError(
      "limit-exceeded",
      "The disc is outside the range of doubles. Scale the problem.",
    );
  return { disc: { center, radius: radius.nearest }, circle: { centre, radius: radius.place() } };
}

/** A function after reading. */
interface Reading {
  readonly evaluate: Evaluate;
  readonly polynomial?: CheckedPolynomial | undefined;
  readonly formula?: Formula;
  readonly entire?: boolean;
}

function readFunction(f: AnalyticFunction, context: Context): Reading {
  const checkTime = (): void => {
    context.checkTime();
  };
  if (typeof f === "function") return { evaluate: f };
  if (typeof f !== "string") {
    const polynomial = readWithConstants(f, checkTime);
    return { evaluate: inPowers(polynomial), polynomial, entire: true };
  }
  const formula = parseFormula(f, { checkTime });
  if (formula.variables.length > 1)
    throw invalid(
      `The formula has the variables ${formula.variables.join(", ")}, but zeros needs one.${unknownFunctionAdvice(formula)}`,
    );
  visitNodes(formula.tree, (node) => {
    if (node.kind === "call" && node.name === "abs" && !isConstant(node.operand))
      throw formulaError(f, node.at, "abs is not analytic, so its zeros in a disc cannot be found");
  });
  const lean = withoutExponentials(formula);
  const compiled = compileComplex(lean);
  return {
    evaluate: (z) => compiled([z]),
    polynomial: asPolynomial(formula, checkTime),
    formula,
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
 * The zeros of an analytic function in a disc. Those of a formula or a polynomial are proved.
 *
 * @example
 * discZeros("exp(z) - 2", { disc: { radius: 1 } }).zeros[0].re; // 0.693…
 */
export function discZeros(f: AnalyticFunction, options: DiscZerosOptions): ZerosResult {
  callOptionsChecker("zeros", { disc: v.unknown(), subdivide: v.boolean("true or false") })(options);
  const context = createContext(options);
  const { disc, circle } = readDisc((options as Partial<DiscZerosOptions> | undefined)?.disc);
  const method = selectMethod("zeros", discZerosPipeline, options);
  const { evaluate, polynomial, formula, entire = false } = readFunction(f, context);
  const subdivide = options.subdivide ?? typeof f !== "function";
  const problem = { f: guarded(evaluate, disc), polynomial, formula, disc, circle, subdivide, entire };
  const { zeros, certificate = "none" } = context.run(method, problem);
  return { zeros, certificate, trace: context.trace };
}
