import { parseFormula, type Formula } from "@rootsmith/expression";
import { ratioToDouble } from "@rootsmith/interval/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { describeValue, invalid } from "@rootsmith/strategy/internal";
import { mapDoubles } from "@rootsmith/wasm-runtime/internal";
import { DiscAlgebra } from "../constants/disc-terms.ts";
import { centerOf, exactOrEnclosed, FIRST_PRECISION, withoutNoise } from "../constants/irrational.ts";
import { readWithConstants } from "../constants/read.ts";
import { noTimeLimit, type CheckTime } from "../exact/integer.ts";
import { rationalMonomial, sparseTerms, sumSparse } from "../exact/sparse.ts";
import type { CheckedPolynomial } from "../types.ts";
import { expandFormula, stridesOf } from "./expand.ts";
import type { Fields } from "./forms.ts";
import { parseInOneVariable } from "./formula.ts";
import { ZERO_POLYNOMIAL, zeroPolynomialError } from "./limits.ts";
import { RoundingEvidence } from "./looks.ts";
import { unpackExponents, type PackedPolynomial } from "./packing.ts";
import { formOf, readPolynomial } from "./read.ts";
import { checkVariables, readTerms } from "./terms.ts";

/**
 * A nonzero polynomial in several variables as its nonzero terms, by rising exponent of the last variable, then of the one before.
 */
export interface MultivariatePolynomial {
  /** For each term, the exponent of each variable. */
  readonly exponents: readonly (readonly number[])[];
  /** The degree in each variable. */
  readonly degrees: readonly number[];
  readonly totalDegree: number;
  readonly looks: CheckedPolynomial["looks"];
  /** The terms' coefficients in lowest terms; `im` is undefined when all are real. */
  readonly exact: {
    readonly re: readonly bigint[];
    readonly im: readonly bigint[] | undefined;
    readonly denominator: bigint;
  };
  /** The nearest doubles; undefined if a coefficient would overflow or vanish. */
  readonly nearest: { readonly re: Float64Array; readonly im: Float64Array | undefined } | undefined;
}

/** Polynomials on one list of variables. @internal */
export interface PolynomialSystem {
  readonly variables: readonly string[];
  readonly polynomials: readonly MultivariatePolynomial[];
}

/** How to read polynomials in several variables. @internal */
export interface MultivariateOptions {
  /** The variables, in order; any other is refused. By default those of `{ variables }` inputs, then the formulas' in alphabetical order. */
  readonly variables?: readonly string[] | undefined;
  readonly checkTime?: CheckTime | undefined;
  /** Takes irrational constants too. An input that has them is approximated, and looks rounded. */
  readonly approximate?: boolean | undefined;
}

/** One input after reading. A form such as `{ ascending }` has a variable without a name: "". */
interface Reading extends PackedPolynomial {
  readonly looks: CheckedPolynomial["looks"];
}

/** Maps over the inputs, and says in an error which one it is about. */
function forEachInput<In, Out>(inputs: readonly In[], read: (input: In) => Out): Out[] {
  return Array.from(inputs, (input, k) => {
    try {
      return read(input);
    } catch (error) {
      if (inputs.length === 1 || !(error instanceof RootsmithError) || error.code === "time-limit")
        throw error;
      throw new RootsmithError(error.code, `Polynomial ${k + 1}: ${error.message}`, { cause: error.cause });
    }
  });
}

function declaredBy(input: unknown): readonly string[] {
  return typeof input !== "string" && formOf(input) === "terms"
    ? checkVariables((input as Fields).variables)
    : [];
}

function formulaOf(text: string, names: readonly string[] | undefined, checkTime: CheckTime): Formula {
  return names ? parseFormula(text, { variables: names, checkTime }) : parseInOneVariable(text, checkTime);
}

function fromChecked(checked: CheckedPolynomial): Reading {
  const exact = checked.exact();
  const polynomial = { terms: sparseTerms(exact), denominator: exact.denominator };
  return { variables: exact.degree > 0 ? [""] : [], strides: [1], polynomial, looks: checked.looks };
}

function readExactly(input: unknown, names: readonly string[] | undefined, checkTime: CheckTime): Reading {
  const evidence = new RoundingEvidence();
  if (typeof input === "string") {
    return {
      ...expandFormula(formulaOf(input, names, checkTime), evidence, checkTime),
      looks: evidence.looks,
    };
  }
  if (formOf(input) === "terms")
    return { ...readTerms(input as Fields, evidence, checkTime), looks: evidence.looks };
  return fromChecked(readPolynomial(input, checkTime));
}

