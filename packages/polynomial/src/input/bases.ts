import {
  addGaussians,
  bitLength,
  checkExactSize,
  compareRationals,
  gcdBigInt,
  rational,
  type GaussianRational,
  type Rational,
} from "@rootsmith/interval";
import { describeValue } from "@rootsmith/strategy";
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
import type { CheckedPolynomial } from "../types.ts";
import { checkedExact } from "./checked.ts";
import { isList, type Fields } from "./forms.ts";
import { POLYNOMIAL_LIMITS, invalid } from "./limits.ts";
import { checkList, exactFromScalars, readScalars } from "./lists.ts";
import { readScalar } from "./scalar.ts";

/** A basis of polynomials in t, which runs from `start` to 1 as x runs over the user's interval. */
interface Basis {
  readonly key: string;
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
function mapFrom(interval: unknown, start: bigint): AffineMap {
  const [a, b] = interval === undefined ? [rational(start), rational(1n)] : readInterval(interval);
  const [left, right] = [a.numerator * b.denominator, b.numerator * a.denominator];
  const [slope, offset, scale] = [
    (1n - start) * a.denominator * b.denominator,
    start * right - left,
    right - left,
  ];
  const common = gcdBigInt(gcdBigInt(slope, offset), scale);
  return { slope: slope / common, offset: offset / common, scale: scale / common };
}

function readInBasis(
  basis: Basis,
  list: unknown,
  interval: unknown,
  checkTime: CheckTime,
): CheckedPolynomial {
  const values = readValues(list, basis.key, checkTime);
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
