import { gcdBigInt } from "@rootsmith/interval";
import type { IntegerPolynomial } from "../types.ts";
import { commonDivisor } from "./denominator.ts";
import { divideExact } from "./divide.ts";
import { coefficientOf, gaussianGcd, gaussianNorm, type GaussianInteger } from "./gaussian-integer.ts";
import { integerPolynomial, isZeroAt, noTimeLimit, zeroIntegers, type CheckTime } from "./integer.ts";

/** Applies one linear map to the real and the imaginary parts. */
export function mapParts(
  p: IntegerPolynomial,
  map: (part: readonly bigint[]) => readonly bigint[],
): IntegerPolynomial {
  return integerPolynomial(map(p.re), p.im && map(p.im));
}

/** Writes a nonzero p as x^count · rest, with rest(0) ≠ 0. */
export function splitZeroRoots(p: IntegerPolynomial): { count: number; rest: IntegerPolynomial } {
  let count = 0;
  while (count < p.degree && isZeroAt(p, count)) count++;
  return { count, rest: mapParts(p, (part) => (count === 0 ? part : part.slice(count))) };
}

/** Writes p(x) as reduced(x^power), with the largest such power; 1 for a constant. */
export function substitutePower(p: IntegerPolynomial): { power: number; reduced: IntegerPolynomial } {
  let power = Math.max(p.degree, 1);
  for (let k = 1; k < p.degree && power > 1; k++) {
    if (k % power !== 0 && !isZeroAt(p, k)) power = Number(gcdBigInt(BigInt(power), BigInt(k)));
  }
  return {
    power,
    reduced: mapParts(p, (part) => (power === 1 ? part : part.filter((_, k) => k % power === 0))),
  };
}

/** p(x^power), for a nonzero p. @internal */
export function composeWithPower(p: IntegerPolynomial, power: number): IntegerPolynomial {
  return mapParts(p, (part) => {
    const spread = zeroIntegers(p.degree * power + 1);
    part.forEach((c, k) => (spread[k * power] = c));
    return spread;
  });
}

/** The derivative p′. */
export function derivativeExact(p: IntegerPolynomial): IntegerPolynomial {
  return mapParts(p, (part) => part.slice(1).map((c, k) => c * BigInt(k + 1)));
}

/** p − q. */
export function subtractExact(p: IntegerPolynomial, q: IntegerPolynomial): IntegerPolynomial {
  const length = Math.max(p.degree, q.degree) + 1;
  const subtract = (a: readonly bigint[] = [], b: readonly bigint[] = []): bigint[] =>
    Array.from({ length }, (_, k) => (a.at(k) ?? 0n) - (b.at(k) ?? 0n));
  return integerPolynomial(subtract(p.re, q.re), (p.im ?? q.im) && subtract(p.im, q.im));
}

/** The gcd of the coefficients in the Gaussian integers. It divides every norm, so most end at that test. */
function gaussianContent(p: IntegerPolynomial, checkTime: CheckTime): GaussianInteger {
  let norms = 0n;
  for (let k = p.degree; k >= 0 && norms !== 1n; k--) {
    checkTime();
    norms = gcdBigInt(norms, gaussianNorm(coefficientOf(p, k)));
  }
  let content: GaussianInteger = [norms, 0n];
  for (let k = p.degree; k >= 0 && gaussianNorm(content) !== 1n; k--) {
    content = gaussianGcd(coefficientOf(p, k), content, checkTime);
  }
  return content;
}

/** p times the unit that gives its leading coefficient re > 0 and im ≥ 0. */
function normalized(p: IntegerPolynomial): IntegerPolynomial {
  const [re, im] = coefficientOf(p, p.degree);
  if (re > 0n && im >= 0n) return p;
  if (re <= 0n && im > 0n)
    return integerPolynomial(
      p.im ?? [],
      p.re.map((c) => -c),
    );
  return normalized(mapParts(p, (part) => part.map((c) => -c)));
}

/**
 * p without the common factor of its coefficients, over the Gaussian integers if it is complex. The
 * leading coefficient gets re > 0 and im ≥ 0, so a complex multiple of a real polynomial becomes real.
 */
export function primitivePart(p: IntegerPolynomial, checkTime: CheckTime = noTimeLimit): IntegerPolynomial {
  if (p.degree < 0) return p;
  const content = commonDivisor(commonDivisor(0n, p.re.toReversed(), checkTime), p.im ?? [], checkTime);
  const divided = mapParts(p, (part) =>
    content === 1n
      ? part
      : part.map((c) => {
          checkTime();
          return c / content;
        }),
  );
  if (divided.im === undefined) return normalized(divided);
  const [re, im] = gaussianContent(divided, checkTime);
  return normalized(divideExact(divided, integerPolynomial([re], [im]), checkTime) ?? divided);
}
