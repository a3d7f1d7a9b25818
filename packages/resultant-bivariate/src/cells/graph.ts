// The zero set of a Chebyshev series on a cell, as a graph t(s), where t is y, or x if `swapped`.
import { chebyshevDerivative, clenshaw } from "@rootsmith/basis-roots";
import { absoluteSum, chopped, signChanges } from "@rootsmith/basis-roots/internal";
import type { CellFit } from "./fit.ts";

/** A fit, or a derivative of one. */
export type Surface = Pick<CellFit, "c" | "n" | "error" | "size">;

/** The least steepness at which a zero set is followed. */
export const STEEP = 0.1;

export const clamp = (t: number): number => Math.min(1, Math.max(-1, t));

/** The series in y at x = at if `fixX`, else the series in x at y = at. */
export function slice({ c, n }: Surface, fixX: boolean, at: number): number[] {
  const [along, across] = fixX ? [1, n] : [n, 1];
  const series = new Array<number>(n).fill(0);
  for (let i = 0, t = 1, before = at; i < n; i++) {
    for (let k = 0; k < n; k++) series[k] += t * c[i * across + k * along];
    const next = 2 * at * t - before;
    before = t;
    t = next;
  }
  return series;
}

/** A lower bound of |∂/∂t| on the cell, as a share of the size. */
export function steepnessOf({ c, n, error, size }: Surface, swapped: boolean): number {
  const [along, across] = swapped ? [n, 1] : [1, n];
  const row = new Array<number>(n);
  let margin = -100 * error;
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < n; k++) row[k] = c[i * across + k * along];
    const slope = chebyshevDerivative(row);
    margin += (i === 0 ? 2 * Math.abs(slope[0]) : 0) - absoluteSum(slope);
  }
  return margin / size;
}

/** The ranges of s over which the graph is in the cell. */
export function rangesOf(guide: Surface, swapped: boolean): [number, number][] {
  const sign = Math.sign(guide.c[swapped ? guide.n : 1]);
  const [top, bottom] = [1, -1].map((t) => {
    const series = chopped(slice(guide, swapped, t), 0).map((value) => value * sign * t);
    series[0] += guide.error;
    return series;
  });
  const cuts = [-1, ...signChanges(top), ...signChanges(bottom), 1].sort((a, b) => a - b);
  return cuts.slice(1).flatMap((hi, k): [number, number][] => {
    const middle = (cuts[k] + hi) / 2;
    return hi > cuts[k] && clenshaw(top, middle) >= 0 && clenshaw(bottom, middle) >= 0 ? [[cuts[k], hi]] : [];
  });
}

/** The graph's t over s, by Newton's method within a bracket, and ∂/∂t there. */
export function heightOf(guide: Surface, swapped: boolean, s: number): { t: number; slope: number } {
  const series = slice(guide, !swapped, s);
  const slope = chebyshevDerivative(series);
  let t = 0;
  for (let step = 0, lo = -1, hi = 1; step < 60; step++) {
    const move = clenshaw(series, t) / clenshaw(slope, t);
    if (move > 0) hi = t;
    else lo = t;
    const next = clamp(t - move);
    const settled = Math.abs(next - t) < 1e-12;
    t = next >= lo && next <= hi ? next : (lo + hi) / 2;
    if (settled) break;
  }
  return { t, slope: clenshaw(slope, t) };
}
