import {
  cddDivide,
  cddMultiply,
  cddSubtract,
  complexDoubleDouble,
  type ComplexDoubleDouble,
} from "@rootsmith/interval";
import { timesPowerOfTwo, binaryExponent } from "@rootsmith/interval/internal";
import { complexProduct, complexQuotient } from "@rootsmith/core-linalg";
import {
  readPolynomial,
  toDoubleDoubles,
  type CheckedPolynomial,
  type Complex,
  type PolynomialInput,
} from "@rootsmith/polynomial";
import type { Root, WorkingPolynomial } from "@rootsmith/root-iteration";
import { newtonCoefficients } from "@rootsmith/root-iteration/internal";
import { RootsmithError, createContext, type Context, type TraceEntry } from "@rootsmith/strategy";
import { callOptionsChecker } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { roots, type RootsOptions, type RootsResult } from "./roots.ts";

/** The options of {@link partialFractions}. They concern the roots of the denominator. */
export type PartialFractionsOptions = Pick<
  RootsOptions,
  "exact" | "tolerance" | "multiplicities" | "method" | "stages" | "timeLimit" | "onProgress"
>;

/** The term residue/(x − pole)^power. */
export interface PartialFraction {
  pole: Complex;
  power: number;
  residue: Complex;
}

/** The result of {@link partialFractions}. */
export interface PartialFractionsResult {
  /** By pole, in the order of `roots`, and then by rising power; every power up to the multiplicity is there. */
  terms: PartialFraction[];
  /** The polynomial part: numbers for real input, else `{ re, im }`. It is `[0]` for a proper fraction. */
  quotient: { ascending: number[] | Complex[] };
  /** How the denominator was understood. */
  takenAs: RootsResult["takenAs"];
  /** Says so if the uncertainty of the denominator does not keep its poles apart: the terms are then not determined. */
  warnings: string[];
  trace: TraceEntry[];
}

const checkOptions = /* @__PURE__ */ callOptionsChecker("partialFractions", {
  exact: v.unknown(),
  tolerance: v.unknown(),
  multiplicities: v.unknown(),
});

function read(
  input: PolynomialInput,
  name: string,
  context: Context,
): { checked: CheckedPolynomial; working: WorkingPolynomial } {
  try {
    const checked = readPolynomial(input, () => {
      context.checkTime();
    });
    const { high, low } = checked.doubles
      ? { high: checked.doubles, low: undefined }
      : toDoubleDoubles(checked.exact(), 0, 0);
    return { checked, working: { ...high, low } };
  } catch (error) {
    throw error instanceof RootsmithError
      ? new RootsmithError(error.code, `The ${name}: ${error.message}`)
      : error;
  }
}

function coefficientOf({ re, im, low }: WorkingPolynomial, j: number): ComplexDoubleDouble {
  return complexDoubleDouble(re[j], im?.[j], low?.re[j], low?.im?.[j]);
}

/** Long division in double-double. */
function quotientOf(
  numerator: WorkingPolynomial,
  denominator: WorkingPolynomial,
  context: Context,
): Complex[] {
  const n = denominator.degree;
  const divisor = Array.from(denominator.re, (_, j) => coefficientOf(denominator, j));
  const rest = Array.from(numerator.re, (_, j) => coefficientOf(numerator, j));
  const product = complexDoubleDouble();
  // The division squares its divisor, so both sides are first brought near 1.
  const unit = complexDoubleDouble(
    timesPowerOfTwo(1, -binaryExponent(Math.abs(divisor[n].re) + Math.abs(divisor[n].im))),
  );
  cddMultiply(divisor[n], divisor[n], unit);
  for (let j = numerator.degree; j >= n; j--) {
    cddMultiply(rest[j], rest[j], unit);
    cddDivide(rest[j], rest[j], divisor[n]);
    for (let i = 0; i < n; i++) {
      cddMultiply(product, rest[j], divisor[i]);
      cddSubtract(rest[j - n + i], rest[j - n + i], product);
    }
    context.checkTime();
  }
  return numerator.degree < n ? [{ re: 0, im: 0 }] : rest.slice(n).map(({ re, im }) => ({ re, im }));
}

const scaled = ({ re, im }: Complex, power: number): Complex => ({
  re: timesPowerOfTwo(re, power),
  im: timesPowerOfTwo(im, power),
});

