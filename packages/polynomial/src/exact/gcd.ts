import { invalid } from "@rootsmith/strategy/internal";
import { primeField, type PrimeField } from "../modular/field.ts";
import { GUESS_GROWTH, MonicLift } from "../modular/lift.ts";
import { gcdOfResidues, monicQuotient, residuesOf } from "../modular/residues.ts";
import type { IntegerPolynomial } from "../types.ts";
import { divideExact } from "./divide.ts";
import { coefficientOf, gaussianNorm } from "./gaussian-integer.ts";
import { integerPolynomial, noTimeLimit, type CheckTime } from "./integer.ts";
import { primitivePart } from "./structure.ts";

/** The primitive gcd of p and q, with p = gcd · cofactors[0] and q = gcd · cofactors[1]. */
export interface ExactGcd {
  readonly gcd: IntegerPolynomial;
  readonly cofactors: readonly [IntegerPolynomial, IntegerPolynomial];
}

/** The gcd and p's cofactor modulo one prime, both monic: one of each for every image of i. */
interface Images {
  readonly degree: number;
  readonly gcds: readonly Float64Array[];
  readonly cofactors: readonly Float64Array[];
}

/** Undefined if the prime is of no use: it lowers a degree, or the two images of i disagree. */
function imagesIn(
  field: PrimeField,
  p: IntegerPolynomial,
  q: IntegerPolynomial,
  checkTime: CheckTime,
): Images | undefined {
  const units = (p.im ?? q.im) ? [field.imaginaryUnit, -field.imaginaryUnit] : [0];
  const gcds: Float64Array[] = [];
  const cofactors: Float64Array[] = [];
  for (const unit of units) {
    const [a, b] = [residuesOf(p, field, unit), residuesOf(q, field, unit)];
    if (a[p.degree] === 0 || b[q.degree] === 0) return undefined;
    const gcd = gcdOfResidues(a, b, field, checkTime);
    if (gcd.length === 1) return { degree: 0, gcds: [], cofactors: [] };
    if (gcds.some((other) => other.length !== gcd.length)) return undefined;
    gcds.push(gcd);
    cofactors.push(monicQuotient(a, gcd, field, checkTime));
  }
  return { degree: gcds[0].length - 1, gcds, cofactors };
}

function provedDivisor(
  multiple: IntegerPolynomial | undefined,
  p: IntegerPolynomial,
  q: IntegerPolynomial,
  checkTime: CheckTime,
): ExactGcd | undefined {
  const gcd = multiple && primitivePart(multiple, checkTime);
  const second = gcd && divideExact(q, gcd, checkTime);
  const first = second && divideExact(p, gcd, checkTime);
  return first && { gcd, cofactors: [first, second] };
}

/**
 * The greatest common divisor over the rationals or Gaussian rationals; p and q must not both be zero.
 *
 * Brown's modular method (1971). It lifts the gcd and a cofactor side by side and stops at whichever is
 * smaller. The result is proved: it divides p and q exactly, and no common divisor has a higher degree
 * than the gcd modulo a prime that keeps the leading coefficients.
 */
export function gcdExact(
  p: IntegerPolynomial,
  q: IntegerPolynomial,
  checkTime: CheckTime = noTimeLimit,
): ExactGcd {
  if (p.degree < 0 && q.degree < 0) throw invalid("Two zero polynomials have no greatest common divisor.");
  const withZero = Math.min(p.degree, q.degree) < 0 && provedDivisor(p.degree < 0 ? q : p, p, q, checkTime);
  if (withZero) return withZero;

  const complex = (p.im ?? q.im) !== undefined;
  const leading = coefficientOf(p, p.degree);
  // Times this, every monic factor of p has Gaussian integer coefficients.
  const scale = leading[1] === 0n ? leading[0] : gaussianNorm(leading);
  let lifts:
    { degree: number; gcd: MonicLift; cofactor: MonicLift; primes: number; nextGuess: number } | undefined;
  for (let index = 0; ; index++) {
    checkTime();
    const field = primeField(index);
    const images = imagesIn(field, p, q, checkTime);
    if (images === undefined || (lifts && images.degree > lifts.degree)) continue;
    const { degree } = images;
    if (degree === 0) return { gcd: integerPolynomial([1n]), cofactors: [p, q] };
    if (lifts === undefined || degree < lifts.degree) {
      lifts = {
        degree,
        gcd: new MonicLift(degree, complex),
        cofactor: new MonicLift(p.degree - degree, complex),
        primes: 0,
        nextGuess: 1,
      };
    }
    lifts.gcd.add(images.gcds, field, checkTime);
    lifts.cofactor.add(images.cofactors, field, checkTime);
    if (++lifts.primes < lifts.nextGuess) continue;
    lifts.nextGuess = lifts.primes * GUESS_GROWTH;

    const direct = provedDivisor(lifts.gcd.guess(scale, checkTime), p, q, checkTime);
    if (direct) return direct;
    const cofactor = lifts.cofactor.guess(scale, checkTime);
    const indirect =
      cofactor &&
      provedDivisor(divideExact(p, primitivePart(cofactor, checkTime), checkTime), p, q, checkTime);
    if (indirect) return indirect;
  }
}
