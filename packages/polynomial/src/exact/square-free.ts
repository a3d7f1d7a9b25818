import { absBigInt, log2BigInt } from "@rootsmith/interval/internal";
import { primeField } from "../modular/field.ts";
import { GUESS_GROWTH, MonicLift } from "../modular/lift.ts";
import { residuesOf, squareFreeResidues } from "../modular/residues.ts";
import type { IntegerPolynomial } from "../types.ts";
import { divideExact } from "./divide.ts";
import { coefficientOf, gaussianNorm } from "./gaussian-integer.ts";
import { multiplyExact, pack, powerByRecurrence, unpack } from "./multiply.ts";
import { integerPolynomial, isZeroAt, noTimeLimit, type CheckTime } from "./integer.ts";
import { composeWithPower, mapParts, primitivePart, splitZeroRoots, substitutePower } from "./structure.ts";

/** Up to this many bits, one power of a long integer is quicker than products of polynomials. */
const LARGEST_PACKED_PRODUCT = 2 ** 17;

/** The roots of `factor` are simple, and are the roots of this multiplicity. */
export interface SquareFreeFactor {
  readonly factor: IntegerPolynomial;
  readonly multiplicity: number;
}

/** Π factor^multiplicity. Real factors of moderate size are multiplied as their values at a power of two. */
function productOf(factors: readonly SquareFreeFactor[], checkTime: CheckTime): IntegerPolynomial {
  let [width, length] = [2, 1];
  for (const { factor, multiplicity } of factors) {
    width += factor.im
      ? Infinity
      : Math.ceil(multiplicity * log2BigInt(factor.re.reduce((sum, c) => sum + absBigInt(c), 0n)));
    length += multiplicity * factor.degree;
  }
  if (width * length <= LARGEST_PACKED_PRODUCT) {
    const values = factors.map(({ factor }) => pack(factor.re, width));
    let value = 1n;
    for (let bit = 31 - Math.clz32(length); bit >= 0; bit--) {
      const odd = values.reduce(
        (product, own, j) => ((factors[j].multiplicity >> bit) & 1 ? product * own : product),
        1n,
      );
      value = value * value * odd;
    }
    return integerPolynomial(unpack(value, width, length, []));
  }
  return factors
    .map(({ factor, multiplicity }) => powerOf(factor, multiplicity, checkTime))
    .reduce((a, b) => multiplyExact(a, b, checkTime));
}

function powerOf(p: IntegerPolynomial, exponent: number, checkTime: CheckTime): IntegerPolynomial {
  if (exponent === 1) return p;
  if (!p.im && p.degree < exponent) return integerPolynomial(powerByRecurrence(p.re, exponent, checkTime));
  const half = powerOf(p, exponent >> 1, checkTime);
  const square = multiplyExact(half, half, checkTime);
  return exponent % 2 === 1 ? multiplyExact(square, p, checkTime) : square;
}

/** The factors, if the guesses for the repeated ones divide p. Those and the quotient then have the images that were lifted. */
function provedFactors(
  p: IntegerPolynomial,
  lifts: ReadonlyMap<number, MonicLift>,
  checkTime: CheckTime,
): SquareFreeFactor[] | undefined {
  const leading = coefficientOf(p, p.degree);
  const scale = leading[1] === 0n ? leading[0] : gaussianNorm(leading);
  const factors: SquareFreeFactor[] = [];
  for (const [multiplicity, lift] of lifts) {
    const guess = lift.guess(scale, checkTime);
    if (!guess || isZeroAt(guess, 0)) return undefined;
    factors.push({ factor: primitivePart(guess, checkTime), multiplicity });
  }
  const simple = divideExact(p, productOf(factors, checkTime), checkTime);
  if (!simple) return undefined;
  return simple.degree > 0
    ? [{ factor: primitivePart(simple, checkTime), multiplicity: 1 }, ...factors]
    : factors;
}

/**
 * Factors p, whose constant term is not 0, modulo primes, and lifts the repeated factors. Factors that are
 * square-free and coprime modulo a prime that keeps their degrees are so over the rationals too.
 */
function liftFactors(p: IntegerPolynomial, checkTime: CheckTime): SquareFreeFactor[] {
  if (p.degree <= 0) return [];
  let best = { shape: "", distinct: 0, lifts: new Map<number, MonicLift>(), primes: 0, nextGuess: 1 };
  for (let index = 0; ; index++) {
    const field = primeField(index);
    const images: Map<number, Float64Array>[] = [];
    for (const unit of p.im ? [field.imaginaryUnit, -field.imaginaryUnit] : [0]) {
      checkTime();
      const residues = residuesOf(p, field, unit);
      if (residues[p.degree] === 0) break;
      const image = squareFreeResidues(residues, field, checkTime);
      if (image.get(1)?.length === p.degree + 1)
        return [{ factor: primitivePart(p, checkTime), multiplicity: 1 }];
      images.push(image);
    }
    const shapes = images.map((image) =>
      Array.from(image, ([multiplicity, { length }]) => `${multiplicity}:${length}`).join(),
    );
    if (images.length === 0 || (p.im && shapes[0] !== shapes[1])) continue;
    if (shapes[0] !== best.shape) {
      // An unlucky prime joins roots that are distinct.
      const distinct = [...images[0].values()].reduce((sum, { length }) => sum + length - 1, 0);
      if (distinct < best.distinct) continue;
      best = { shape: shapes[0], distinct, lifts: new Map(), primes: 0, nextGuess: 1 };
      for (const [multiplicity, { length }] of images[0])
        if (multiplicity > 1) best.lifts.set(multiplicity, new MonicLift(length - 1, p.im !== undefined));
    }
    for (const [multiplicity, lift] of best.lifts)
      lift.add(
        images.map((image) => image.get(multiplicity) as Float64Array),
        field,
        checkTime,
      );
    if (++best.primes < best.nextGuess) continue;
    best.nextGuess = best.primes * GUESS_GROWTH;
    const factors = provedFactors(p, best.lifts, checkTime);
    if (factors) return factors;
  }
}

/**
 * Writes a nonzero p as a constant times Π factor^multiplicity, by rising multiplicity. The factors are
 * primitive, square-free and pairwise coprime, and all of that is proved. A constant has none.
 */
export function squareFreeFactors(
  p: IntegerPolynomial,
  checkTime: CheckTime = noTimeLimit,
): SquareFreeFactor[] {
  const { count, rest } = splitZeroRoots(p);
  const { power, reduced } = substitutePower(rest);
  const factors = new Map<number, IntegerPolynomial>();
  for (const { factor, multiplicity } of liftFactors(reduced, checkTime)) {
    factors.set(multiplicity, composeWithPower(factor, power));
  }
  if (count > 0)
    factors.set(
      count,
      mapParts(factors.get(count) ?? integerPolynomial([1n]), (part) => [0n, ...part]),
    );
  return Array.from(factors, ([multiplicity, factor]) => ({ factor, multiplicity })).sort(
    (a, b) => a.multiplicity - b.multiplicity,
  );
}
