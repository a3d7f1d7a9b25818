import { invalid } from "@rootsmith/strategy/internal";
import { gcdBigInt } from "./gcd.ts";

/** A fraction in lowest terms with a positive denominator. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

function refuseDivisionByZero(): never {
  throw invalid("division by zero");
}

/** The fraction numerator / denominator, brought to lowest terms. */
export function rational(numerator: bigint, denominator = 1n): Rational {
  if (denominator === 1n) return { numerator, denominator };
  if (denominator === 0n) refuseDivisionByZero();
  const gcd = gcdBigInt(numerator, denominator);
  const divisor = denominator < 0n ? -gcd : gcd;
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

/** −a. */
export function negateRational(a: Rational): Rational {
  return { numerator: -a.numerator, denominator: a.denominator };
}

/** a + b. Only a factor common to the denominators can cancel (Knuth, TAOCP 4.5.1). */
export function addRationals(a: Rational, b: Rational): Rational {
  if (a.numerator === 0n) return b;
  if (b.numerator === 0n) return a;
  const common = gcdBigInt(a.denominator, b.denominator);
  const restOfA = a.denominator / common;
  const sum = a.numerator * (b.denominator / common) + b.numerator * restOfA;
  const cancelled = gcdBigInt(sum, common);
  return { numerator: sum / cancelled, denominator: restOfA * (b.denominator / cancelled) };
}

/** a − b. */
export function subtractRationals(a: Rational, b: Rational): Rational {
  return addRationals(a, negateRational(b));
}

/** a · b. */
export function multiplyRationals(a: Rational, b: Rational): Rational {
  const first = gcdBigInt(a.numerator, b.denominator);
  const second = gcdBigInt(b.numerator, a.denominator);
  return {
    numerator: (a.numerator / first) * (b.numerator / second),
    denominator: (a.denominator / second) * (b.denominator / first),
  };
}

/** a / b. Throws if b is zero. */
export function divideRationals(a: Rational, b: Rational): Rational {
  if (b.numerator === 0n) refuseDivisionByZero();
  const sign = b.numerator < 0n ? -1n : 1n;
  return multiplyRationals(a, { numerator: sign * b.denominator, denominator: sign * b.numerator });
}

/** −1, 0 or 1 as a is below, equal to or above b. */
export function compareRationals(a: Rational, b: Rational): -1 | 0 | 1 {
  const difference = a.numerator * b.denominator - b.numerator * a.denominator;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}
