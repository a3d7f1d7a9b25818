// Aberth's iteration for a function that is dear to evaluate, such as a determinant. There the points can be objects.
import { complexQuotient, type Complex } from "@rootsmith/core-linalg";
import { ONE, ZERO, abs, minus, plus } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";

/** What tells one such iteration from another. */
export interface AberthRule {
  readonly maxSweeps: number;
  /** Called before each sweep with the number of points that still move. */
  readonly beforeSweep?: ((active: number) => void) | undefined;
  /** Where point i goes, and whether it stays there. */
  readonly move: (i: number, sweep: number) => { readonly point: Complex; readonly settled: boolean };
}

/** Σ unit/(z_i − z_j) over the points that differ from z_i, and the distance to the nearest of them. */
export function repulsionAt(
  points: readonly Complex[],
  i: number,
  unit: Complex = ONE,
): { sum: Complex; nearest: number } {
  let sum = ZERO;
  let nearest = Infinity;
  for (const other of points) {
    const gap = minus(points[i], other);
    if (gap.re === 0 && gap.im === 0) continue;
    sum = plus(sum, complexQuotient(unit, gap));
    nearest = Math.min(nearest, abs(gap));
  }
  return { sum, nearest };
}

/** Moves the points whose indices are `moving`, in place and each at once, until all are settled or the sweeps run out. */
export function aberthSweeps(
  points: Complex[],
  moving: readonly number[],
  { maxSweeps, beforeSweep, move }: AberthRule,
  context: Context,
): { sweeps: number; unsettled: readonly number[] } {
  let unsettled = moving;
  let sweeps = 0;
  for (; unsettled.length > 0 && sweeps < maxSweeps; sweeps++) {
    beforeSweep?.(unsettled.length);
    unsettled = unsettled.filter((i) => {
      context.checkTime();
      const { point, settled } = move(i, sweeps);
      points[i] = point;
      return !settled;
    });
  }
  return { sweeps, unsettled };
}