/** The residues of powers 1 to m: the first Taylor coefficients of the numerator over the other factors, reversed. */
function residuesAt(
  pole: Root,
  poles: readonly Root[],
  numerator: WorkingPolynomial,
  leading: Complex,
): Complex[] {
  const m = pole.multiplicity;
  const atZero = pole.re === 0 && pole.im === 0;
  const taylor = atZero
    ? { ...numerator, exponents: undefined }
    : newtonCoefficients(
        numerator,
        Array.from({ length: m }, () => pole),
      );
  const top = taylor.exponents?.[0] ?? 0;
  const series = Array.from({ length: m }, (_, i) =>
    scaled({ re: taylor.re.at(i) ?? 0, im: taylor.im?.at(i) ?? 0 }, (taylor.exponents?.[i] ?? 0) - top),
  );
  // Each other factor is gap·(1 + t/gap). The gaps' product keeps its exponent apart.
  let [constant, exponent] = [leading, 0];
  for (const other of poles) {
    const gap = { re: pole.re - other.re, im: pole.im - other.im };
    for (let copy = 0; other !== pole && copy < other.multiplicity; copy++) {
      for (let i = 1; i < m; i++) {
        const carried = complexQuotient(series[i - 1], gap);
        series[i] = { re: series[i].re - carried.re, im: series[i].im - carried.im };
      }
      const shift = binaryExponent(Math.abs(constant.re) + Math.abs(constant.im));
      constant = complexProduct(scaled(constant, -shift), gap);
      exponent += shift;
    }
  }
  return series.reverse().map((term) => scaled(complexQuotient(term, constant), top - exponent));
}

/**
 * numerator/denominator as a polynomial plus terms residue/(x − pole)^power. The poles come from `roots`, so
 * a repeated pole that rounding has split is one pole. For real input the terms come in exactly conjugate pairs.
 *
 * @example
 * partialFractions("1", "(s+1)^2 (s+2)").terms; // 1/(s+2) − 1/(s+1) + 1/(s+1)²
 */
export function partialFractions(
  numerator: PolynomialInput,
  denominator: PolynomialInput,
  options: PartialFractionsOptions = {},
): PartialFractionsResult {
  checkOptions(options);
  const context = createContext(options);
  const [top, bottom] = [read(numerator, "numerator", context), read(denominator, "denominator", context)];
  const { roots: poles, takenAs, trace, fit } = roots(denominator, options);
  const leading = coefficientOf(bottom.working, bottom.checked.degree);
  const outOfRange = (): RootsmithError =>
    new RootsmithError(
      "limit-exceeded",
      "Doubles cannot hold or separate these poles and residues. Scale the variable, or give a tolerance that merges the closest poles.",
    );
  const size = Math.abs(leading.re) + Math.abs(leading.im);
  if (!(size > 0 && size < Infinity) || poles.some(({ decimal, claim }) => decimal && !claim))
    throw outOfRange();
  const real = top.checked.real && bottom.checked.real;
  const terms = poles.flatMap((root) => {
    context.checkTime();
    const sign = real ? Math.sign(root.im) : 1;
    const upper = sign < 0 ? (poles.find(({ re, im }) => re === root.re && im === -root.im) ?? root) : root;
    const pole = { re: root.re, im: root.im };
    return residuesAt(upper, poles, top.working, leading).map(({ re, im }, i) => ({
      pole,
      power: i + 1,
      residue: { re: re + 0, im: sign * im + 0 },
    }));
  });
  const quotient = quotientOf(top.working, bottom.working, context);
  if (![...quotient, ...terms.map(({ residue }) => residue)].every(({ re, im }) => Number.isFinite(re + im)))
    throw outOfRange();
  const result: PartialFractionsResult = {
    terms,
    quotient: { ascending: real ? quotient.map(({ re }) => re) : quotient },
    takenAs,
    warnings: [],
    trace,
  };
  const isBlurred = ({ claim, cluster, multiplicity, radius }: Root): boolean =>
    cluster !== undefined || (claim === "cluster" && multiplicity > 1 && radius !== 0);
  if (fit ? !fit.determined : poles.some(isBlurred)) {
    result.warnings.push(
      "The uncertainty of the denominator does not keep its poles apart, so the single terms are not determined.",
    );
  }
  return result;
}
