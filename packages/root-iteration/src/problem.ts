// The options that every call for roots shares, and the problem that they state.
import { compareRationals } from "@rootsmith/interval";
import type { CheckedPolynomial, Complex, RealScalar } from "@rootsmith/polynomial";
import { readBound } from "@rootsmith/polynomial/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { invalid, wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import type { RealRange, RootProblem } from "./result.ts";

/** The most digits that `digits` may ask for. */
const MAX_DIGITS = 100_000;

/** What to find, and from where. */
export interface RootOptions {
  /** Significant digits, relative to each root's modulus, to give in `decimal`. */
  readonly digits?: number | undefined;
  /** Only the real roots. Which roots are real is proved. */
  readonly real?: boolean | undefined;
  /** Only the real roots in this closed interval. An end may be ±Infinity, or text such as `"1/3"` or `"2pi"`. */
  readonly within?: readonly [RealScalar, RealScalar] | undefined;
  /** The `roots` of an earlier result, as starting points. */
  readonly start?:
    readonly { readonly re: number; readonly im: number; readonly multiplicity?: number }[] | undefined;
  /** Default true. False returns no radii, and saves the compensated step where roots are well conditioned. */
  readonly certify?: boolean | undefined;
}

/** The schemas of {@link RootOptions}, for `callOptionsChecker`. @internal */
export function rootOptionSchemas(): v.ObjectEntries {
  const points = "the roots of an earlier result: a list of { re, im, multiplicity? } with finite parts";
  const finite = v.pipe(v.number(points), v.finite(points));
  const multiplicity = v.optional(v.pipe(v.number(points), v.integer(points), v.minValue(1, points)));
  return {
    digits: wholeNumber(1),
    real: v.boolean("true or false"),
    within: v.custom((ends) => Array.isArray(ends) && ends.length === 2, "a pair [a, b]"),
    start: v.array(v.object({ re: finite, im: finite, multiplicity }, points), points),
    certify: v.boolean("true or false"),
  };
}

function readRange({ real, within }: RootOptions): RealRange | undefined {
  if (!within) return real ? { from: undefined, to: undefined } : undefined;
  if (real === false) {
    throw invalid("within gives real roots only, so it cannot go with real: false.");
  }
  const from = within[0] === -Infinity ? undefined : readBound(within[0], "within[0]", "lower");
  const to = within[1] === Infinity ? undefined : readBound(within[1], "within[1]", "upper");
  if (from && to && compareRationals(from, to) > 0) {
    throw invalid("within must be [a, b] with a ≤ b. Swap its ends.");
  }
  return { from, to };
}

function readStart(start: NonNullable<RootOptions["start"]>, degree: number): Complex[] {
  const points: Complex[] = [];
  for (const { re, im, multiplicity = 1 } of start) {
    for (let copy = 0; copy < multiplicity && points.length < 2 * degree; copy++) points.push({ re, im });
  }
  return points;
}

/** States the problem. The options have passed {@link rootOptionSchemas}. */
export function statedProblem(polynomial: CheckedPolynomial, options: RootOptions): RootProblem {
  const { digits, start, certify = true } = options;
  if (digits !== undefined && digits > MAX_DIGITS) {
    throw new RootsmithError(
      "limit-exceeded",
      `digits is ${digits}, and the limit is ${MAX_DIGITS}. Ask for fewer.`,
    );
  }
  return {
    polynomial,
    certify,
    digits,
    range: readRange(options),
    start: start && readStart(start, polynomial.degree),
  };
}
