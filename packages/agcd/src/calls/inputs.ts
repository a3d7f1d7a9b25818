// Users' polynomials in, and the results' polynomials out.
import { binaryExponent } from "@rootsmith/interval/internal";
import {
  integerPolynomial,
  readMultivariate,
  readPolynomial,
  type CheckedPolynomial,
  type Complex,
  type FloatPolynomial,
  type MultivariatePolynomial,
} from "@rootsmith/polynomial";
import {
  allocateDoubles,
  isZeroPolynomial,
  monomialCount,
  monomialIndex,
  monomialsUpTo,
} from "@rootsmith/polynomial/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { describeValue, invalid, isList } from "@rootsmith/strategy/internal";
import { normOf } from "../polynomials/dense.ts";

/** An input before it was rounded. `exact` gives its coefficients in graded order. */
export type GivenPolynomial = Pick<CheckedPolynomial, "looks" | "exact">;

/** Checked inputs. Those that are zero are left out. */
export interface Inputs {
  readonly variables: readonly string[];
  readonly polynomials: readonly FloatPolynomial[];
  /** The same before they were rounded. */
  readonly given: readonly GivenPolynomial[];
  /** The place of each polynomial in the caller's list. */
  readonly places: readonly number[];
  /** The length of the caller's list. */
  readonly count: number;
}

/** A polynomial in one variable in a result, constant term first. */
export interface ResultList<Entry> {
  ascending: Entry[];
  variables?: undefined;
  terms?: undefined;
}

/** A polynomial in a result: `{ ascending }` in one variable, its nonzero terms in several. */
export type ResultPolynomial<Entry> =
  ResultList<Entry> | { variables: string[]; terms: [Entry, number[]][]; ascending?: undefined };

const MOST_COEFFICIENTS = 200_000;
/** Norms outside this range, or further apart, would overflow or vanish in products and squares. */
const NORM_RANGE = 1e290;
const NORM_RATIO = 1e140;

function checkLength(length: number, place: number): void {
  if (length <= MOST_COEFFICIENTS) return;
  throw new RootsmithError(
    "limit-exceeded",
    `Polynomial ${place + 1} has ${length} coefficients, zeros included; the limit is ${MOST_COEFFICIENTS}.`,
  );
}

function withinLimits(dense: FloatPolynomial | undefined, place: number): FloatPolynomial {
  checkLength(dense?.re.length ?? 0, place);
  const size = dense ? normOf(dense) : Infinity;
  if (dense && size < NORM_RANGE && size > 1 / NORM_RANGE) return dense;
  throw new RootsmithError(
    "limit-exceeded",
    `Polynomial ${place + 1} has a coefficient beyond the range of doubles, or a norm outside 1e-290 to 1e290. Scale it.`,
  );
}

function densify(p: MultivariatePolynomial, variables: number, place: number): FloatPolynomial {
  const length = monomialCount(variables, p.totalDegree);
  checkLength(length, place);
  const spread = (values: Float64Array): Float64Array => {
    const dense = allocateDoubles(length);
    p.exponents.forEach((exponents, term) => (dense[monomialIndex(exponents)] = values[term]));
    return dense;
  };
  return withinLimits(
    p.nearest && {
      degree: p.totalDegree,
      re: spread(p.nearest.re),
      im: p.nearest.im && spread(p.nearest.im),
    },
    place,
  );
}

function asGiven({ exponents, exact, totalDegree, looks }: MultivariatePolynomial): GivenPolynomial {
  const spread = (part: readonly bigint[]): bigint[] => {
    const dense = new Array<bigint>(monomialCount(exponents[0].length, totalDegree)).fill(0n);
    exponents.forEach((powers, term) => (dense[monomialIndex(powers)] = part[term]));
    return dense;
  };
  return {
    looks,
    exact: () => ({
      ...integerPolynomial(spread(exact.re), exact.im && spread(exact.im)),
      denominator: exact.denominator,
    }),
  };
}

