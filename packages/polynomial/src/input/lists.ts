import type { GaussianRational } from "@rootsmith/interval";
import { checkExactSize, estimateTextBits } from "@rootsmith/interval/internal";
import { describeValue, invalid, isList } from "@rootsmith/strategy/internal";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import { clearDenominators } from "../exact/denominator.ts";
import { integerPolynomial, type CheckTime } from "../exact/integer.ts";
import type { CheckedPolynomial, ExactPolynomial, FloatPolynomial } from "../types.ts";
import { CheckedDoubles, checkedExact } from "./checked.ts";
import { checkDegree, zeroPolynomialError } from "./limits.ts";
import { RoundingEvidence } from "./looks.ts";
import { complexParts, readCoefficient } from "./scalar.ts";
import { readWideDecimals } from "./wide-decimals.ts";

/** Checks that the value of `key` is a list that is neither empty nor too long. */
export function checkList(list: unknown, key: string, degreeLimit?: number): ArrayLike<unknown> {
  if (!isList(list))
    throw invalid(`Expected a list of numbers for ${key}, but found ${describeValue(list)}.`);
  if (list.length === 0) throw invalid(`The list ${key} is empty.`);
  checkDegree(list.length - 1, key, degreeLimit);
  return list;
}

function textBits(value: unknown): number {
  return typeof value === "string" ? estimateTextBits(value) : 0;
}

/** Reads every scalar of a list exactly, after a look at how large they will be. */
export function readScalars(
  list: ArrayLike<unknown>,
  place: (index: number) => string,
  evidence: RoundingEvidence | undefined,
  checkTime: CheckTime,
): GaussianRational[] {
  let bits = 0;
  for (let k = 0; k < list.length; k++) {
    const parts = complexParts(list[k]);
    bits += parts ? textBits(parts[0]) + textBits(parts[1]) : textBits(list[k]);
  }
  checkExactSize(bits, "the coefficients");
  const values: GaussianRational[] = [];
  for (let k = 0; k < list.length; k++) {
    checkTime();
    values.push(readCoefficient(list[k], place(k), evidence, checkTime));
  }
  return values;
}

/** The polynomial with these coefficients, constant term first, in lowest terms. */
export function exactFromScalars(values: readonly GaussianRational[], checkTime: CheckTime): ExactPolynomial {
  const parts = [values.map((value) => value.re)];
  if (values.some((value) => value.im.numerator !== 0n)) parts.push(values.map((value) => value.im));
  const { numerators, denominator } = clearDenominators(parts, checkTime);
  return { ...integerPolynomial(numerators[0], numerators.at(1)), denominator };
}

/** The list as a polynomial, if it holds nothing but finite doubles and pairs of them. */
export function readDoubles(list: ArrayLike<unknown>, descending: boolean): FloatPolynomial | undefined {
  const last = list.length - 1;
  const re = allocateDoubles(last + 1);
  let im: Float64Array | undefined;
  for (let j = 0; j <= last; j++) {
    const k = descending ? last - j : j;
    const value = list[j];
    if (typeof value === "number") {
      if (!Number.isFinite(value)) return undefined;
      re[k] = value;
      continue;
    }
    const parts = complexParts(value);
    if (parts === undefined || !Number.isFinite(parts[0]) || !Number.isFinite(parts[1])) return undefined;
    re[k] = parts[0] as number;
    if (parts[1] !== 0) (im ??= allocateDoubles(last + 1))[k] = parts[1] as number;
  }
  let degree = last;
  while (re[degree] === 0 && (im === undefined || im[degree] === 0)) {
    if (--degree < 0) throw zeroPolynomialError();
  }
  if (degree === last) return { degree, re, im };
  return { degree, re: re.subarray(0, degree + 1), im: im?.subarray(0, degree + 1) };
}

/** Reads `{ ascending }` or `{ descending }`. */
export function readCoefficientList(
  value: unknown,
  order: "ascending" | "descending",
  checkTime: CheckTime,
): CheckedPolynomial {
  const list = checkList(value, order);
  const doubles = readDoubles(list, order === "descending");
  if (doubles) return new CheckedDoubles(doubles);
  // A copy, since the exact values may be asked for after the caller has changed the list.
  const values = Array.from(list);
  const readExactly = (): CheckedPolynomial => readExactList(values, order, checkTime);
  return (
    readWideDecimals(order === "descending" ? values.toReversed() : values, readExactly) ?? readExactly()
  );
}

function readExactList(list: ArrayLike<unknown>, order: string, checkTime: CheckTime): CheckedPolynomial {
  const evidence = new RoundingEvidence();
  const values = readScalars(list, (k) => `${order}[${k}]`, evidence, checkTime);
  return checkedExact(
    exactFromScalars(order === "descending" ? values.reverse() : values, checkTime),
    evidence.looks,
  );
}
