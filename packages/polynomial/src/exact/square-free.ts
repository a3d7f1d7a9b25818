import { primeField } from "../modular/field.ts";
import { derivativeOfResidues, gcdOfResidues, residuesOf } from "../modular/residues.ts";
import type { IntegerPolynomial } from "../types.ts";
import { gcdExact } from "./gcd.ts";
import { integerPolynomial, noTimeLimit, type CheckTime } from "./integer.ts";
import {
  composeWithPower,
  derivativeExact,
  mapParts,
  primitivePart,
  splitZeroRoots,
  substitutePower,
  subtractExact,
} from "./structure.ts";

/** The roots of `factor` are simple, and are the roots of this multiplicity. */
export interface SquareFreeFactor {
  readonly factor: IntegerPolynomial;
  readonly multiplicity: number;
}

/**
 * True proves that a nonzero p has only simple roots: p and p′ are coprime modulo a prime that keeps the
 * degree. False is wrong only if that prime, near 2^26, divides the discriminant. O(n²) on doubles.
 */
export function isProvedSquareFree(p: IntegerPolynomial, checkTime: CheckTime = noTimeLimit): boolean {
  if (p.degree <= 1) return p.degree >= 0;
  for (let index = 0; ; index++) {
    checkTime();
    const field = primeField(index);
    const image = residuesOf(p, field, field.imaginaryUnit);
    if (image[p.degree] === 0) continue;
    return gcdOfResidues(image, derivativeOfResidues(image, field), field, checkTime).length === 1;
  }
}

/** Yun's algorithm (1976). After the first gcd, all work is on polynomials no longer than the square-free part. */
function yun(p: IntegerPolynomial, checkTime: CheckTime): SquareFreeFactor[] {
  if (p.degree <= 0) return [];
  if (isProvedSquareFree(p, checkTime)) return [{ factor: p, multiplicity: 1 }];
  const factors: SquareFreeFactor[] = [];
  let [rest, slope] = gcdExact(p, derivativeExact(p), checkTime).cofactors;
  for (let multiplicity = 1; rest.degree > 0; multiplicity++) {
    const { gcd, cofactors } = gcdExact(rest, subtractExact(slope, derivativeExact(rest)), checkTime);
    if (gcd.degree > 0) factors.push({ factor: gcd, multiplicity });
    [rest, slope] = cofactors;
  }
  return factors;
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
  for (const { factor, multiplicity } of yun(primitivePart(reduced, checkTime), checkTime)) {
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