/** Whether an input is nothing but a list of finite doubles, not all 0. Such a list needs no exact arithmetic. */
function isListOfDoubles(input: unknown): boolean {
  const [key, ...others] =
    typeof input === "object" && input !== null && !isList(input) ? Object.keys(input) : [];
  if (others.length > 0 || (key !== "ascending" && key !== "descending")) return false;
  const list = (input as Record<string, unknown>)[key];
  if (!(Array.isArray(list) || list instanceof Float64Array)) return false;
  let size = 0;
  for (let k = 0; k < list.length; k++) {
    const value: unknown = list[k];
    size += typeof value === "number" ? Math.abs(value) : NaN;
  }
  return size > 0 && size < Infinity;
}

/** Reads a list of at least `fewest` polynomials, rounded to doubles. */
export function readInputs(call: string, list: unknown, fewest: number, context: Context): Inputs {
  if (!Array.isArray(list) || list.length < fewest) {
    throw invalid(`${call} needs a list of ${fewest} or more polynomials, not ${describeValue(list)}.`);
  }
  const checkTime = (): void => {
    context.checkTime();
  };
  const given = Array.from<unknown>(list);
  let places = Array.from(given.keys());
  if (given.every(isListOfDoubles)) {
    const checked = given.map((input) => readPolynomial(input));
    const polynomials = checked.map(({ doubles }, i) => withinLimits(doubles, i));
    return { variables: ["x"], places, count: given.length, given: checked, polynomials };
  }
  let system;
  try {
    system = readMultivariate(given, { checkTime, approximate: true });
  } catch (error) {
    places = places.filter((i) => !isZeroPolynomial(given[i], checkTime));
    if (places.length === given.length || places.length === 0) throw error;
    system = readMultivariate(
      given.map((input, i) => (places.includes(i) ? input : "1")),
      { checkTime, approximate: true },
    );
  }
  const { variables, polynomials } = system;
  return {
    variables,
    places,
    count: given.length,
    given: places.map((i) => asGiven(polynomials[i])),
    polynomials: places.map((i) => densify(polynomials[i], variables.length, i)),
  };
}

/** One power of two for all the inputs, near the largest norm: dividing by it is exact and keeps the minimum in place. */
export function commonScales({ polynomials }: Inputs): number[] {
  const norms = polynomials.map(normOf);
  const largest = Math.max(...norms);
  if (largest / Math.min(...norms) > NORM_RATIO) {
    throw new RootsmithError(
      "limit-exceeded",
      "The norms of the inputs differ by a factor above 1e140. Scale them alike.",
    );
  }
  return norms.map(() => 2 ** binaryExponent(largest));
}

/** A number of the field. Adding 0 turns −0 into 0. */
export function writeEntry(field: "real" | "complex", re: number, im = 0): number | Complex {
  return field === "real" ? re + 0 : { re: re + 0, im: im + 0 };
}

export function writePolynomial(
  variables: readonly string[],
  field: "real" | "complex",
  { degree, re, im }: FloatPolynomial,
): ResultPolynomial<number | Complex> {
  const entries: (number | Complex)[] = [];
  for (let k = 0; k < re.length; k++) entries.push(writeEntry(field, re[k], im?.[k]));
  if (variables.length === 1) return { ascending: entries };
  const terms = monomialsUpTo(variables.length, degree).map((exponents, k): [number | Complex, number[]] => [
    entries[k],
    exponents,
  ]);
  return { variables: [...variables], terms: terms.filter((_, k) => re[k] !== 0 || Boolean(im?.[k])) };
}

/** One value for each of the caller's inputs, with `zero` for those that were left out. */
export function perInput<Value>({ places, count }: Inputs, values: readonly Value[], zero: Value): Value[] {
  const all = new Array<Value>(count).fill(zero);
  places.forEach((place, i) => (all[place] = values[i]));
  return all;
}

export function writeList(
  inputs: Inputs,
  field: "real" | "complex",
  list: readonly FloatPolynomial[],
): ResultPolynomial<number | Complex>[] {
  const zero = { degree: 0, re: new Float64Array(1), im: undefined };
  return perInput(inputs, list, zero).map((p) => writePolynomial(inputs.variables, field, p));
}
