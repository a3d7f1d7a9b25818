import { POLYNOMIAL_LIMITS } from "@rootsmith/polynomial/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { describeValue } from "@rootsmith/strategy/internal";
import type { NumberText } from "../table/number.ts";
import { badFile } from "../text/errors.ts";

/** A coefficient with its power, and the line that gave them. */
export interface Term {
  readonly line: number;
  readonly power: number;
  readonly coefficient: NumberText;
}

/** A power or a degree from its text, refused if it is past the limit. */
export function readPower(text: string, line: number, what = "power"): number {
  const power = /^\+?[\d.]+(?:e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
  if (power > POLYNOMIAL_LIMITS.degree) {
    throw new RootsmithError(
      "limit-exceeded",
      `Line ${line}: the ${what} ${describeValue(text)} is past the limit of ${POLYNOMIAL_LIMITS.degree}.`,
    );
  }
  if (Number.isInteger(power)) return power;
  throw badFile(`Line ${line}: the ${what} must be a whole number, 0 or more, not ${describeValue(text)}.`);
}

/** All coefficients, constant term first. Powers that are not listed get 0. */
export function denseFromTerms(terms: readonly Term[]): NumberText[] {
  const degree = terms.reduce((highest, { power }) => Math.max(highest, power), 0);
  const list = new Array<NumberText>(degree + 1).fill("0");
  const lines = new Map<number, number>();
  for (const { line, power, coefficient } of terms) {
    const earlier = lines.get(power);
    if (earlier !== undefined)
      throw badFile(`Line ${line}: the power ${power} was given before, on line ${earlier}.`);
    lines.set(power, line);
    list[power] = coefficient;
  }
  return list;
}
