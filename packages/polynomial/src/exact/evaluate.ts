import { rational, type GaussianRational, type Rational } from "@rootsmith/interval";
import { bitLength, checkExactSize } from "@rootsmith/interval/internal";
import type { ExactPolynomial, IntegerPolynomial } from "../types.ts";
import { noTimeLimit, type CheckTime } from "./integer.ts";
import { denominatorOf } from "./to-doubles.ts";

function powersOf(base: bigint): (exponent: number) => bigint {
  const known = new Map<number, bigint>();
  return (exponent) => {
    const power = known.get(exponent) ?? base ** BigInt(exponent);
    known.set(exponent, power);
    return power;
  };
}

/** denominator^n · Σ part[k]·x^k, by binary splitting: Horner's rule would take quadratic time. */
function scaledValue(part: readonly bigint[], x: Rational, checkTime: CheckTime): bigint {
  if (part.length === 0) return 0n;
  checkExactSize(
    part.length * Math.max(bitLength(x.numerator), bitLength(x.denominator)),
    "the polynomial's value",
  );
  const above = powersOf(x.numerator);
  const below = powersOf(x.denominator);
  const sum = (start: number, end: number): bigint => {
    if (end - start === 1) return part[start];
    if (end - start > 16) checkTime();
    const middle = (start + end) >> 1;
    return sum(start, middle) * below(end - middle) + above(middle - start) * sum(middle, end);
  };
  return sum(0, part.length);
}

/** The sign of p(x), or of its real part if p is complex. Cheaper than the value, which needs a gcd. */
export function signAt(p: IntegerPolynomial, x: Rational, checkTime: CheckTime = noTimeLimit): -1 | 0 | 1 {
  const value = scaledValue(p.re, x, checkTime);
  return value < 0n ? -1 : value > 0n ? 1 : 0;
}

/** The exact value p(x) at a rational point. */
export function valueAt(
  p: IntegerPolynomial | ExactPolynomial,
  x: Rational,
  checkTime: CheckTime = noTimeLimit,
): GaussianRational {
  const re = scaledValue(p.re, x, checkTime);
  const im = scaledValue(p.im ?? [], x, checkTime);
  const denominator = denominatorOf(p) * x.denominator ** BigInt(Math.max(p.degree, 0));
  return { re: rational(re, denominator), im: rational(im, denominator) };
}
