// The options of `gcd` that say what may change, and their checks.
import { columnNorms, setEntry, transpose, zeros } from "@rootsmith/core-linalg";
import { ONE, negated } from "@rootsmith/core-linalg/internal";
import { readDoubleScalar, type Complex, type FloatPolynomial, type Scalar } from "@rootsmith/polynomial";
import { mapDoubles, monomialIndex } from "@rootsmith/polynomial/internal";
import { optionsChecker } from "@rootsmith/strategy";
import { describeValue, invalid, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { checkEntries, sum } from "../polynomials/dense.ts";
import { weighRows } from "../solvers/solve.ts";
import type { GcdProblem, LinearConstraints } from "../stages.ts";
import type { Inputs } from "./inputs.ts";

/** A power of the variable, or in several variables a list of exponents. */
export type Power = number | readonly number[];

/** One coefficient of one of the nearest polynomials, which are counted from 0. */
export interface CoefficientTerm {
  readonly polynomial: number;
  readonly power: Power;
  /** Default 1. */
  readonly factor?: Scalar;
}

/** A condition on one coefficient of the result, or on a sum of `terms`. Inequalities are about the real part. */
export type Constraint = (CoefficientTerm | { readonly terms: readonly CoefficientTerm[] }) & {
  readonly equals?: Scalar;
  readonly atLeast?: Scalar;
  readonly atMost?: Scalar;
};

/** What may change in the inputs, and what a change costs. */
export interface ChangeOptions {
  /** Where the results' coefficients lie. By default where the inputs' do; real inputs may have a nearer complex answer. */
  readonly field?: "real" | "complex" | undefined;
  /** Holds the leading coefficient of each input fixed. */
  readonly monic?: boolean | undefined;
  /** For each input, the powers whose coefficients may change. */
  readonly supports?: readonly (readonly Power[])[] | undefined;
  /** Linear conditions on the nearest polynomials. Inequalities need the 1- or ∞-norm. */
  readonly constraints?: readonly Constraint[] | undefined;
  /** For each input, a positive factor on its changes: one number, or one for each coefficient in ascending order. */
  readonly weights?: readonly (number | ArrayLike<number>)[] | undefined;
}

export function changeSchemas(): v.ObjectEntries {
  return {
    field: v.picklist(["real", "complex"], '"real" or "complex"'),
    monic: v.boolean("true or false"),
    supports: v.custom(
      (lists) => Array.isArray(lists) && lists.every(Array.isArray),
      "a list of powers for each input",
    ),
    constraints: v.custom(Array.isArray, "a list such as [{ polynomial: 0, power: 2, equals: 1 }]"),
    weights: v.custom(Array.isArray, "a list with a number, or a list of numbers, for each input"),
  };
}

export function fraction(): v.GenericSchema {
  return v.custom((t) => typeof t === "number" && t > 0 && t < 1, "a number above 0 and below 1");
}

interface Row {
  readonly entries: readonly (readonly [number, Complex])[];
  readonly value: Complex;
}

/** Where a power of an input sits among all the coefficients. */
function placeOf(inputs: Inputs, polynomial: number, power: unknown, where: string): number {
  const i = inputs.places.indexOf(polynomial);
  if (i < 0)
    throw invalid(
      `${where} names polynomial ${describeValue(polynomial)}, but the inputs that are not zero are ${inputs.places.join(", ")}.`,
    );
  const exponents: unknown = typeof power === "number" ? [power] : power;
  const { variables, polynomials } = inputs;
  if (
    !v.is(v.array(wholeNumber(0)), exponents) ||
    exponents.length !== variables.length ||
    sum(exponents) > polynomials[i].degree
  ) {
    const form =
      variables.length === 1 ? "a whole number" : `a list of ${variables.length} exponents with a sum`;
    throw invalid(
      `${where}: a power of polynomial ${polynomial} must be ${form} from 0 to ${polynomials[i].degree}, not ${describeValue(power)}.`,
    );
  }
  return sum(polynomials.slice(0, i).map((p) => p.re.length)) + monomialIndex(exponents);
}

function onePerInput(inputs: Inputs, name: string, list: readonly unknown[]): void {
  if (list.length !== inputs.count)
    throw invalid(`${name} must have an entry for each of the ${inputs.count} inputs, not ${list.length}.`);
}

function fixedRows(inputs: Inputs, { monic, supports }: ChangeOptions): Row[] {
  if (supports) onePerInput(inputs, "supports", supports);
  let top = 0;
  return inputs.polynomials.flatMap(({ re, im }: FloatPolynomial, i) => {
    const place = inputs.places[i];
    const free =
      supports &&
      new Set(supports[place].map((power) => placeOf(inputs, place, power, `supports[${place}]`)));
    const leading = re.findLastIndex((x, k) => x !== 0 || Boolean(im?.[k]));
    const first = top;
    top += re.length;
    return Array.from(re.keys())
      .filter((k) => (monic === true && k === leading) || free?.has(first + k) === false)
      .map((k) => ({ entries: [[first + k, ONE] as const], value: { re: re[k], im: im?.[k] ?? 0 } }));
  });
}

function constraintRows(inputs: Inputs, constraints: readonly Constraint[]): { equal: Row[]; above: Row[] } {
  const rows = { equal: [] as Row[], above: [] as Row[] };
  const term = { polynomial: v.unknown(), power: v.unknown(), factor: v.unknown() };
  const sides = { equals: v.unknown(), atLeast: v.unknown(), atMost: v.unknown() };
  Array.from(constraints).forEach((constraint: Constraint | undefined, c) => {
    const where = `constraints[${c}]`;
    if (!v.is(v.looseObject({}), constraint))
      throw invalid(`${where} must be an object such as { polynomial: 0, power: 2, equals: 1 }.`);
    const terms = v.custom(
      (list) => v.is(v.array(v.looseObject({})), list) && list.length > 0,
      "a list of { polynomial, power, factor }",
    );
    optionsChecker(where, "terms" in constraint ? { terms, ...sides } : { ...term, ...sides })(constraint);
    const summands =
      "terms" in constraint
        ? ((constraint.terms as readonly CoefficientTerm[] | undefined) ?? [])
        : [constraint];
    if ("terms" in constraint)
      summands.forEach((summand) => {
        optionsChecker(`a term of ${where}`, term)(summand);
      });
    const entries = summands.map(
      ({ polynomial, power, factor = 1 }) =>
        [
          placeOf(inputs, polynomial, power, where),
          readDoubleScalar(factor, `a factor of ${where}`),
        ] as const,
    );
    const [equals, atLeast, atMost] = (["equals", "atLeast", "atMost"] as const).map((side) =>
      constraint[side] === undefined ? undefined : readDoubleScalar(constraint[side], `${where}.${side}`),
    );
    if (!equals && !atLeast && !atMost) throw invalid(`${where} needs equals, atLeast or atMost.`);
    if (atLeast?.im || atMost?.im) throw invalid(`The bounds of ${where} must be real.`);
    if (equals) rows.equal.push({ entries, value: equals });
    if (atLeast) rows.above.push({ entries, value: atLeast });
    if (atMost)
      rows.above.push({
        entries: entries.map(([at, factor]) => [at, negated(factor)]),
        value: negated(atMost),
      });
  });
  return rows;
}

/** The rows at unit norm, on coefficients that were divided by `scales`. */
function assemble(
  rows: readonly Row[],
  scales: readonly number[],
  field: GcdProblem["field"],
): LinearConstraints | undefined {
  if (rows.length === 0) return undefined;
  const complex = rows.some(
    ({ entries, value }) => value.im !== 0 || entries.some(([, factor]) => factor.im !== 0),
  );
  if (complex && field === "real")
    throw invalid('A constraint has a complex number in it. Set field to "complex".');
  checkEntries(scales.length, Math.max(scales.length, rows.length));
  const [matrix, values] = [zeros(rows.length, scales.length, complex), zeros(rows.length, 1, complex)];
  rows.forEach(({ entries, value }, i) => {
    setEntry(values, i, 0, value.re, value.im);
    for (const [j, { re, im }] of entries) {
      matrix.re[i + j * rows.length] += re * scales[j];
      if (matrix.im) matrix.im[i + j * rows.length] += im * scales[j];
    }
  });
  const factors = columnNorms(transpose(matrix)).map((size) => 1 / (size || 1));
  return { matrix: weighRows(matrix, factors), values: weighRows(values, factors) };
}

/** The widest ratio of weights whose squares stay well inside the range of doubles. */
const WEIGHT_RANGE = 1e100;

function readWeights(inputs: Inputs, weights: NonNullable<ChangeOptions["weights"]>): Float64Array {
  onePerInput(inputs, "weights", weights);
  const all = inputs.polynomials.flatMap(({ re }, i) => {
    const given = weights[inputs.places[i]] as number | ArrayLike<unknown> | undefined;
    const list = typeof given === "number" ? Array.from(re, () => given) : Array.from(given ?? []);
    const fits = (w: unknown): w is number =>
      typeof w === "number" && w >= 1 / WEIGHT_RANGE && w <= WEIGHT_RANGE;
    if (list.length === re.length && list.every(fits)) return list;
    throw invalid(
      `weights[${inputs.places[i]}] must be a number from 1e-100 to 1e100, or a list of ${re.length} of them.`,
    );
  });
  return Float64Array.from(all);
}

/** The problem in which input i has been divided by `scales[i]`. */
export function stateProblem(inputs: Inputs, options: ChangeOptions, scales: readonly number[]): GcdProblem {
  const complexAt = inputs.polynomials.findIndex((p) => p.im);
  const field = options.field ?? (complexAt < 0 ? "real" : "complex");
  if (field === "real" && complexAt >= 0) {
    throw invalid(
      `Polynomial ${inputs.places[complexAt] + 1} has complex coefficients, so field cannot be "real".`,
    );
  }
  const { equal, above } = constraintRows(inputs, options.constraints ?? []);
  const fixed = [...fixedRows(inputs, options), ...equal];
  const perCoefficient =
    fixed.length + above.length > 0
      ? inputs.polynomials.flatMap(({ re }, i) => Array.from(re, () => scales[i]))
      : [];
  return {
    variables: inputs.variables.length,
    field,
    polynomials: inputs.polynomials.map(({ degree, re, im }, i) => ({
      degree,
      re: mapDoubles(re, (x) => x / scales[i]),
      im: im && mapDoubles(im, (x) => x / scales[i]),
    })),
    weights: options.weights && readWeights(inputs, options.weights),
    equalities: assemble(fixed, perCoefficient, field),
    inequalities: assemble(above, perCoefficient, field),
  };
}
