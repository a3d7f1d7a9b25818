import { parseFormula } from "@rootsmith/expression";
import {
  bigAdd,
  bigDiscWiden,
  bigNegate,
  bigToRational,
  type BigDisc,
  parseRational,
  rational,
  rationalFromDouble,
  rationalToDouble,
  type GaussianRational,
  type Rational,
} from "@rootsmith/interval";
import { bitLength } from "@rootsmith/interval/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { describeValue, invalid } from "@rootsmith/strategy/internal";
import { DiscAlgebra } from "../constants/disc-terms.ts";
import {
  centerOf,
  exactOrEnclosed,
  FIRST_PRECISION,
  gaussianDisc,
  withoutNoise,
} from "../constants/irrational.ts";
import { noTimeLimit, type CheckTime } from "../exact/integer.ts";
import type { Complex } from "../types.ts";
import { expandFormula } from "./expand.ts";
import type { RoundingEvidence } from "./looks.ts";

const ZERO: Rational = { numerator: 0n, denominator: 1n };

function notANumber(value: unknown, place: string): RootsmithError {
  const advice =
    typeof value === "number"
      ? ""
      : ' Give a number, a bigint, text such as "1/3" or "2-3i", [re, im] or { re, im }.';
  return invalid(`Expected a finite number for ${place}, but found ${describeValue(value)}.${advice}`);
}

/** The two parts of `[re, im]` or `{ re, im }`, unchecked; undefined for any other value. */
export function complexParts(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value.length === 2 ? (value as unknown[]) : undefined;
  return typeof value === "object" && value !== null && "re" in value && "im" in value
    ? [value.re, value.im]
    : undefined;
}

function readComplexText(
  text: string,
  place: string,
  evidence: RoundingEvidence | undefined,
  checkTime: CheckTime,
): GaussianRational {
  try {
    const formula = parseFormula(text, { checkTime });
    if (formula.variables.length === 0 && !text.includes("=")) {
      const { terms, denominator } = expandFormula(formula, evidence, checkTime).polynomial;
      const [re, im] = terms.get(0) ?? [0n, 0n];
      return { re: rational(re, denominator), im: rational(im, denominator) };
    }
  } catch (error) {
    if (!(error instanceof RootsmithError) || error.code === "time-limit") throw error;
    throw new RootsmithError(error.code, `Cannot read ${place} as a number. ${error.message}`, {
      cause: error.cause,
    });
  }
  throw notANumber(text, place);
}

function readPlain(
  value: unknown,
  place: string,
  evidence: RoundingEvidence | undefined,
  checkTime: CheckTime,
): GaussianRational {
  if (typeof value === "bigint") return { re: rational(value), im: ZERO };
  if (typeof value === "number" && Number.isFinite(value)) {
    evidence?.addDouble(value);
    return { re: rationalFromDouble(value), im: ZERO };
  }
  if (typeof value !== "string" || value.trim() === "") throw notANumber(value, place);
  const re = parseRational(value, place);
  if (re === undefined) return readComplexText(value, place, evidence, checkTime);
  evidence?.addText(value);
  return { re, im: ZERO };
}

/** As {@link readScalar}, and adds the number to the evidence on rounding. */
export function readCoefficient(
  value: unknown,
  place: string,
  evidence: RoundingEvidence | undefined,
  checkTime: CheckTime,
): GaussianRational {
  const parts = complexParts(value);
  if (parts === undefined) return readPlain(value, place, evidence, checkTime);
  const [re, im] = ["real", "imaginary"].map((name, k) => {
    const partPlace = `the ${name} part of ${place}`;
    const part = readPlain(parts[k], partPlace, evidence, checkTime);
    if (part.im.numerator === 0n) return part.re;
    throw invalid(`Expected a real number for ${partPlace}, but found ${describeValue(parts[k])}.`);
  });
  return { re, im };
}

