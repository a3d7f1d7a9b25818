import type { Complex } from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { aberthCorrection, type PolishInput } from "./aberth.ts";

const MAX_SWEEPS = 25;
/** Rounding noise does not give corrections this small twice in a row by chance. */
const SETTLED = 1e-6;

/**
 * Refines eigenvalues that lie so near a Jordan chain at 0 or ∞ that their whole neighbourhood has a tiny backward
 * error. Elimination respects the zeros of P, so det P may still tell where they are. Gives `undefined` unless the
 * corrections settle.
 */
export function sharpenOutliers(input: PolishInput, context: Context): Complex[] | undefined {
  const points = [...input.moving, ...input.fixed],
    count = input.moving.length;
  for (let sweep = 0, quiet = 0; sweep < MAX_SWEEPS; sweep++) {
    quiet++;
    for (let j = 0; j < count; j++) {
      const { step } = aberthCorrection(input, points, j, context);
      const z = (points[j] = { re: points[j].re - step.re, im: points[j].im - step.im });
      if (!(abs(z) > 0 && abs(z) < Infinity)) return undefined;
      if (abs(step) > SETTLED * abs(z)) quiet = 0;
      context.checkTime();
    }
    if (quiet === 2) return points.slice(0, count);
  }
  return undefined;
}
