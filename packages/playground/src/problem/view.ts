// Zooming and panning, as changes to the rectangle that a picture shows.
import type { View } from "./problem.ts";

/** A place in the picture's frame, from 0 to 1, with y upward. */
export type Place = readonly [number, number];

/** Below this relative width, neighbouring doubles lie pixels apart. */
const NARROWEST = 2 ** -46;

export function isDrawable(view: View): boolean {
  return view.every(([low, high]) => Number.isFinite(high - low) && high > low);
}

/**
 * The view in which what was at `from` lies at `to`, and is `factor` times as large. That covers a drag, a
 * turn of the wheel and a pinch. At the limits of doubles the view stays as it is.
 */
export function moved(view: View, from: Place, to: Place, factor: number): View {
  const side = (axis: number): [number, number] => {
    const [low, high] = view[axis];
    const width = (high - low) / factor;
    const start = low + from[axis] * (high - low) - to[axis] * width;
    return [start, start + width];
  };
  const next: View = [side(0), side(1)];
  const tooNarrow = next.some(([low, high]) => high - low < Math.max(NARROWEST * Math.abs(low), 1e-300));
  return isDrawable(next) && !(tooNarrow && factor > 1) ? next : view;
}
