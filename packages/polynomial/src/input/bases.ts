import {
  UNIT_ROUNDOFF,
  addGaussians,
  compareRationals,
  gcdBigInt,
  rationalFromDouble,
  type GaussianRational,
  type Rational,
} from "@rootsmith/interval";
import { bitLength, checkExactSize } from "@rootsmith/interval/internal";
import { describeValue, invalid, isList } from "@rootsmith/strategy/internal";
import {
  bernsteinToMonomials,
  chebyshevToMonomials,
  secularToMonomials,
  substituteAffine,
  type AffineMap,
  type SecularTerm,
} from "../exact/bases.ts";
import { largestBits, zeroIntegers, type CheckTime } from "../exact/integer.ts";
import {
  denseNumerators,
  heightBits,
  lowestTerms,
  rationalMonomial,
  sparseTerms,
  type SparsePolynomial,
} from "../exact/sparse.ts";
import { mapParts } from "../exact/structure.ts";
import type {
  BasisForm,
  CheckedPolynomial,
  ExactPolynomial,
  FloatPolynomial,
  IntervalBasis,
} from "../types.ts";
import { checkedExact } from "./checked.ts";
import type { Fields } from "./forms.ts";
import { POLYNOMIAL_LIMITS, zeroPolynomialError } from "./limits.ts";
import { checkList, exactFromScalars, readDoubles, readScalars } from "./lists.ts";
import { readScalar } from "./scalar.ts";

/** A basis of polynomials in t, which runs from `start` to 1 as x runs over the user's interval. */
interface Basis {
  readonly key: IntervalBasis["kind"];
  readonly start: bigint;
  readonly toMonomials: (coefficients: readonly bigint[], checkTime: CheckTime) => readonly bigint[];
}

/** Monomial coefficients grow by at most this many bits to a degree: log₂ 3, for Bernstein's basis. */
const GROWTH_BITS = 1.6;
const CONVERTED = "the coefficients in powers of x";

/** The exact values of a list in another basis. */
export function readValues(list: unknown, key: string, checkTime: CheckTime): GaussianRational[] {
  return readScalars(
    checkList(list, key, POLYNOMIAL_LIMITS.convertedDegree),
    (k) => `${key}[${k}]`,
    undefined,
    checkTime,
  );
}

/** Rounding in another basis is no small relative change of the monomial coefficients, so these count as exact. */
export function converted(p: SparsePolynomial, checkTime: CheckTime): CheckedPolynomial {
  const reduced = lowestTerms(p, checkTime);
  return checkedExact({ ...denseNumerators(reduced), denominator: reduced.denominator }, "exact");
}

/** Whether an exact number is 0. */
export const isZero = ({ re, im }: GaussianRational): boolean => re.numerator === 0n && im.numerator === 0n;

/** Whether all the exact numbers are real. */
export const areReal = (numbers: readonly GaussianRational[]): boolean =>
  numbers.every(({ im }) => im.numerator === 0n);

/** A polynomial of known degree that stays in its basis until the powers are asked for. */
export function inBasis(
  basis: BasisForm,
  degree: number,
  real: boolean,
  convert: () => CheckedPolynomial,
): CheckedPolynomial {
  let known: ExactPolynomial | undefined;
  const exact = (): ExactPolynomial => (known ??= convert().exact());
  return { degree, real, looks: "exact", doubles: undefined, basis, exact };
}

/** The highest order of a difference of Bernstein coefficients that is not 0 is the degree. This tries the top one. */
function hasTopDifference(given: ExactPolynomial, n: number, checkTime: CheckTime): boolean {
  return [given.re, given.im ?? []].some((part) => {
    let [sum, binomial] = [0n, 1n];
    part.forEach((c, k) => {
      checkTime();
      sum += binomial * c;
      binomial = (-binomial * BigInt(n - k)) / BigInt(k + 1);
    });
    return sum !== 0n;
  });
}

function readInterval(interval: unknown): readonly Rational[] {
  if (!isList(interval) || interval.length !== 2)
    throw invalid(`Expected [a, b] for interval, but found ${describeValue(interval)}.`);
  const ends = Array.from(interval, (end, k) => readScalar(end, `interval[${k}]`));
  if (ends.some((end) => end.im.numerator !== 0n) || compareRationals(ends[0].re, ends[1].re) >= 0) {
    throw invalid(
      `The interval [a, b] needs real ends with a < b, not ${describeValue(interval[0])} and ${describeValue(interval[1])}.`,
    );
  }
  return ends.map((end) => end.re);
}

