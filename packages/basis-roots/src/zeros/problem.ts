import { zerosShape } from "@rootsmith/cmv-qr/internal";
import {
  encloseReal,
  evaluateReal,
  parseFormula,
  realProgram,
  type Formula,
  type FunctionZeros,
  type RealProgram,
} from "@rootsmith/expression";
import { unknownFunctionAdvice, withoutExponentials } from "@rootsmith/expression/internal";
import { UNIT_ROUNDOFF, rationalToDouble } from "@rootsmith/interval";
import type { CheckedPolynomial } from "@rootsmith/polynomial";
import { asPolynomial, readWithConstants, type ExactBound } from "@rootsmith/polynomial/internal";
import type { Context, Stage } from "@rootsmith/strategy";
import { describeValue, invalid } from "@rootsmith/strategy/internal";
import { absoluteSum, clenshaw } from "../chebyshev/series.ts";
import { badSample, measuredNoise } from "../samples.ts";

/** A real function of one variable after checking. A sample that is not finite throws. */
export interface LineFunction {
  /** Writes the values at xs, which run monotonically, and gives the largest rounding noise among them. */
  sample(xs: Float64Array, values: Float64Array): number;
  /** Writes the ends of enclosures of f and f′ on [lo, hi] to out[0..3]; NaN if nothing is known. Only a formula has one. */
  readonly enclose: ((lo: number, hi: number, out: Float64Array) => void) | undefined;
}

/** A function on a closed interval. At least one of `f` and `polynomial` is there. */
export interface LineProblem {
  readonly f: LineFunction | undefined;
  readonly polynomial: CheckedPolynomial | undefined;
  /** The formula, if it was given as one. @internal */
  readonly exact?: { readonly formula: Formula; readonly program: RealProgram } | undefined;
  /** The doubles nearest to the ends. */
  readonly from: number;
  readonly to: number;
  /** The ends as they were given. @internal */
  readonly ends: readonly [ExactBound, ExactBound];
}

/** Distinct real zeros in ascending order; `im` is always 0. Without a certificate, nothing is proved. */
export type RealZeroSet = Pick<FunctionZeros, "zeros"> & Partial<FunctionZeros>;

/** A whole method for the zeros on an interval. It takes a function and the two ends, and gives the distinct zeros. */
export const realZerosStage: Stage<"real-zeros", LineProblem, RealZeroSet> = {
  family: "zeros",
  name: "real-zeros",
  shape: zerosShape,
};

type Reading = Pick<LineProblem, "f" | "polynomial" | "exact">;

/** The noise is measured at the middle of each set of samples, along a short stretch that stays in the interval. */
function callbackFunction(
  callback: (x: number) => unknown,
  from: number,
  to: number,
  floor = 0,
): LineFunction {
  const at = (x: number): number => {
    const value = callback(x);
    if (Number.isFinite(value)) return value as number;
    throw badSample(`f(${x})`, value);
  };
  return {
    sample(xs, values) {
      let size = 0;
      xs.forEach((x, k) => {
        values[k] = at(x);
        const slope = k === 0 || x === xs[k - 1] ? 0 : (values[k] - values[k - 1]) / (x - xs[k - 1]);
        size = Math.max(size, Math.abs(values[k]) + Math.abs(x * slope));
      });
      const [middle, width] = [xs[xs.length >> 1], Math.abs(xs[0] - xs[xs.length - 1])];
      const stride =
        0.9173 * Math.min((to - from) * 2 ** -19, Math.max(width * 2 ** -14, (to - from) * 2 ** -36));
      const step = middle > from / 2 + to / 2 ? -stride : stride;
      // A jump would pass for noise, but it is in only one of two stretches.
      const measured = Math.min(
        ...[1, 13].map((first) => measuredNoise((k) => at(middle + (first + k) * step))),
      );
      return floor + 4 * UNIT_ROUNDOFF * size + measured;
    },
    enclose: undefined,
  };
}

function readFormula(text: string, checkTime: () => void): Reading {
  const formula = parseFormula(text, { checkTime });
  if (formula.variables.length > 1)
    throw invalid(
      `zeros takes a function of one variable, but this has ${formula.variables.map(describeValue).join(" and ")}.${unknownFunctionAdvice(formula)}`,
    );
  const whole = realProgram(formula, formula.variables);
  let lean: RealProgram | undefined;
  const program = (): RealProgram => (lean ??= realProgram(withoutExponentials(formula), formula.variables));
  let noise = new Float64Array(0);
  const f: LineFunction = {
    sample(xs, values) {
      if (noise.length < xs.length) noise = new Float64Array(xs.length);
      evaluateReal(program(), xs, xs, xs.length, values, noise);
      let largest = 0;
      for (let k = 0; k < xs.length; k++) {
        if (!Number.isFinite(values[k])) throw badSample(`f(${xs[k]})`, values[k]);
        if (noise[k] < Infinity) largest = Math.max(largest, noise[k]);
      }
      return largest;
    },
    enclose(lo, hi, out) {
      encloseReal(program(), [lo, hi, 0, 0], true, out);
    },
  };
  return { f, polynomial: asPolynomial(formula, checkTime), exact: { formula, program: whole } };
}

/** Checks a formula, a callback or a polynomial. */
export function readLineFunction(input: unknown, from: number, to: number, context: Context): Reading {
  const checkTime = (): void => {
    context.checkTime();
  };
  if (typeof input === "string") return readFormula(input, checkTime);
  if (typeof input === "function")
    return { f: callbackFunction(input as (x: number) => unknown, from, to), polynomial: undefined };
  const polynomial = readWithConstants(input, checkTime);
  const { basis } = polynomial;
  if (basis?.kind !== "chebyshev" || !polynomial.real) return { f: undefined, polynomial };
  const c = basis.coefficients.map(({ re }) => rationalToDouble(re));
  const [a, b] = basis.interval.map(rationalToDouble);
  return {
    f: callbackFunction(
      (x) => clenshaw(c, (x - (a + b) / 2) / ((b - a) / 2)),
      from,
      to,
      UNIT_ROUNDOFF * absoluteSum(c),
    ),
    polynomial,
  };
}
