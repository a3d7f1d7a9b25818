import type { Complex } from "@rootsmith/core-linalg";
import { abs, distance } from "@rootsmith/core-linalg/internal";
import { shiftInvert, typicalModulus, type ShiftInvert } from "./shift.ts";
import type { Found, Search } from "./sparse-driver.ts";

/** Distances that agree to this many digits are a tie. */
export const TIE = 1e-8;
/** An eigenvalue this much nearer to the shift than the others drowns them in rounding errors. */
const DROWNING = 1e-4;
const MOST_MOVES = 4;

/** Ritz values by their distance from the target. */
export interface Ranking {
  readonly values: readonly Complex[];
  readonly order: readonly number[];
  /** The first `count` of the order. */
  readonly nearest: number[];
  /** The distance of the last of them, and the sum of their distances. */
  readonly radius: number;
  readonly total: number;
  /** Those of them of which a further copy would change the answer. */
  readonly inner: number[];
  /** The distances from the shift to the nearest value and to the far end of the wanted ones. */
  readonly gap: number;
  readonly far: number;
}

/** Ranks at least `count` values. */
export function rank(
  { operator, target, count }: Search,
  shift: Complex,
  values: readonly Complex[],
): Ranking {
  const away = values.map((z) => distance(z, target));
  const gaps = values.map((z) => distance(z, shift)).sort((a, b) => a - b);
  const order = values.map((_, j) => j).sort((i, j) => away[i] - away[j] || values[i].im - values[j].im);
  const nearest = order.slice(0, count),
    radius = away[order[count - 1]];
  const horizon = Math.max(abs(target), typicalModulus(operator));
  return {
    values,
    order,
    nearest,
    radius,
    total: nearest.reduce((sum, j) => sum + away[j], 0),
    inner: nearest.filter((j) => away[j] < radius - TIE * distance(values[j], shift)),
    gap: gaps[0],
    far: Math.min(horizon, gaps.at(Math.max(count - 1, 1)) ?? gaps[0]),
  };
}

/** Hands the nearest values so far to a history that is being recorded. */
export function observeRanking({ context }: Search, { values, nearest }: Ranking): void {
  context.observe?.({ values: nearest.map((j) => values[j]) });
}

/** How far to move a shift that is all but an eigenvalue; 0 if it may stay. */
export function neededMove({ gap, far }: Ranking): number {
  return gap < DROWNING * far ? 0.03 * far : 0;
}

/** Runs a search, and again from a moved shift whenever it returns a distance in place of pairs. */
export function withMovingShift(
  { operator, target, context }: Search,
  attempt: (inverse: ShiftInvert, mayMove: boolean) => Found | number,
  direction?: Complex,
): Found {
  for (let moves = 0, offset = 0; ; moves++) {
    const inverse = shiftInvert(operator, target, context, offset, direction);
    const outcome = attempt(inverse, moves < MOST_MOVES);
    if (typeof outcome !== "number") return outcome;
    offset = distance(inverse.shift, target) + outcome;
  }
}
