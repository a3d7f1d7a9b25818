// The roots of a stage's own polynomial, to more digits than any output in doubles has.
import { defaultRoots } from "@rootsmith/basis-roots";
import type { Complex } from "@rootsmith/core-linalg";
import {
  addRationals,
  rationalFromDouble,
  rationalToDouble,
  subtractRationals,
  type Rational,
} from "@rootsmith/interval";
import {
  readPolynomial,
  readScalar,
  type CheckedPolynomial,
  type FloatPolynomial,
  type IntegerPolynomial,
} from "@rootsmith/polynomial";
import type { Root, RootProblem } from "@rootsmith/root-iteration";
import type { Context } from "@rootsmith/strategy";
import type { Verdict } from "../contract.ts";
import { joinedBy, oneToOne, repeated, residualOf, smallError } from "../measures.ts";

export interface ExactPoint {
  readonly re: Rational;
  readonly im: Rational;
}

/** Doubles, perhaps with what their rounding left over. */
type Working = FloatPolynomial & { readonly low?: FloatPolynomial | undefined };

export const REFERENCE_DIGITS = 30;
/** Above this degree more digits take seconds, and proved doubles serve. */
const HIGHEST_WITH_DIGITS = 1000;

function checked(p: Working | IntegerPolynomial): CheckedPolynomial {
  const part = (name: "re" | "im", k: number): string => {
    const high = p[name]?.[k] ?? 0;
    if (typeof high === "bigint") return String(high);
    const sum = addRationals(
      rationalFromDouble(high),
      rationalFromDouble((p as Working).low?.[name]?.[k] ?? 0),
    );
    return `${sum.numerator}/${sum.denominator}`;
  };
  return readPolynomial({
    ascending: Array.from({ length: p.degree + 1 }, (_, k) => [part("re", k), part("im", k)] as const),
  });
}

export function trueRoots(
  p: Working | IntegerPolynomial,
  context: Context,
  more: Partial<RootProblem> = {},
): Root[] {
  const digits = p.degree <= HIGHEST_WITH_DIGITS ? REFERENCE_DIGITS : undefined;
  return context.run(defaultRoots(), { polynomial: checked(p), certify: true, digits, ...more }).roots;
}

export const exactPoint = ({ re, im, decimal }: Complex & Pick<Root, "decimal">): ExactPoint =>
  decimal
    ? readScalar([decimal.re, decimal.im], "a root")
    : { re: rationalFromDouble(re), im: rationalFromDouble(im) };

export const exactDistance = (a: ExactPoint, b: ExactPoint): number =>
  Math.hypot(
    rationalToDouble(subtractRationals(a.re, b.re)),
    rationalToDouble(subtractRationals(a.im, b.im)),
  );

/** Whether the values are, one to one, these roots of p as far as doubles can tell. */
export const asRootsOf = (
  p: FloatPolynomial,
  found: readonly Complex[],
  right: readonly Complex[],
): Verdict => oneToOne(found, repeated(right), joinedBy(residualOf(p), smallError(p.degree)));
