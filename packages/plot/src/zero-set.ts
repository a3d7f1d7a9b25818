import type { Point } from "./view.ts";

/** A valley counts as a zero if its floor is below this share of its curvature over one cell. */
const TOUCHING = 0.01;

/** Where a function that is sampled on a square grid vanishes. */
export interface ZeroSet {
  /** Where it changes sign. */
  readonly segments: [Point, Point][];
  /** Where it only touches 0, as a square does. */
  readonly touches: Point[];
}

/** The offset, in cells, at which the parabola through three values of one sign touches 0, if it does. */
function touchAt(before: number, middle: number, after: number): number | undefined {
  const sign = Math.sign(before);
  const [a, b, c] = [sign * before, sign * middle, sign * after];
  if (!(b >= 0 && b < a && b <= c)) return undefined;
  const curvature = a - 2 * b + c;
  const offset = (a - c) / (2 * curvature);
  return b - (curvature * offset * offset) / 2 <= TOUCHING * curvature ? offset : undefined;
}

/** Marching squares on values[i·n + j] = f(xs[i], ys[j]). It gives open lines, which a contour library does not. */
export function zeroSet(xs: Float64Array, ys: Float64Array, values: Float64Array): ZeroSet {
  const n = xs.length;
  const { segments, touches }: ZeroSet = { segments: [], touches: [] };
  const crossing = (i: number, j: number, k: number, l: number): Point[] => {
    const [from, to] = [values[i * n + j], values[k * n + l]];
    if (from < 0 === to < 0) return [];
    const t = from / 2 / (from / 2 - to / 2);
    return [[xs[i] + t * (xs[k] - xs[i]), ys[j] + t * (ys[l] - ys[j])]];
  };
  for (let i = 0; i + 1 < n; i++) {
    for (let j = 0; j + 1 < n; j++) {
      const at = i * n + j;
      const negative = values[at] < 0;
      if (
        values[at + 1] < 0 !== negative ||
        values[at + n] < 0 !== negative ||
        values[at + n + 1] < 0 !== negative
      ) {
        const ends = [
          crossing(i, j, i + 1, j),
          crossing(i + 1, j, i + 1, j + 1),
          crossing(i + 1, j + 1, i, j + 1),
          crossing(i, j + 1, i, j),
        ].flat();
        // At a saddle, the mean of the corners says which two of them are joined.
        const mean = values[at] + values[at + 1] + values[at + n] + values[at + n + 1];
        if (ends.length === 4 && mean < 0 !== negative) ends.push(...ends.splice(0, 1));
        for (let e = 0; e < ends.length; e += 2) segments.push([ends[e], ends[e + 1]]);
      } else if (i > 0 && j > 0) {
        const across = touchAt(values[at - n], values[at], values[at + n]);
        const up = touchAt(values[at - 1], values[at], values[at + 1]);
        if (across !== undefined) touches.push([xs[i] + across * (xs[i + 1] - xs[i]), ys[j]]);
        if (up !== undefined) touches.push([xs[i], ys[j] + up * (ys[j + 1] - ys[j])]);
      }
    }
  }
  return { segments, touches };
}
