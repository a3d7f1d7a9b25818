import { RootsmithError } from "@rootsmith/strategy";
import { describeValue, invalid } from "@rootsmith/strategy/internal";
import { trailingZeroBits } from "./integers.ts";
import { divideRationals, rational, type Rational } from "./rational.ts";

/**
 * The most digits and the largest decimal exponent of a number in text, and the most bits of all exact data in one input.
 *
 * @internal
 */
export const NUMBER_LIMITS = { digits: 1_000_000, exponent: 1_000_000, totalBits: 500_000_000 } as const;

const LONG_EXPONENT = /[\d.](?:[eEdD]|\*\^)[+\-−]?(\d{3,})/g;

/** About how many bits the numbers in a text take once they are exact, without computing them. @internal */
export function estimateTextBits(text: string): number {
  let digits = text.length;
  for (let match = LONG_EXPONENT.exec(text); match !== null; match = LONG_EXPONENT.exec(text)) {
    digits += Math.min(Number(match[1]), NUMBER_LIMITS.exponent);
  }
  return digits * Math.log2(10);
}

/**
 * Refuses exact data of more than `NUMBER_LIMITS.totalBits` bits; `what` names them in the message.
 *
 * @internal
 */
export function checkExactSize(bits: number, what: string): void {
  if (bits <= NUMBER_LIMITS.totalBits) return;
  throw new RootsmithError(
    "limit-exceeded",
    `Written out exactly, ${what} would take about ${bits.toPrecision(2)} bits; the limit is ${NUMBER_LIMITS.totalBits}.`,
  );
}

const DECIMAL = /^([+\-−]?)(\d*)(?:\.(\d*))?(?:(?:[eEdD]|\*\^)([+\-−]?\d+))?$/;

/** mantissa / 10^places in lowest terms. Only twos and fives can cancel, so no gcd is needed. */
function overPowerOfTen(mantissa: bigint, places: number): Rational {
  const twos = Math.min(trailingZeroBits(mantissa), places);
  let numerator = mantissa >> BigInt(twos);
  let fives = places;
  for (let step = 1; step >= 1 && fives > 0;) {
    const count = Math.min(step, fives);
    const power = 5n ** BigInt(count);
    if (numerator % power === 0n) {
      numerator /= power;
      fives -= count;
      step *= 2;
    } else step = count >> 1;
  }
  return { numerator, denominator: (5n ** BigInt(fives)) << BigInt(places - twos) };
}

function parseDecimal(text: string, place: string): Rational | undefined {
  const match = DECIMAL.exec(text.trim());
  if (match === null) return undefined;
  const [, sign, whole, fraction = "", exponentText = "0"] = match as (string | undefined)[];
  const digits = (whole ?? "") + fraction;
  if (digits === "") return undefined;
  if (digits.length > NUMBER_LIMITS.digits) {
    throw new RootsmithError(
      "limit-exceeded",
      `${place} has ${digits.length} digits; the limit is ${NUMBER_LIMITS.digits}`,
    );
  }
  const exponent = Number(exponentText.replace("−", "-"));
  if (Math.abs(exponent) > NUMBER_LIMITS.exponent) {
    throw new RootsmithError(
      "limit-exceeded",
      `${place}, ${describeValue(text)}, has an exponent past the limit of ±${NUMBER_LIMITS.exponent}`,
    );
  }
  const mantissa = sign === "" || sign === "+" ? BigInt(digits) : -BigInt(digits);
  if (mantissa === 0n) return rational(0n);
  const places = fraction.length - exponent;
  return places > 0 ? overPowerOfTen(mantissa, places) : rational(mantissa * 10n ** BigInt(-places));
}

/**
 * The exact value of text such as "-12", ".5", "1e-400", "1D-3", "2*^10" or "1/3"; undefined if it is
 * no such number. Throws, naming `place`, for a zero denominator or for more than a million digits.
 */
export function parseRational(text: string, place = "a number"): Rational | undefined {
  const slash = text.indexOf("/");
  if (slash < 0) return parseDecimal(text, place);
  const top = parseDecimal(text.slice(0, slash), place);
  const bottom = parseDecimal(text.slice(slash + 1), place);
  if (top === undefined || bottom === undefined) return undefined;
  if (bottom.numerator === 0n) {
    throw invalid(`${place}, ${describeValue(text)}, has a zero denominator`);
  }
  return divideRationals(top, bottom);
}
