import type { Complex } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { cheapestAssignment } from "./assignment.ts";

/** A match is clear if every other root is 2.5 times as far from the prediction; this is the square of that. */
const CLEARLY_NEARER = 2.5 ** 2;
/** Keeps sums of squares finite. */
const FARTHEST = 1e200;

function squaredDistance(a: Complex, b: Complex): number {
  const square = (a.re - b.re) * (a.re - b.re) + (a.im - b.im) * (a.im - b.im);
  return square < FARTHEST ? square : FARTHEST;
}

/** Each prediction's nearest root, if that is clear and no root is taken twice. No assignment can then cost less. */
export function clearlyNearest(
  predictions: readonly Complex[],
  roots: readonly Complex[],
): number[] | undefined {
  const taken = new Array<boolean>(roots.length).fill(false);
  const indices: number[] = [];
  for (const prediction of predictions) {
    let nearest = -1;
    let least = Infinity;
    let next = Infinity;
    for (let j = 0; j < roots.length; j++) {
      const square = squaredDistance(prediction, roots[j]);
      if (square >= next) continue;
      next = Math.max(least, square);
      if (square >= least) continue;
      nearest = j;
      least = square;
    }
    if (nearest < 0 || taken[nearest] || next <= CLEARLY_NEARER * least) return undefined;
    taken[nearest] = true;
    indices.push(nearest);
  }
  return indices;
}

/**
 * Gives each prediction one of the roots, or −1 if they are too few, with the least sum of squared
 * distances. Squares, because they never let two points on a line overtake each other.
 */
export function matchRoots(
  predictions: readonly Complex[],
  roots: readonly Complex[],
  context: Context,
): { indices: number[]; clear: boolean } {
  const cost = (i: number, j: number): number => squaredDistance(predictions[i], roots[j]);
  const checkTime = (): void => {
    context.checkTime();
  };
  let indices: number[];
  if (predictions.length <= roots.length) {
    indices = cheapestAssignment(predictions.length, roots.length, cost, checkTime);
  } else {
    const owners = cheapestAssignment(roots.length, predictions.length, (j, i) => cost(i, j), checkTime);
    indices = predictions.map((_, i) => owners.indexOf(i));
  }
  // Nothing is in doubt between equal roots, or between branches that start from one point.
  const clear = indices.every((j, i) => {
    if (j < 0) return true;
    const reach = CLEARLY_NEARER * cost(i, j);
    const isShared = (k: number): boolean =>
      squaredDistance(predictions[indices.indexOf(k)] ?? { re: NaN, im: NaN }, predictions[i]) === 0;
    return roots.every(
      (other, k) => cost(i, k) >= reach || squaredDistance(other, roots[j]) === 0 || isShared(k),
    );
  });
  return { indices, clear };
}
