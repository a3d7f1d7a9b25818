// Inclusion discs from Weierstrass corrections, for a polynomial in any basis that can be evaluated in discs.
// With W_i = p(z_i)/(a·Π_{j≠i}(z_i − z_j)), p(z) = a·Π(z − z_j)·(1 + Σ W_j/(z − z_j)). So by Rouché's theorem the
// disc |z − z_i| ≤ r holds exactly one root if it holds no other z_j and |W_i|/r + Σ_{j≠i} |W_j|/(|z_i − z_j| − r) < 1.
import { complexQuotient, modulus, type Complex } from "@rootsmith/core-linalg";
import { abs, distance, minus } from "@rootsmith/core-linalg/internal";
import {
  UNIT_ROUNDOFF,
  discGreatestModulus,
  discLeastModulus,
  type Disc,
  type ScaledDisc,
} from "@rootsmith/interval";
import {
  differenceProduct,
  scaledComplex,
  scaledQuotient,
  scaledToComplex,
  timesPowerOfTwo,
} from "@rootsmith/interval/internal";
import type { Context } from "@rootsmith/strategy";

/** A polynomial by its values. Each disc is proved to hold what it stands for. */
export interface DiscPolynomial {
  /** The coefficient of the highest power. */
  readonly leading: ScaledDisc;
  readonly at: (z: Complex) => ScaledDisc;
}

/** One correction to a point. */
export interface Correction {
  readonly step: Complex;
  /** An upper bound of |W|; infinite if there is none. */
  readonly bound: number;
  /** Whether the value stands clear of its own rounding, so that the step would help. */
  readonly useful: boolean;
}

/** Distances, and the leading coefficient's disc, must be within these, where rounding is purely relative. */
const SMALL = 2 ** -300;
const LARGE = 2 ** 300;
/** Covers the few roundings of each formula below, and those of sums of up to 2³⁰ terms. */
const MARGIN = 1 + 2 ** -20;
const NONE: Correction = { step: { re: 0, im: 0 }, bound: Infinity, useful: false };

/** The Weierstrass corrections at all points, in O(n²) and n evaluations. */
export function correctionsAt(p: DiscPolynomial, points: readonly Complex[], context: Context): Correction[] {
  const n = points.length;
  const least = discLeastModulus(p.leading.value);
  const parts = Float64Array.from([...points.map((z) => z.re), ...points.map((z) => z.im)]);
  const inRange = least > SMALL && least < LARGE && parts.every((x) => Math.abs(x) < LARGE);
  return points.map((z, i) => {
    context.progress(i, n);
    const { product, nearestSquare } = differenceProduct(parts, 0, n, n, i);
    if (!(inRange && nearestSquare > SMALL * SMALL)) return NONE;
    const { value, exponent } = p.at(z);
    const shift = exponent - p.leading.exponent;
    // Each factor has one rounding for the difference and √5 for the product.
    const below = least * modulus(product.re, product.im) * (1 - 8 * n * UNIT_ROUNDOFF);
    const { re, im } = complexQuotient(value, p.leading.value);
    return {
      step: scaledToComplex(scaledQuotient(scaledComplex(re, im, shift), product)),
      bound:
        timesPowerOfTwo((discGreatestModulus(value) / below) * MARGIN + 1e-300, shift - product.exponent) +
        1e-300,
      useful: abs(value) > 4 * value.radius,
    };
  });
}

/** The radii, or `undefined` unless all the discs are proved, and disjoint. */
function radiiOf(
  points: readonly Complex[],
  bounds: readonly number[],
  context: Context,
): number[] | undefined {
  const radii = bounds.map((bound) => 2 * bound);
  const proved = points.every((z, i) => {
    context.checkTime();
    let sum = 0;
    for (let j = 0; j < points.length; j++) {
      const apart = distance(z, points[j]);
      // Then the discs are disjoint, and |z_i − z_j| − r is more than half the distance.
      if (j !== i && !(apart > 4 * radii[i])) return false;
      if (j !== i) sum += (2 * bounds[j]) / apart;
    }
    return sum * MARGIN < 0.5 && radii[i] < Infinity;
  });
  return proved ? radii : undefined;
}

const MOST_ROUNDS = 8;

/**
 * Proves a disc about each of n approximations to the roots of a polynomial of degree n, in O(n²) and n
 * evaluations. The discs are disjoint, and each holds one root. The points are first improved by Weierstrass
 * steps for as long as that helps. `tidy` may adjust them before each round, as to keep a symmetry.
 */
export function weierstrassDiscs(
  p: DiscPolynomial,
  approximations: readonly Complex[],
  context: Context,
  tidy: (points: readonly Complex[]) => readonly Complex[] = (points) => points,
): Disc[] | undefined {
  let points = tidy(approximations);
  for (let round = 1; ; round++) {
    const current = points;
    const corrections = correctionsAt(p, current, context);
    const moves = corrections.map(
      ({ step, useful }, i) => useful && abs(step) > 4 * UNIT_ROUNDOFF * abs(current[i]),
    );
    if (round === MOST_ROUNDS || !moves.includes(true)) {
      return radiiOf(
        current,
        corrections.map(({ bound }) => bound),
        context,
      )?.map((radius, i) => ({ re: current[i].re, im: current[i].im, radius }));
    }
    points = tidy(current.map((z, i) => (moves[i] ? minus(z, corrections[i].step) : z)));
  }
}