/** The map t(x) that takes the interval's ends to `start` and 1. */
function mapFrom([a, b]: readonly Rational[], start: bigint): AffineMap {
  const [left, right] = [a.numerator * b.denominator, b.numerator * a.denominator];
  const [slope, offset, scale] = [
    (1n - start) * a.denominator * b.denominator,
    start * right - left,
    right - left,
  ];
  const common = gcdBigInt(gcdBigInt(slope, offset), scale);
  return { slope: slope / common, offset: offset / common, scale: scale / common };
}

function toPowers(
  basis: Basis,
  values: readonly GaussianRational[],
  interval: readonly Rational[],
  checkTime: CheckTime,
): CheckedPolynomial {
  const map = mapFrom(interval, basis.start);
  const given = exactFromScalars(values, checkTime);
  const { length } = values;
  const bitsPerDegree = GROWTH_BITS + largestBits([map.slope, map.offset, map.scale]);
  checkExactSize(length * (largestBits(given.re.concat(given.im ?? [])) + length * bitsPerDegree), CONVERTED);
  // Trailing zeros are put back, since Bernstein's basis depends on the length of the list.
  const numerators = mapParts(given, (part) =>
    substituteAffine(
      basis.toMonomials(part.concat(zeroIntegers(length - part.length)), checkTime),
      map,
      checkTime,
    ),
  );
  return converted(
    { terms: sparseTerms(numerators), denominator: given.denominator * map.scale ** BigInt(length - 1) },
    checkTime,
  );
}

/** True proves that the top difference of real or imaginary Bernstein coefficients is not 0. The binomials are relative to the middle one. */
function showsTopDifference({ degree: n, re, im }: FloatPolynomial): boolean {
  return [re, im ?? []].some((part) => {
    let [sum, size] = [0, 0];
    for (let k = n >> 1, binomial = 1; k >= 0 && part.length > 0; binomial *= -k / (n - k + 1), k--) {
      const mirrored = 2 * k === n ? 0 : n % 2 === 0 ? part[n - k] : -part[n - k];
      sum += binomial * (part[k] + mirrored);
      size += (Math.abs(binomial) + 1e-280) * (Math.abs(part[k]) + Math.abs(mirrored));
    }
    return Math.abs(sum) > 4 * (n + 2) * UNIT_ROUNDOFF * size + 1e-300;
  });
}

/** Doubles whose degree is plain to see stay doubles. Making fractions of them would cost more than finding the roots. */
class IntervalDoubles implements IntervalBasis {
  readonly kind: IntervalBasis["kind"];
  readonly doubles: FloatPolynomial;
  readonly interval: IntervalBasis["interval"];
  private known: GaussianRational[] | undefined = undefined;

  constructor(kind: IntervalBasis["kind"], doubles: FloatPolynomial, interval: IntervalBasis["interval"]) {
    this.kind = kind;
    this.doubles = doubles;
    this.interval = interval;
  }

  get coefficients(): readonly GaussianRational[] {
    const { re, im } = this.doubles;
    return (this.known ??= Array.from(re, (x, k) => ({
      re: rationalFromDouble(x),
      im: rationalFromDouble(im?.[k] ?? 0),
    })));
  }
}

/** All of a list as doubles, with its trailing zeros if `padded`; `undefined` if it holds anything else. */
function asDoubles(list: ArrayLike<unknown>, padded: boolean): FloatPolynomial | undefined {
  const doubles = readDoubles(list, false);
  if (!doubles || !padded || doubles.degree === list.length - 1) return doubles;
  const pad = (part: Float64Array): Float64Array =>
    Float64Array.from({ length: list.length }, (_, k) => part.at(k) ?? 0);
  return { degree: list.length - 1, re: pad(doubles.re), im: doubles.im && pad(doubles.im) };
}