/**
 * Checks a user's scalar and returns its exact value. `place` names it in errors.
 *
 * @example
 * readScalar("1/3 - 2i", "the centre").re; // { numerator: 1n, denominator: 3n }
 */
export function readScalar(value: unknown, place: string): GaussianRational {
  return readCoefficient(value, place, undefined, noTimeLimit);
}

/** Checks a user's scalar, which may hold constants such as `"2pi"`, and encloses it. */
export function encloseScalar(value: unknown, place: string, algebra: DiscAlgebra): BigDisc {
  return exactOrEnclosed(
    () => {
      const exact = readScalar(value, place);
      algebra.real &&= exact.im.numerator === 0n;
      for (const part of [exact.re, exact.im]) algebra.noteBits(bitLength(part.numerator * part.denominator));
      return gaussianDisc(exact, algebra.precision);
    },
    () => {
      if (typeof value === "string") return algebra.constant(parseFormula(value).tree, value);
      const [re, im] = (complexParts(value) ?? []).map((part) => encloseScalar(part, place, algebra));
      if (re.im.mantissa !== 0n || im.im.mantissa !== 0n) throw invalid(`Expected real parts for ${place}.`);
      algebra.real &&= im.re.mantissa === 0n && im.radius.mantissa === 0n;
      return bigDiscWiden({ ...re, im: im.re }, im.radius);
    },
  );
}

const nearScalar = (value: unknown, place: string, precision: number): BigDisc =>
  withoutNoise(encloseScalar(value, place, new DiscAlgebra(precision, noTimeLimit)));

/** A root closer to an irrational end than this precision tells counts as on it, since equality cannot be decided. */
const BOUND_PRECISION = 1024;

/** A number that is within `error` of `value`. */
export interface FineScalar {
  readonly value: GaussianRational;
  readonly error: Rational;
}

/** Checks a user's scalar. It has no error unless it is irrational. */
export function readFineScalar(value: unknown, place: string): FineScalar {
  return exactOrEnclosed(
    () => ({ value: readScalar(value, place), error: ZERO }),
    () => {
      const disc = nearScalar(value, place, BOUND_PRECISION);
      return { value: centerOf(disc), error: bigToRational(disc.radius) };
    },
  );
}

/** Checks a real end of a range. An irrational one is rounded outward: down if it is the lower, else up. */
export function readBound(value: unknown, place: string, end: "lower" | "upper"): Rational {
  const { re, im } = exactOrEnclosed(
    () => readScalar(value, place),
    () => {
      const disc = nearScalar(value, place, BOUND_PRECISION);
      const outward = bigAdd(
        disc.re,
        end === "lower" ? bigNegate(disc.radius) : disc.radius,
        2 * BOUND_PRECISION,
      );
      return { re: bigToRational(outward), im: bigToRational(disc.im) };
    },
  );
  if (im.numerator === 0n) return re;
  throw invalid(`${place} must be real.`);
}

/**
 * Checks a user's scalar, which may hold constants such as `"2pi"`, and rounds each part to the nearest double. Refuses one that would overflow, or vanish.
 */
export function readDoubleScalar(value: unknown, place: string): Complex {
  if (Number.isFinite(value)) return { re: value as number, im: 0 };
  const parts = complexParts(value);
  if (parts && Number.isFinite(parts[0]) && Number.isFinite(parts[1]))
    return { re: parts[0] as number, im: parts[1] as number };
  const exact = exactOrEnclosed(
    () => readScalar(value, place),
    () => centerOf(nearScalar(value, place, FIRST_PRECISION)),
  );
  const [re, im] = [rationalToDouble(exact.re), rationalToDouble(exact.im)];
  const vanished = re === 0 && im === 0 && (exact.re.numerator !== 0n || exact.im.numerator !== 0n);
  if (Number.isFinite(re) && Number.isFinite(im) && !vanished) return { re, im };
  throw new RootsmithError(
    "limit-exceeded",
    `The value of ${place}, ${describeValue(value)}, is outside the range of doubles. Scale the problem.`,
  );
}
