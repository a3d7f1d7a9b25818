// An enclosure as doubles and as decimal text, each with a radius that covers its own rounding.
import { UNIT_ROUNDOFF, bigToDecimalPlace, formatDecimal } from "@rootsmith/interval";
import { saturated, timesPowerOfTwo } from "@rootsmith/interval/internal";
import { log2Modulus, log2Sum, type Dyadic } from "../precise/dyadic.ts";
import type { Root } from "../result.ts";

/** A centre and the log₂ of a radius. */
export interface PreciseDisc {
  readonly center: Dyadic;
  readonly logRadius: number;
}

const LOG10_OF_2 = Math.LN2 / Math.LN10;

/** The same root with a part that is smaller than the radius shown as 0, and the disc widened by as much. */
export function withoutNoise({ center, logRadius }: PreciseDisc): PreciseDisc {
  const isNoise = (part: bigint): boolean =>
    part !== 0n && log2Modulus({ re: part, im: 0n, exponent: center.exponent }) < logRadius;
  if (isNoise(center.re)) return { center: { ...center, re: 0n }, logRadius: logRadius + 1.01 };
  if (isNoise(center.im)) return { center: { ...center, im: 0n }, logRadius: logRadius + 1.01 };
  return { center, logRadius };
}

/** A double at or above 2^log, saturating. */
function powerAbove(log: number): number {
  const whole = Math.floor(log);
  return Math.min(
    Number.MAX_VALUE,
    timesPowerOfTwo(1.001 * 2 ** (log - whole), whole) + 2 * Number.MIN_VALUE,
  );
}

export function toDoubles({ center, logRadius }: PreciseDisc): { re: number; im: number; radius: number } {
  const logRounding = log2Modulus(center) + Math.log2(UNIT_ROUNDOFF);
  return {
    re: saturated({ mantissa: center.re, exponent: center.exponent }),
    im: saturated({ mantissa: center.im, exponent: center.exponent }),
    // Past the largest double the centre can be any distance from the root.
    radius: logRounding > 971 - 0.001 ? Number.MAX_VALUE : powerAbove(log2Sum(logRadius, logRounding)),
  };
}

/** The decimal place of the last digit to print, for an error of at most 2^logError. */
export function decimalPlaceFor(logError: number): number {
  return Math.floor(logError * LOG10_OF_2 - 1e-9);
}

/** log₂ of the radius that {@link toDecimal} needs for this place: a sixteenth of a unit. */
export function logRadiusFor(place: number): number {
  return place / LOG10_OF_2 - 4.01;
}

/** The centre rounded to a decimal place. Its radius must be at most that of {@link logRadiusFor}, doubled. */
export function toDecimal({ center }: PreciseDisc, place: number): NonNullable<Root["decimal"]> {
  const text = (mantissa: bigint): string => {
    const digits = bigToDecimalPlace({ mantissa, exponent: center.exponent }, place);
    return digits === 0n ? "0" : formatDecimal(digits, place);
  };
  // Half a unit in each part that was rounded, and the enclosure's eighth.
  const radius = center.re === 0n || center.im === 0n ? 63n : 84n;
  return { re: text(center.re), im: text(center.im), radius: formatDecimal(radius, place - 2) };
}