function readInBasis(
  basis: Basis,
  list: unknown,
  interval: unknown,
  checkTime: CheckTime,
): CheckedPolynomial {
  const { key: kind } = basis;
  const doubles = asDoubles(checkList(list, kind, POLYNOMIAL_LIMITS.convertedDegree), kind === "bernstein");
  const plain = doubles && (kind === "chebyshev" || showsTopDifference(doubles));
  const values = plain ? [] : readValues(list, kind, checkTime);
  const [a, b] =
    interval === undefined
      ? [
          { numerator: basis.start, denominator: 1n },
          { numerator: 1n, denominator: 1n },
        ]
      : readInterval(interval);
  if (plain) {
    const own = new IntervalDoubles(kind, doubles, [a, b]);
    return inBasis(own, doubles.degree, !doubles.im, () =>
      toPowers(basis, own.coefficients, [a, b], checkTime),
    );
  }
  if (values.every(isZero)) throw zeroPolynomialError();
  const coefficients =
    kind === "chebyshev" ? values.slice(0, values.findLastIndex((c) => !isZero(c)) + 1) : values;
  const form: IntervalBasis = { kind, coefficients, interval: [a, b] };
  const convert = (): CheckedPolynomial => toPowers(basis, coefficients, [a, b], checkTime);
  const top = coefficients.length - 1;
  if (kind === "chebyshev" || hasTopDifference(exactFromScalars(values, checkTime), top, checkTime))
    return inBasis(form, top, areReal(coefficients), convert);
  const lower = convert();
  return inBasis(form, lower.degree, areReal(coefficients), () => lower);
}

/** Reads `{ chebyshev, interval? }`; the interval is [−1, 1] by default. */
export function readChebyshev(list: unknown, interval: unknown, checkTime: CheckTime): CheckedPolynomial {
  return readInBasis(
    { key: "chebyshev", start: -1n, toMonomials: chebyshevToMonomials },
    list,
    interval,
    checkTime,
  );
}

/** Reads `{ bernstein, interval? }`; the interval is [0, 1] by default. */
export function readBernstein(list: unknown, interval: unknown, checkTime: CheckTime): CheckedPolynomial {
  return readInBasis(
    { key: "bernstein", start: 0n, toMonomials: bernsteinToMonomials },
    list,
    interval,
    checkTime,
  );
}

/** Joins equal poles and drops zero weights. Either would give the polynomial a root that the equation lacks. */
function distinctTerms(
  weights: readonly GaussianRational[],
  poles: readonly GaussianRational[],
): SecularTerm[] {
  const byPole = new Map<string, SecularTerm>();
  poles.forEach((pole, k) => {
    const key = [pole.re, pole.im]
      .map((part) => `${part.numerator.toString(16)}/${part.denominator.toString(16)}`)
      .join();
    const earlier = byPole.get(key);
    byPole.set(key, { pole, weight: earlier ? addGaussians(earlier.weight, weights[k]) : weights[k] });
  });
  return [...byPole.values()].filter(
    ({ weight }) => weight.re.numerator !== 0n || weight.im.numerator !== 0n,
  );
}

/** Reads `{ secular: { a, b } }`, the equation Σ a[k] / (x − b[k]) = 1. */
export function readSecular(secular: unknown, checkTime: CheckTime): CheckedPolynomial {
  if (
    typeof secular !== "object" ||
    secular === null ||
    isList(secular) ||
    Object.keys(secular).sort().join() !== "a,b"
  ) {
    throw invalid(
      `Expected { a: [...], b: [...] } for secular, the equation Σ a/(x − b) = 1, but found ${describeValue(secular)}.`,
    );
  }
  const [weights, poles] = ["a", "b"].map((key) =>
    readValues((secular as Fields)[key], `secular.${key}`, checkTime),
  );
  if (weights.length !== poles.length) {
    throw invalid(
      `secular.a has ${weights.length} numbers and secular.b has ${poles.length}; they must pair up.`,
    );
  }
  const terms = distinctTerms(weights, poles);
  const commonWeights = exactFromScalars(
    terms.map((term) => term.weight),
    checkTime,
  );
  const weightBits =
    largestBits(commonWeights.re.concat(commonWeights.im ?? [])) + bitLength(commonWeights.denominator);
  const bits = terms.reduce((sum, { pole }) => sum + 1 + heightBits(rationalMonomial(0, pole)), weightBits);
  checkExactSize(terms.length * bits, CONVERTED);
  return converted(secularToMonomials(terms, checkTime), checkTime);
}
