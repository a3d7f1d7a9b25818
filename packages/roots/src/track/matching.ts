import type { Complex } from "@rootsmith/polynomial";
import { cheapestAssignment } from "./assignment.ts";

/** A match is clear if every other root is this many times as far from the prediction. */
const CLEARLY_NEARER = 2.5;
/** Keeps squares and their sums finite. */
const FARTHEST = 1e100;

function distance(a: Complex, b: Complex): number {
  return Math.min(FARTHEST, Math.hypot(a.re - b.re, a.im - b.im) || 0);
}

/**
 * Gives each prediction one of the roots, or −1 if they are too few, with the least sum of squared
 * distances. Squares, because they never let two points on a line overtake each other.
 */
export function matchRoots(
  predictions: readonly Complex[],
  roots: readonly Complex[],
  checkTime: () => void,
): { indices: number[]; clear: boolean } {
  const cost = (i: number, j: number): number => distance(predictions[i], roots[j]) ** 2;
  let indices: number[];
  if (predictions.length <= roots.length) {
    indices = cheapestAssignment(predictions.length, roots.length, cost, checkTime);
  } else {
    const owners = cheapestAssignment(roots.length, predictions.length, (j, i) => cost(i, j), checkTime);
    indices = predictions.map((_, i) => owners.indexOf(i));
  }
  const clear = indices.every((j, i) => {
    if (j < 0) return true;
    const reach = CLEARLY_NEARER * distance(predictions[i], roots[j]);
    return roots.every(
      (other) => distance(other, roots[j]) === 0 || distance(predictions[i], other) >= reach,
    );
  });
  return { indices, clear };
}
