// The real common zeros of two coprime polynomials, from three exact projections: onto x, onto y, and onto u = x + k·y.
// A zero is a pair of roots of the first two resultants whose u is a root of the third. Where no other zero has the same u,
// that root's multiplicity is the intersection multiplicity (Fulton, Algebraic Curves).
import {
  UNIT_ROUNDOFF,
  addRationals,
  divideRationals,
  multiplyRationals,
  parseRational,
  rational,
  rationalToDouble,
  subtractRationals,
  type Rational,
} from "@rootsmith/interval";
import { rootsPipeline } from "@rootsmith/root-iteration";
import type { Context } from "@rootsmith/strategy";
import type { Zero } from "../merge.ts";
import type { Rectangle } from "../problem.ts";
import { around, clamped, meet } from "../rectangles.ts";
import { eliminate, sheared, transposed, valueAt, type Bivariate } from "./bivariate.ts";
import { SHEARS, isRegularInY, type ExactPair } from "./pair.ts";

interface Coordinate {
  readonly value: Rational;
  readonly nearest: number;
  readonly multiplicity: number;
}

/** Of the digits computed, all but so many must agree. */
const SPARE_DIGITS = 5;

/** The real roots of the resultant in y. */
function projection([f, g]: readonly Bivariate[], digits: number, context: Context): Coordinate[] {
  const { resultant } = eliminate(f, g, context);
  if (resultant.degree < 1) return [];
  const exact = { ...resultant, denominator: 1n };
  const { roots } = context.run(rootsPipeline(), {
    polynomial: { degree: exact.degree, real: true, looks: "exact", doubles: undefined, exact: () => exact },
    digits,
    range: { from: undefined, to: undefined },
    certify: true,
  });
  return roots.map(({ re, decimal, multiplicity }) => ({
    value: parseRational(decimal?.re ?? String(re), "a coordinate") as Rational,
    nearest: re,
    multiplicity,
  }));
}

const isNegligible = (value: Rational, size: Rational, digits: number): boolean =>
  value.numerator === 0n ||
  (size.numerator !== 0n &&
    Math.abs(rationalToDouble(divideRationals(value, size))) < 10 ** (SPARE_DIGITS - digits));

/** The zeros, or `undefined` if this shear and these digits do not tell them apart. */
function matched(
  cofactors: readonly Bivariate[],
  k: bigint,
  digits: number,
  context: Context,
): { x: Coordinate; y: Coordinate; multiplicity: number }[] | undefined {
  const slanted = cofactors.map((p) => sheared(p, k));
  if (!slanted.some(isRegularInY)) return undefined;
  const us = projection(slanted, digits, context);
  if (us.length === 0) return [];
  const [xs, ys] = [cofactors, cofactors.map(transposed)].map((pair) => projection(pair, digits, context));
  const fits = (u: Coordinate, x: Coordinate, y: Coordinate): boolean => {
    const slant = Number(k) * y.nearest;
    if (Math.abs(x.nearest + slant - u.nearest) > 1e-12 * (Math.abs(x.nearest) + Math.abs(slant)) + 1e-300)
      return false;
    const term = multiplyRationals(rational(k), y.value);
    const gap = subtractRationals(addRationals(x.value, term), u.value);
    return isNegligible(gap, x.value, digits) || isNegligible(gap, term, digits);
  };
  const matches = us.map((u) => {
    context.checkTime();
    return xs.flatMap((x) =>
      ys.filter((y) => fits(u, x, y)).map((y) => ({ x, y, multiplicity: u.multiplicity })),
    );
  });
  const zeros = matches.flat();
  const isRepeated = zeros.some((a, i) => zeros.slice(0, i).some((b) => a.x === b.x && a.y === b.y));
  return isRepeated || matches.some(({ length }) => length !== 1) ? undefined : zeros;
}

/** The common zeros in the box that are off the common factor; `undefined` if they are too close to be told apart. */
export function isolatedZeros(
  { cofactors, squareFree }: ExactPair,
  box: Rectangle,
  context: Context,
): Zero[] | undefined {
  for (const [attempt, k] of SHEARS.entries()) {
    const digits = 40 + 80 * attempt;
    const zeros = matched(cofactors, k, digits, context);
    if (!zeros) continue;
    return zeros.flatMap(({ x, y, multiplicity }) => {
      // The box's ends were rounded, and a zero on an edge as it was meant counts.
      const [dx, dy] = [x, y].map(({ nearest }) => 2 * UNIT_ROUNDOFF * Math.abs(nearest));
      const own = around(x.nearest, y.nearest, dx, dy);
      if (!meet(own, box)) return [];
      const { value, size } = valueAt(squareFree, x.value, y.value);
      return isNegligible(value, size, digits)
        ? []
        : [{ point: clamped(box, x.nearest, y.nearest), box: own, multiplicity }];
    });
  }
  return undefined;
}
