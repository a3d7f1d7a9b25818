// Binary floats of any precision on BigInt. Every operation is correctly rounded to `precision` bits in
// the given direction. Sums and products also take `precision = Infinity`, and are then exact.
import { bitLength } from "../rational/integers.ts";

/** The number mantissa·2^exponent. The form is not unique: compare with {@link bigCompare}. */
export interface BigFloat {
  readonly mantissa: bigint;
  readonly exponent: number;
}

/** To the nearest (ties to even), towards +∞, or towards −∞. */
export type Rounding = "nearest" | "up" | "down";

/** Zero as a big float. */
export const BIG_ZERO: BigFloat = { mantissa: 0n, exponent: 0 };

/** The whole number e with 2^(e−1) ≤ |x| < 2^e; −∞ for zero. */
export function bigMagnitude(x: BigFloat): number {
  return x.mantissa === 0n ? -Infinity : x.exponent + bitLength(x.mantissa);
}

/** −1, 0 or 1. */
export function bigSign(x: BigFloat): number {
  return x.mantissa > 0n ? 1 : x.mantissa < 0n ? -1 : 0;
}

/** −x, exactly. */
export function bigNegate(x: BigFloat): BigFloat {
  return { mantissa: -x.mantissa, exponent: x.exponent };
}

/** |x|, exactly. */
export function bigAbs(x: BigFloat): BigFloat {
  return x.mantissa < 0n ? bigNegate(x) : x;
}

/** x·2^power, exactly. */
export function bigScale(x: BigFloat, power: number): BigFloat {
  return { mantissa: x.mantissa, exponent: x.exponent + power };
}

/** x/2^exponent, rounded to an integer: the fixed-point form of x. */
export function bigToFixed(x: BigFloat, exponent: number, rounding: Rounding = "nearest"): bigint {
  const { mantissa } = x;
  const dropped = exponent - x.exponent;
  if (dropped <= 0) return mantissa << BigInt(-dropped);
  if (rounding === "down") return mantissa >> BigInt(dropped);
  if (rounding === "up") return -(-mantissa >> BigInt(dropped));
  const halves = mantissa >> BigInt(dropped - 1);
  const floor = halves >> 1n;
  if ((halves & 1n) === 0n) return floor;
  const isTieAtEven = (floor & 1n) === 0n && BigInt.asUintN(dropped - 1, mantissa) === 0n;
  return isTieAtEven ? floor : floor + 1n;
}

/** x rounded to `precision` bits. It returns x itself if the mantissa is no longer than that. */
export function bigRound(x: BigFloat, precision: number, rounding: Rounding = "nearest"): BigFloat {
  if (precision === Infinity) return x;
  const exponent = bigMagnitude(x) - precision;
  return exponent <= x.exponent ? x : { mantissa: bigToFixed(x, exponent, rounding), exponent };
}

/** a + b exactly or, if that would be long, a short stand-in that rounds alike at `precision` bits. */
export function sumBeforeRounding(a: BigFloat, b: BigFloat, precision: number): BigFloat {
  if (a.mantissa === 0n) return b;
  if (b.mantissa === 0n) return a;
  const high = a.exponent >= b.exponent ? a : b;
  let low = a.exponent >= b.exponent ? b : a;
  if (high.exponent - low.exponent > precision) {
    // `high` and all rounding boundaries near it are multiples of 2^grain: of less, only the sign counts.
    const grain = Math.min(high.exponent, bigMagnitude(high) - precision - 2);
    if (bigMagnitude(low) <= grain) low = { mantissa: BigInt(bigSign(low)), exponent: grain - 1 };
  }
  const mantissa = (high.mantissa << BigInt(high.exponent - low.exponent)) + low.mantissa;
  return { mantissa, exponent: low.exponent };
}

/** a + b. At finite precision the cost does not depend on how far apart the exponents are. */
export function bigAdd(
  a: BigFloat,
  b: BigFloat,
  precision: number,
  rounding: Rounding = "nearest",
): BigFloat {
  return bigRound(sumBeforeRounding(a, b, precision), precision, rounding);
}

/** a − b. */
export function bigSubtract(
  a: BigFloat,
  b: BigFloat,
  precision: number,
  rounding: Rounding = "nearest",
): BigFloat {
  return bigAdd(a, bigNegate(b), precision, rounding);
}

/** a·b. */
export function bigMultiply(
  a: BigFloat,
  b: BigFloat,
  precision: number,
  rounding: Rounding = "nearest",
): BigFloat {
  return bigRound(
    { mantissa: a.mantissa * b.mantissa, exponent: a.exponent + b.exponent },
    precision,
    rounding,
  );
}

/** a/b exactly or, if that would be long, a stand-in that rounds alike at `precision` bits. */
export function quotientBeforeRounding(a: BigFloat, b: BigFloat, precision: number): BigFloat {
  const shift = Math.max(0, precision + 2 + bitLength(b.mantissa) - bitLength(a.mantissa));
  const dividend = a.mantissa << BigInt(shift);
  const quotient = dividend / b.mantissa;
  // One more bit records that something was cut off.
  const sticky = quotient * b.mantissa === dividend ? 0n : quotient < 0n ? -1n : 1n;
  return { mantissa: 2n * quotient + sticky, exponent: a.exponent - b.exponent - shift - 1 };
}

/** a/b. Throws a `RangeError` if b is zero. */
export function bigDivide(
  a: BigFloat,
  b: BigFloat,
  precision: number,
  rounding: Rounding = "nearest",
): BigFloat {
  return bigRound(quotientBeforeRounding(a, b, precision), precision, rounding);
}

/** ⌊√n⌋: one Newton step from the root of the upper half of the bits, which is then off by at most one. */
function integerSqrt(n: bigint): bigint {
  const bits = bitLength(n);
  if (bits <= 50) return BigInt(Math.floor(Math.sqrt(Number(n))));
  const shift = BigInt((bits >> 2) - 1);
  const guess = integerSqrt(n >> (2n * shift)) << shift;
  let root = (guess + n / guess) >> 1n;
  while (root * root > n) root--;
  return root;
}

/** √x. Throws a `RangeError` if x is negative. */
export function bigSqrt(x: BigFloat, precision: number, rounding: Rounding = "nearest"): BigFloat {
  if (x.mantissa < 0n) throw new RangeError("Square root of a negative number");
  let shift = Math.max(0, 2 * precision + 4 - bitLength(x.mantissa));
  if ((x.exponent - shift) % 2 !== 0) shift++;
  const square = x.mantissa << BigInt(shift);
  const root = integerSqrt(square);
  const sticky = root * root === square ? 0n : 1n;
  return bigRound(
    { mantissa: 2n * root + sticky, exponent: (x.exponent - shift) / 2 - 1 },
    precision,
    rounding,
  );
}

/** The sign of a − b. */
export function bigCompare(a: BigFloat, b: BigFloat): number {
  return bigSign(sumBeforeRounding(a, bigNegate(b), 64));
}
