import {
  bitLength,
  decomposeDouble,
  log2BigInt,
  ratioToDouble,
  timesPowerOfTwo,
  trailingZeroBits,
} from "@rootsmith/interval/internal";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import type { ExactPolynomial, FloatPolynomial, IntegerPolynomial } from "../types.ts";

/** An integer below this size, scaled by such an exponent, is in range: the engine's own conversion will do. */
const LARGEST_SHORT = 2 ** 500;
const SHORT_EXPONENT = 500;

/** Coefficients as unevaluated sums high + low. @internal */
export interface DoubleDoublePolynomial {
  readonly high: FloatPolynomial;
  readonly low: FloatPolynomial;
  /** Whether high + low is every coefficient exactly. */
  readonly exact: boolean;
}

/** numerator / denominator · 2^exponent. */
interface ScaledRatio {
  readonly numerator: bigint;
  readonly denominator: bigint;
  readonly exponent: number;
}

/** The denominator of p; 1 if it has none. */
export function denominatorOf(p: IntegerPolynomial | ExactPolynomial): bigint {
  return "denominator" in p ? p.denominator : 1n;
}

function subtractDouble(ratio: ScaledRatio, x: number): ScaledRatio {
  if (x === 0) return ratio;
  const { mantissa, exponent: place } = decomposeDouble(x);
  const exponent = Math.min(place, ratio.exponent);
  const numerator =
    (ratio.numerator << BigInt(ratio.exponent - exponent)) -
    ((BigInt(mantissa) * ratio.denominator) << BigInt(place - exponent));
  return { numerator, denominator: ratio.denominator, exponent };
}

/**
 * The coefficients a_k · 2^(k·variableExponent + coefficientExponent), both exponents whole. `high` is
 * correctly rounded and `low` is the correctly rounded remainder. On overflow `high` is ±Infinity and
 * `low` is 0; on underflow both may be 0, the leading coefficient included.
 */
export function toDoubleDoubles(
  p: IntegerPolynomial | ExactPolynomial,
  variableExponent: number,
  coefficientExponent: number,
): DoubleDoublePolynomial {
  const { degree } = p;
  const denominator = denominatorOf(p);
  let exact = true;
  const split = (part: readonly bigint[]): [Float64Array, Float64Array] => {
    const high = allocateDoubles(degree + 1);
    const low = allocateDoubles(degree + 1);
    for (let k = 0; k <= degree; k++) {
      const numerator = part[k];
      if (numerator === 0n) continue;
      const exponent = k * variableExponent + coefficientExponent;
      const nearest =
        denominator === 1n && Math.abs(exponent) < SHORT_EXPONENT ? Number(numerator) : Infinity;
      if (Math.abs(nearest) < LARGEST_SHORT) {
        const rest = numerator - BigInt(nearest);
        const nearestRest = Number(rest);
        high[k] = timesPowerOfTwo(nearest, exponent);
        low[k] = timesPowerOfTwo(nearestRest, exponent);
        exact &&= BigInt(nearestRest) === rest;
        continue;
      }
      high[k] = ratioToDouble(numerator, denominator, exponent);
      if (!Number.isFinite(high[k])) {
        exact = false;
        continue;
      }
      const rest = subtractDouble({ numerator, denominator, exponent }, high[k]);
      low[k] = ratioToDouble(rest.numerator, denominator, rest.exponent);
      exact &&= subtractDouble(rest, low[k]).numerator === 0n;
    }
    return [high, low];
  };
  const re = split(p.re);
  const im = p.im && split(p.im);
  return { high: { degree, re: re[0], im: im?.[0] }, low: { degree, re: re[1], im: im?.[1] }, exact };
}

/** The coefficients of p, given in lowest terms, if doubles hold every one of them exactly. */
export function toExactDoubles(p: ExactPolynomial): FloatPolynomial | undefined {
  const { degree, denominator } = p;
  if ((denominator & (denominator - 1n)) !== 0n) return undefined;
  const shift = bitLength(denominator) - 1;
  const fits = (c: bigint): boolean => {
    if (c === 0n || (shift <= 1074 && Number.isSafeInteger(Number(c)))) return true;
    const [top, bottom] = [bitLength(c) - shift, trailingZeroBits(c) - shift];
    return top - bottom <= 53 && top <= 1024 && bottom >= -1074;
  };
  if (!p.re.every(fits) || p.im?.every(fits) === false) return undefined;
  const convert = (part: readonly bigint[]): Float64Array => {
    const doubles = allocateDoubles(degree + 1);
    for (let k = 0; k <= degree; k++) doubles[k] = ratioToDouble(part[k], denominator);
    return doubles;
  };
  return { degree, re: convert(p.re), im: p.im && convert(p.im) };
}

/** log₂|a_k| for exact coefficients of any size, −Infinity for a zero. Estimates, not bounds. */
export function log2Moduli(p: IntegerPolynomial | ExactPolynomial): Float64Array {
  const logs = allocateDoubles(p.degree + 1);
  const below = log2BigInt(denominatorOf(p));
  for (let k = 0; k <= p.degree; k++) {
    const re = log2BigInt(p.re[k]);
    const im = p.im ? log2BigInt(p.im[k]) : -Infinity;
    const smaller = Math.min(re, im);
    const larger = Math.max(re, im);
    logs[k] = larger - below + (smaller === -Infinity ? 0 : Math.log2(1 + 4 ** (smaller - larger)) / 2);
  }
  return logs;
}
