// First radii for roots that lie well apart. docs/multiple-roots-proofs.md has the proof.
import { modulus } from "@rootsmith/core-linalg";
import { UNDERFLOW, UPWARD } from "../manifold/balls.ts";
import type { ValidationProblem } from "../stages.ts";
import { distanceBounds, plusUp, valueUp } from "./bounds.ts";

/** Covers the errors of the logarithms. */
const LOG_MARGIN = 2 ** -10;

/**
 * The statement of the stage `validate`, if on a wide circle about each root the box changes a_n·G by a small part of itself.
 * The mean of the roots inside then moves by as small a part of the circle. `residuals` bound |p − a_n·G|. O(nk).
 */
export function radiiOfMeans(
  { polynomial: { degree, re, im }, roots, box }: ValidationProblem,
  residuals: Float64Array,
): number[] | undefined {
  const change = plusUp(box, residuals);
  const logLeading = Math.log2(modulus(re[degree], im?.[degree] ?? 0));
  const radii: number[] = [];
  for (let i = 0; i < roots.length; i++) {
    const z = roots[i];
    const size = modulus(z.re, z.im);
    const gaps = roots.map((other, j) => (j === i ? Infinity : distanceBounds(z, other).least));
    const crowding = roots.reduce((sum, other, j) => sum + other.multiplicity / gaps[j], degree / size);
    const circle = gaps.reduce((most, gap) => Math.min(most, 0.49 * gap), z.multiplicity / crowding);
    const logLeast = roots.reduce(
      (log, other, j) => log + other.multiplicity * Math.log2(j === i ? circle : gaps[j] - circle),
      logLeading,
    );
    const part =
      2 ** (Math.log2(valueUp(change, (size + circle) * UPWARD)) - logLeast + LOG_MARGIN) + UNDERFLOW;
    if (!(part < 0.5)) return undefined;
    radii.push((circle * part) / (1 - part) / z.multiplicity + UNDERFLOW);
  }
  return radii;
}
