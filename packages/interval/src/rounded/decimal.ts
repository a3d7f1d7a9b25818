// Correctly rounded conversion between decimal text and big floats. The power of ten is enclosed at a
// working precision that doubles until both bounds round alike (Ziv 1991), so the cost follows the
// number of digits and only the logarithm of the exponent.
import { RootsmithError } from "@rootsmith/strategy";
import { describeValue, invalid } from "@rootsmith/strategy/internal";
import {
  BIG_ZERO,
  bigAbs,
  bigCompare,
  bigDivide,
  bigMagnitude,
  bigMultiply,
  bigNegate,
  bigRound,
  bigScale,
  bigToFixed,
  type BigFloat,
  type Rounding,
} from "./big-float.ts";

const LOG2_OF_5 = 2.321928094887362;
const LOG10_OF_2 = 0.3010299956639812;
const GUARD_BITS = 32;
/** Keeps every binary exponent a safe integer. */
const LARGEST_DECIMAL_EXPONENT = 1e15;
const FIVE: BigFloat = { mantissa: 5n, exponent: 0 };
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

function powerOfFive(power: number, precision: number, rounding: Rounding): BigFloat {
  if (power * LOG2_OF_5 <= precision) return { mantissa: 5n ** BigInt(power), exponent: 0 };
  const root = powerOfFive(Math.floor(power / 2), precision, rounding);
  const square = bigMultiply(root, root, precision, rounding);
  return power % 2 === 0 ? square : bigMultiply(square, FIVE, precision, rounding);
}

/** An upper or lower bound of x·10^power, for x ≥ 0. */
function boundScaled(x: BigFloat, power: number, precision: number, rounding: "up" | "down"): BigFloat {
  const scaled = bigScale(x, power);
  if (power >= 0) return bigMultiply(scaled, powerOfFive(power, precision, rounding), precision, rounding);
  const divisor = powerOfFive(-power, precision, rounding === "up" ? "down" : "up");
  return bigDivide(scaled, divisor, precision, rounding);
}

/** `round` applied to the exact x·10^power, where `round` is monotone and keeps about `bits` bits. */
function roundScaled(x: BigFloat, power: number, bits: number, round: (y: BigFloat) => BigFloat): BigFloat {
  const start = Math.ceil(bits + GUARD_BITS + Math.log2(1 + Math.abs(power)));
  for (let precision = start; ; precision *= 2) {
    const [lower, upper] = (["down", "up"] as const).map((side) => {
      const bound = boundScaled(bigAbs(x), power, precision, side);
      return round(x.mantissa < 0n ? bigNegate(bound) : bound);
    });
    if (bigCompare(lower, upper) === 0) return lower;
  }
}

/** Decimal text such as `-1.25e-4000`, correctly rounded to `precision` bits. */
export function bigFromDecimal(text: string, precision: number, rounding: Rounding = "nearest"): BigFloat {
  const match = DECIMAL.exec(text);
  if (!match) throw invalid(`${describeValue(text)} is not a decimal number.`);
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  if (Math.abs(Number(exponent)) > LARGEST_DECIMAL_EXPONENT) {
    throw new RootsmithError("limit-exceeded", `The exponent of ${describeValue(text)} is beyond ±10^15.`);
  }
  const digits = { mantissa: BigInt(sign + whole + fraction), exponent: 0 };
  if (digits.mantissa === 0n) return BIG_ZERO;
  return roundScaled(digits, Number(exponent) - fraction.length, precision, (y) =>
    bigRound(y, precision, rounding),
  );
}

/** x/10^place, correctly rounded to an integer: the digits of x down to that decimal place. */
export function bigToDecimalPlace(x: BigFloat, place: number, rounding: Rounding = "nearest"): bigint {
  if (x.mantissa === 0n) return 0n;
  const bits = Math.max(0, bigMagnitude(x) - place / LOG10_OF_2);
  return roundScaled(x, -place, bits, (y) => ({ mantissa: bigToFixed(y, 0, rounding), exponent: 0 }))
    .mantissa;
}

/** ⌊log10 |x|⌋, exactly: the place of the first digit. It is −∞ for zero. */
function leadingDecimalPlace(x: BigFloat): number {
  if (x.mantissa === 0n) return -Infinity;
  const below = Math.floor(bigMagnitude(x) * LOG10_OF_2) - 2;
  return below + bigToDecimalPlace(bigAbs(x), below, "down").toString().length - 1;
}

/**
 * digits·10^place as text that `Number` and {@link bigFromDecimal} read. Every digit is shown, trailing
 * zeros too, with an exponent if the number is below 1e-4 or its last digit is left of the units.
 */
export function formatDecimal(digits: bigint, place: number): string {
  if (digits === 0n) return "0";
  if (digits < 0n) return `-${formatDecimal(-digits, place)}`;
  const text = digits.toString();
  if (place === 0) return text;
  const leading = place + text.length - 1;
  if (place > 0 || leading < -4) {
    return `${text[0]}${text.length > 1 ? "." : ""}${text.slice(1)}e${leading < 0 ? "" : "+"}${leading}`;
  }
  const padded = text.padStart(1 - place, "0");
  return `${padded.slice(0, place)}.${padded.slice(place)}`;
}

/** x as text, correctly rounded to `digits` significant digits. */
export function bigToDecimal(x: BigFloat, digits: number, rounding: Rounding = "nearest"): string {
  if (x.mantissa === 0n) return "0";
  const place = leadingDecimalPlace(x) - digits + 1;
  const rounded = bigToDecimalPlace(x, place, rounding);
  const carried = (rounded < 0n ? -rounded : rounded) === 10n ** BigInt(digits);
  return carried ? formatDecimal(rounded / 10n, place + 1) : formatDecimal(rounded, place);
}
