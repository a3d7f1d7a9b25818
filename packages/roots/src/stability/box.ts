// A box of polynomials: the real and the imaginary part of each coefficient vary by a share of their own size.
import {
  addRationals,
  compareRationals,
  multiplyRationals,
  nextDown,
  nextUp,
  rational,
  rationalFromDouble,
  rationalToDouble,
  type Rational,
} from "@rootsmith/interval";
import { absBigInt, log2BigInt } from "@rootsmith/interval/internal";
import type { CheckedPolynomial, RealScalar } from "@rootsmith/polynomial";
import { invalid, isList } from "@rootsmith/strategy/internal";
import * as v from "valibot";

/** One relative tolerance for all coefficients, or one for each: in the order of a list, and else from the highest power down. */
export type Tolerance = number | ArrayLike<number>;

/** One part of one coefficient that can vary. */
export interface Freedom {
  readonly power: number;
  readonly part: "re" | "im";
  /** The most that it can move, and log₂ of that. */
  readonly width: Rational;
  readonly logWidth: number;
}

export interface Box {
  readonly center: CheckedPolynomial;
  readonly freedoms: readonly Freedom[];
  /** The tolerance of the leading coefficient, which is below 1. */
  readonly leading: number;
}

/** A member of a box. A coefficient that no double in the box equals is a fraction in text; a complex one is `[re, im]`. */
export interface Member {
  ascending: (RealScalar | [RealScalar, RealScalar])[];
}

export function toleranceSchema(): v.GenericSchema {
  const fits = (t: unknown): boolean => typeof t === "number" && t >= 0 && t < Infinity;
  return v.custom(
    (t) => (isList(t) ? Array.from(t).every(fits) : fits(t)),
    "a number, 0 or more, or a list with one for each coefficient",
  );
}

function sharesOf(input: unknown, degree: number, tolerance: Tolerance): number[] {
  if (typeof tolerance === "number") return new Array<number>(degree + 1).fill(tolerance);
  const { ascending, descending } = (typeof input === "object" ? input : {}) as Record<
    string,
    ArrayLike<unknown> | undefined
  >;
  const count = (ascending ?? descending)?.length ?? degree + 1;
  if (tolerance.length !== count)
    throw invalid(
      `tolerance has ${tolerance.length} entries, but there are ${count} coefficients. Give one for each.`,
    );
  return ascending ? Array.from(tolerance) : Array.from(tolerance).reverse();
}

/** The box, or `undefined` if nothing in it varies. */
export function readBox(
  input: unknown,
  center: CheckedPolynomial,
  tolerance: Tolerance | undefined,
): Box | undefined {
  if (tolerance === undefined) return undefined;
  const shares = sharesOf(input, center.degree, tolerance);
  const leading = shares[center.degree];
  if (leading >= 1)
    throw invalid(`A tolerance of ${leading} lets the leading coefficient vanish. Give it one below 1.`);
  const exact = center.exact();
  const freedoms = (["re", "im"] as const).flatMap((part) =>
    (exact[part] ?? []).flatMap((c, power) => {
      const width = multiplyRationals(
        rational(absBigInt(c), exact.denominator),
        rationalFromDouble(shares[power]),
      );
      return width.numerator === 0n
        ? []
        : [{ power, part, width, logWidth: log2BigInt(width.numerator) - log2BigInt(width.denominator) }];
    }),
  );
  return freedoms.length > 0 ? { center, freedoms, leading } : undefined;
}

const asText = ({ numerator, denominator }: Rational): string =>
  denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;

/** The nearest double within [low, high], if one of the three nearest is. */
function doubleWithin(value: Rational, low: Rational, high: Rational): number | undefined {
  const near = rationalToDouble(value);
  return [near, nextUp(near), nextDown(near)].find(
    (x) =>
      Number.isFinite(x) &&
      compareRationals(low, rationalFromDouble(x)) <= 0 &&
      compareRationals(rationalFromDouble(x), high) <= 0,
  );
}

/** The member in which each freedom has moved by its share, from −1 to 1, of its width: exactly, or in doubles where they lie in the box. */
export function memberOf({ center, freedoms }: Box, shares: readonly number[], rounded: boolean): Member {
  const exact = center.exact();
  const moves = new Map(
    freedoms.map(({ part, power, width }, j) => [`${part}${power}`, { width, share: shares[j] }]),
  );
  const entry = (part: Freedom["part"], power: number): RealScalar => {
    const { width, share } = moves.get(`${part}${power}`) ?? { width: rational(0n), share: 0 };
    const middle = rational(exact[part]?.[power] ?? 0n, exact.denominator);
    const [value, low, high] = [share, -1, 1].map((by) =>
      addRationals(middle, multiplyRationals(width, rationalFromDouble(by))),
    );
    return (rounded ? doubleWithin(value, low, high) : doubleWithin(value, value, value)) ?? asText(value);
  };
  return {
    ascending: exact.re.map((_, power) =>
      exact.im ? [entry("re", power), entry("im", power)] : entry("re", power),
    ),
  };
}
