import { toDoubleDoubles } from "../exact/to-doubles.ts";
import type { CheckedPolynomial } from "../types.ts";

/** A double that was computed prints with 16 or 17 digits as a rule, so fewer show a decimal. Text shows one with 16 too. */
const MOST_DIGITS = { doubles: 15, text: 16 };

/**
 * The relative rounding of coefficients that are decimals of fewer digits than a double has, as text or as numbers: the
 * largest half unit in the last digit, among those of `leastDigits` digits or more. 0 if there is none, or one is longer.
 *
 * @example
 * typedRounding(readPolynomial("x - 0.333333333333333"), 13); // 1.5e-15
 */
export function typedRounding(p: CheckedPolynomial, leastDigits: number): number {
  const { re, im } = p.doubles ?? toDoubleDoubles(p.exact(), 0, 0).high;
  const parts: { digits: number; mantissa: number }[] = [];
  let longest = 0;
  for (const part of im ? [re, im] : [re]) {
    for (const x of part) {
      const [text] = Math.abs(x).toExponential().split("e");
      const digits = Math.max(1, text.length - 1);
      if (!Number.isFinite(x) || digits > MOST_DIGITS[p.doubles ? "doubles" : "text"]) return 0;
      parts.push({ digits, mantissa: Number(text) });
      longest = Math.max(longest, digits);
    }
  }
  // A coefficient that is much shorter than the others has lost trailing zeros, or is exact.
  const typed = parts.filter(({ digits }) => digits >= Math.max(leastDigits, longest - 1));
  return typed.reduce((most, { digits, mantissa }) => Math.max(most, (5 * 10 ** -digits) / mantissa), 0);
}
