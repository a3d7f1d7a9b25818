// Big floats from and to doubles and rationals.
import { decomposeDouble, ratioToDouble } from "../rational/doubles.ts";
import { trailingZeroBits } from "../rational/integers.ts";
import type { Rational } from "../rational/rational.ts";
import { bigDiscAt, bigDiscRound, type BigDisc } from "./big-disc.ts";
import {
  bigDivide,
  bigMagnitude,
  bigToFixed,
  quotientBeforeRounding,
  type BigFloat,
  type Rounding,
} from "./big-float.ts";

const LEAST_EXPONENT = -1074;
const OVERFLOW_EXPONENT = 1024;

/** The exact value of a double. Throws if it is not finite. */
export function bigFromDouble(x: number): BigFloat {
  const { mantissa, exponent } = decomposeDouble(x);
  return { mantissa: BigInt(mantissa), exponent };
}

/** x as a double, rounded as IEEE 754 does: subnormals are used, and overflow may give an infinity. */
export function bigToDouble(x: BigFloat, rounding: Rounding = "nearest"): number {
  const magnitude = bigMagnitude(x);
  if (magnitude === -Infinity) return 0;
  const sign = x.mantissa < 0n ? -1 : 1;
  if (magnitude > OVERFLOW_EXPONENT) {
    return sign * (rounding === (sign > 0 ? "down" : "up") ? Number.MAX_VALUE : Infinity);
  }
  const exponent = Math.max(magnitude - 53, LEAST_EXPONENT);
  return ratioToDouble(bigToFixed(x, exponent, rounding), 1n, exponent);
}

/** A rational, correctly rounded to `precision` bits. It need not be in lowest terms. */
export function bigFromRational(x: Rational, precision: number, rounding: Rounding = "nearest"): BigFloat {
  return bigDivide(
    { mantissa: x.numerator, exponent: 0 },
    { mantissa: x.denominator, exponent: 0 },
    precision,
    rounding,
  );
}

/** Encloses a rational in a disc whose centre has `precision` bits. The radius is 0 if they hold it exactly. */
export function bigDiscFromRational({ numerator, denominator }: Rational, precision: number): BigDisc {
  const top = { mantissa: numerator, exponent: 0 };
  const value =
    denominator === 1n ? top : quotientBeforeRounding(top, { mantissa: denominator, exponent: 0 }, precision);
  return bigDiscRound(bigDiscAt(value), precision);
}

/** The exact value of x in lowest terms. Its size grows with the exponent. */
export function bigToRational({ mantissa, exponent }: BigFloat): Rational {
  if (mantissa === 0n) return { numerator: 0n, denominator: 1n };
  const twos = Math.max(0, -exponent - trailingZeroBits(mantissa));
  return { numerator: mantissa << BigInt(exponent + twos), denominator: 1n << BigInt(twos) };
}

/** The nearest double, but never an infinity or a false 0. @internal */
export function saturated(x: BigFloat): number {
  if (x.mantissa === 0n) return 0;
  const size = Math.min(Number.MAX_VALUE, Math.max(Number.MIN_VALUE, Math.abs(bigToDouble(x))));
  return x.mantissa < 0n ? -size : size;
}