function readApproximately(
  input: unknown,
  names: readonly string[] | undefined,
  checkTime: CheckTime,
): Reading {
  if (typeof input !== "string")
    return { ...fromChecked(readWithConstants(input, checkTime)), looks: "rounded" };
  const formula = formulaOf(input, names, checkTime);
  const strides = stridesOf(formula, checkTime);
  const terms = new DiscAlgebra(FIRST_PRECISION, checkTime).expand(formula, strides);
  const monomials = Array.from(terms, ([exponent, value]) =>
    rationalMonomial(exponent, centerOf(withoutNoise(value))),
  );
  return {
    variables: formula.variables,
    strides,
    polynomial: sumSparse(monomials, checkTime),
    looks: "rounded",
  };
}

function positionOf(name: string, variables: readonly string[]): number {
  if (name === "" && variables.length === 1) return 0;
  if (variables.includes(name)) return variables.indexOf(name);
  const known = variables.map(describeValue).join(", ");
  throw invalid(
    name === ""
      ? `A list of coefficients does not say which of ${known} is its variable. Give a formula or { variables, terms }.`
      : `The variable ${describeValue(name)} is not one of ${known}.`,
  );
}

function compareExponents(a: readonly number[], b: readonly number[]): number {
  const last = a.findLastIndex((exponent, v) => exponent !== b[v]);
  return last < 0 ? 0 : a[last] - b[last];
}

function nearestDoubles({
  re,
  im,
  denominator,
}: MultivariatePolynomial["exact"]): MultivariatePolynomial["nearest"] {
  const round = (part: readonly bigint[]): Float64Array =>
    mapDoubles(part, (c) => ratioToDouble(c, denominator));
  const nearest = { re: round(re), im: im && round(im) };
  const sizes = nearest.re.map((x, k) => Math.max(Math.abs(x), Math.abs(nearest.im?.[k] ?? 0)));
  return sizes.every((size) => size > 0 && size < Infinity) ? nearest : undefined;
}

function onVariables(reading: Reading, variables: readonly string[]): MultivariatePolynomial {
  const positions = reading.variables.map((name) => positionOf(name, variables));
  const terms = Array.from(reading.polynomial.terms, ([packed, value]) => {
    const own = unpackExponents(packed, reading.strides);
    const powers = variables.map(() => 0);
    positions.forEach((position, v) => (powers[position] = own[v]));
    return { powers, value };
  }).sort((a, b) => compareExponents(a.powers, b.powers));
  if (terms.length === 0) throw zeroPolynomialError();
  const exponents = terms.map((term) => term.powers);
  const im = terms.map((term) => term.value[1]);
  const exact = {
    re: terms.map((term) => term.value[0]),
    im: im.some((c) => c !== 0n) ? im : undefined,
    denominator: reading.polynomial.denominator,
  };
  return {
    exponents,
    degrees: variables.map((_, v) => exponents.reduce((most, powers) => Math.max(most, powers[v]), 0)),
    totalDegree: exponents.reduce(
      (most, powers) =>
        Math.max(
          most,
          powers.reduce((a, b) => a + b, 0),
        ),
      0,
    ),
    looks: reading.looks,
    exact,
    nearest: nearestDoubles(exact),
  };
}

/**
 * Checks polynomials in any number of variables and brings them onto one list of variables, which is
 * never empty by default. Each is a formula or `{ variables, terms }`; if there is only one variable,
 * the other forms of `PolynomialInput` will do too.
 *
 * @example
 * readMultivariate(["y^2 - x", "xy = 1"]).variables; // ["x", "y"]
 */
export function readMultivariate(
  inputs: readonly unknown[],
  options: MultivariateOptions = {},
): PolynomialSystem {
  const { checkTime = noTimeLimit } = options;
  const declared = [...new Set([...(options.variables ?? []), ...forEachInput(inputs, declaredBy).flat()])];
  const typed = forEachInput(inputs, (input) =>
    typeof input === "string" ? parseFormula(input, { variables: declared, checkTime }).variables : [],
  ).flat();
  // A letter that one formula uses alone makes "ab" a product in the others too.
  const names =
    declared.length + typed.length > 0
      ? [...declared, ...typed.filter((name) => name.length === 1)]
      : undefined;
  const readings = forEachInput(inputs, (input) => {
    const exactly = (): Reading => readExactly(input, names, checkTime);
    return options.approximate
      ? exactOrEnclosed(exactly, () => readApproximately(input, names, checkTime))
      : exactly();
  });
  const used = readings.flatMap((reading) => reading.variables).filter((name) => name !== "");
  const found = [...new Set([...declared, ...used.sort()])];
  const variables = options.variables ?? (found.length > 0 ? found : ["x"]);
  return { variables, polynomials: forEachInput(readings, (reading) => onVariables(reading, variables)) };
}

/** Whether an input is well formed and equal to zero, which the readers refuse. @internal */
export function isZeroPolynomial(input: unknown, checkTime: CheckTime = noTimeLimit): boolean {
  try {
    readMultivariate([input], { checkTime, approximate: true });
    return false;
  } catch (error) {
    if (!(error instanceof RootsmithError) || error.code === "time-limit") throw error;
    return error.message === ZERO_POLYNOMIAL;
  }
}
