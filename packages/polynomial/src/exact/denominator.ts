import { gcdBigInt, type Rational } from "@rootsmith/interval";
import { bitLength, checkExactSize, lcmBigInt } from "@rootsmith/interval/internal";
import type { CheckTime } from "./integer.ts";

/**
 * The least common multiple of `denominators`. Bringing `count` nonzero numbers over it makes them take
 * `ownBits + count · (its bit length)` bits; it is refused as soon as that passes the limit.
 */
export function commonDenominator(
  denominators: Iterable<bigint>,
  count: number,
  ownBits: number,
  checkTime: CheckTime,
): bigint {
  let common = 1n;
  checkExactSize(ownBits + count, "the coefficients");
  for (const denominator of denominators) {
    if (denominator === 1n) continue;
    checkTime();
    if (common % denominator === 0n) continue;
    common = lcmBigInt(common, denominator);
    checkExactSize(ownBits + count * bitLength(common), "the coefficients over their common denominator");
  }
  return common;
}

/** Lists of fractions as lists of integers over their least common denominator. */
export function clearDenominators(
  lists: readonly (readonly Rational[])[],
  checkTime: CheckTime,
): { numerators: bigint[][]; denominator: bigint } {
  let count = 0;
  let ownBits = 0;
  let numeratorBits = 0;
  const denominators: bigint[] = [];
  for (const list of lists) {
    for (const { numerator, denominator } of list) {
      if (numerator === 0n) continue;
      count++;
      const bits = bitLength(numerator);
      checkExactSize((numeratorBits += bits), "a part of the coefficients");
      ownBits += bits - bitLength(denominator);
      denominators.push(denominator);
    }
  }
  const common = commonDenominator(denominators, count, ownBits, checkTime);
  const raise = ({ numerator, denominator }: Rational): bigint => {
    if (numerator === 0n || denominator === common) return numerator;
    checkTime();
    return numerator * (common / denominator);
  };
  return { numerators: lists.map((list) => list.map(raise)), denominator: common };
}

/** The greatest common divisor of `start` and all the values. */
export function commonDivisor(start: bigint, values: Iterable<bigint>, checkTime: CheckTime): bigint {
  let divisor = start;
  for (const value of values) {
    if (divisor === 1n) break;
    if (value === 0n) continue;
    checkTime();
    divisor = gcdBigInt(divisor, value);
  }
  return divisor;
}
