// Pellet's test. If one term cₖ·rᵏ of a Taylor series outweighs all others and the remainder, then by Rouché's theorem
// the disc of radius r holds exactly k zeros. With k = 0 it excludes a zero.
import { BIG_ZERO, bigDiscAt, type BigDisc, type BigFloat } from "@rootsmith/interval";
import {
  QUICK_ONE,
  QUICK_ZERO,
  quickFromBig,
  quickLeast,
  quickMost,
  quickMultiply,
  timesPowerOfTwo,
  type QuickDisc,
} from "@rootsmith/interval/internal";
import { atPrecision } from "../analytic/balls.ts";
import type { Analytic, Obstacle } from "../analytic/function.ts";
import { ceilingOf } from "../analytic/sizes.ts";

/** Bounds of the terms |cₖ|·rᵏ for k below the order, in a common unit. */
export interface Terms {
  readonly coefficients: readonly QuickDisc[];
  readonly most: readonly number[];
  readonly least: readonly number[];
  /** Bounds the remainder on the disc. */
  readonly rest: number;
  /** The same bound, had the series been cut off after its constant term. */
  readonly variation: number;
}

/** Covers the rounding of a sum of terms, and what underflowed in them. */
const [SLACK, FLOOR] = [1 + 2 ** -40, 2 ** -1000];

/** The terms of f on the disc of this radius about a point. */
export function termsOn(
  f: Analytic,
  centre: BigDisc,
  radius: BigFloat,
  order: number,
  bits: number,
): Terms | Obstacle {
  return atPrecision(bits, (balls) => {
    const offset = balls.fromBig({ re: BIG_ZERO, im: BIG_ZERO, radius });
    const expansion = f.expand(balls, balls.fromBig(centre), offset, order);
    if (typeof expansion === "string") return expansion;
    const [point, disc] = [expansion.point, expansion.disc].map((series) => series.map(balls.toQuick));
    const r = quickFromBig(bigDiscAt(radius));
    const coefficients: QuickDisc[] = [];
    const terms: QuickDisc[] = [];
    let [power, unit] = [QUICK_ONE, -Number.MAX_SAFE_INTEGER];
    for (let k = 0; k < order; k++, power = quickMultiply(power, r)) {
      coefficients.push(point.at(k) ?? QUICK_ZERO);
      terms.push(quickMultiply(coefficients[k], power));
      unit = Math.max(unit, ceilingOf(terms[k]));
    }
    const most = (term: QuickDisc): number => timesPowerOfTwo(quickMost(term), term.exponent - unit);
    return {
      coefficients,
      most: terms.map(most),
      least: terms.map((term) => timesPowerOfTwo(quickLeast(term), term.exponent - unit)),
      rest: most(quickMultiply(disc.at(order) ?? QUICK_ZERO, power)),
      variation: most(quickMultiply(disc.at(1) ?? QUICK_ZERO, r)),
    };
  });
}

/** Whether the disc, shrunk by a factor `share` that is a power of two, is proved to hold exactly k zeros. */
export function holdsExactly({ most, least, rest }: Terms, k: number, share = 1): boolean {
  let [own, others, weight] = [0, FLOOR, 1];
  for (let j = 0; j < most.length; j++, weight *= share) {
    if (j === k) own = least[j] * weight;
    else others += most[j] * weight;
  }
  return own > (others + rest * weight) * SLACK;
}
