// Lists of decimals beyond the range of doubles, such as 1/√k! at high degree. Their common denominator has tens of
// thousands of digits, so they are read approximately, and exactly only on demand.
import { ddAdd, ddDivide, ddMultiply, doubleDouble } from "@rootsmith/interval";
import { NUMBER_LIMITS, binaryExponent, timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { CheckedPolynomial, ExactPolynomial, ScaledCoefficients } from "../types.ts";
import { RoundingEvidence } from "./looks.ts";

/** Shorter lists are quick to read exactly. */
const LEAST_LENGTH = 200;
/** No double has a decimal exponent beyond this. */
const BEYOND_DOUBLES = 360;
/** Later digits are below 2⁻⁹⁰ of the number. Doubles hold each half exactly. */
const KEPT_DIGITS = 30;
const DECIMAL = /^\s*([+-]?)(\d*)\.?(\d*)(?:[eE]([+-]?\d{1,7}))?\s*$/;

/** (hi + lo)·2^exponent. */
interface Scaled {
  hi: number;
  lo: number;
  exponent: number;
}

function normalized({ hi, lo }: Pick<Scaled, "hi" | "lo">, exponent: number): Scaled {
  const shift = binaryExponent(hi);
  return { hi: timesPowerOfTwo(hi, -shift), lo: timesPowerOfTwo(lo, -shift), exponent: exponent + shift };
}

function product(a: Scaled, b: Scaled): Scaled {
  const out = doubleDouble(0, 0);
  ddMultiply(out, a.hi, a.lo, b.hi, b.lo);
  return normalized(out, a.exponent + b.exponent);
}

/** 10^power from tables of the powers below 1024 and of their like in 10^1024. Each factor 10 costs under 8u², so in all 2⁻⁸³. */
function powersOfTen(): (power: number) => Scaled {
  const one = { hi: 1, lo: 0, exponent: 0 };
  const [units, thousands] = [[one], [one]];
  while (units.length <= 1024) units.push(product(units[units.length - 1], { hi: 10, lo: 0, exponent: 0 }));
  return (power) => {
    while (thousands.length <= power >> 10)
      thousands.push(product(thousands[thousands.length - 1], units[1024]));
    return product(units[power & 1023], thousands[power >> 10]);
  };
}

/** The list, constant term first, if it holds only real decimals as text and one of them is far beyond doubles. */
export function readWideDecimals(
  list: readonly unknown[],
  readExactly: () => CheckedPolynomial,
): CheckedPolynomial | undefined {
  const isWide = (value: unknown): boolean =>
    typeof value === "string" &&
    Math.abs(Number(/[eE]([+-]?\d+)\s*$/.exec(value.slice(-12))?.[1])) > BEYOND_DOUBLES + value.length;
  if (list.length < LEAST_LENGTH || !list.some(isWide)) return undefined;
  const [high, low, exponents] = [0, 1, 2].map(() => new Float64Array(list.length));
  const evidence = new RoundingEvidence();
  const tenTo = powersOfTen();
  const value = doubleDouble(0, 0);
  for (const [k, text] of list.entries()) {
    const match = typeof text === "string" ? DECIMAL.exec(text) : null;
    if (!match || match[2].length + match[3].length === 0) return undefined;
    const all = (match[2] + match[3]).replace(/^0+/, "");
    const digits = all.slice(0, KEPT_DIGITS);
    const power = Number(match.at(4) ?? 0) - match[3].length + all.length - digits.length;
    if (Math.abs(power) + all.length > NUMBER_LIMITS.exponent) return undefined;
    if (evidence.looks === "exact") evidence.addText(match[0]);
    if (digits === "") continue;
    ddMultiply(value, Number(digits.slice(0, -KEPT_DIGITS / 2)), 0, 1e15, 0);
    ddAdd(value, value.hi, value.lo, Number(digits.slice(-KEPT_DIGITS / 2)), 0);
    const { hi, lo, exponent } = tenTo(Math.abs(power));
    (power < 0 ? ddDivide : ddMultiply)(value, value.hi, value.lo, hi, lo);
    const sign = match[1] === "-" ? -1 : 1;
    high[k] = sign * value.hi;
    low[k] = sign * value.lo;
    exponents[k] = Math.sign(power) * exponent;
  }
  const degree = high.findLastIndex((x) => x !== 0);
  if (degree < LEAST_LENGTH - 1) return undefined;
  const polynomialOf = (re: Float64Array): ScaledCoefficients["high"] => ({
    degree,
    re: re.subarray(0, degree + 1),
    im: undefined,
  });
  let known: ExactPolynomial | undefined;
  return {
    degree,
    real: true,
    looks: evidence.looks,
    doubles: undefined,
    scaled: { high: polynomialOf(high), low: polynomialOf(low), exponents },
    exact: () => (known ??= readExactly().exact()),
  };
}
