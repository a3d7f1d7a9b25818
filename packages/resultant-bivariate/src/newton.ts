// Values, Jacobians and Newton's method at one point, on the functions as they were given.
import type { PlaneFunction, PlaneProblem, Rectangle } from "./problem.ts";
import { around, centerOf, clamped, halfWidth, relativeSize, unitAt } from "./rectangles.ts";

/** A function's value and gradient, divided by `scale` so that products of them neither overflow nor underflow. */
export interface Tangent {
  readonly value: number;
  readonly noise: number;
  readonly dx: number;
  readonly dy: number;
  readonly scale: number;
}

const [xs, ys, values, noises, bounds] = /* @__PURE__ */ Array.from({ length: 5 }, () => new Float64Array(6));

/** The tangent plane. Without enclosures the gradient comes from differences within the box. */
export function tangentAt(f: PlaneFunction, box: Rectangle, x: number, y: number): Tangent {
  xs.fill(x);
  ys.fill(y);
  f.enclose?.(around(x, y), true, bounds);
  let [dx, dy] = [bounds[2] / 2 + bounds[3] / 2, bounds[4] / 2 + bounds[5] / 2];
  if (f.enclose && Number.isFinite(dx + dy)) f.points(xs, ys, 1, values, noises);
  else {
    const [hx, hy] = [x, y].map((at, axis) =>
      Math.max(unitAt(box, axis, at) * 2 ** -22, Math.abs(at) * 2 ** -48),
    );
    [xs[1], ys[3]] = clamped(box, x - hx, y - hy);
    [xs[2], ys[4]] = clamped(box, x + hx, y + hy);
    f.points(xs, ys, 5, values, noises);
    [dx, dy] = [(values[2] - values[1]) / (xs[2] - xs[1]), (values[4] - values[3]) / (ys[4] - ys[3])];
  }
  const scale = Math.abs(dx) + Math.abs(dy) || 1;
  return { value: values[0] / scale, noise: noises[0] / scale, dx: dx / scale, dy: dy / scale, scale };
}

/** The correction that Newton's method subtracts. */
export function newtonStep(f: Tangent, g: Tangent): [number, number] {
  const det = f.dx * g.dy - f.dy * g.dx;
  return [(g.dy * f.value - f.dy * g.value) / det, (f.dx * g.value - g.dx * f.value) / det];
}

/** One Newton step, unless it leads out of the zero's own box; and ‖J⁻¹‖₂, the zero's absolute condition number. */
export function polish(
  { f, g, box }: PlaneProblem,
  point: readonly [number, number],
  within: Rectangle,
): { point: readonly [number, number]; condition: number } {
  const [x, y] = point;
  const [a, b] = [tangentAt(f, box, x, y), tangentAt(g, box, x, y)];
  const [dx, dy] = newtonStep(a, b);
  const stays = Math.abs(dx) <= 2 * halfWidth(within, 0) && Math.abs(dy) <= 2 * halfWidth(within, 1);
  const [p, q, r, s] = [b.dy / a.scale, -a.dy / b.scale, -b.dx / a.scale, a.dx / b.scale];
  const norm = (Math.hypot(p + s, q - r) + Math.hypot(p - s, q + r)) / 2;
  return {
    point: stays ? clamped(box, x - dx, y - dy) : point,
    condition: norm / Math.abs(a.dx * b.dy - a.dy * b.dx),
  };
}

/**
 * Whether a function fails to shrink toward a tiny box, as at a pole or a jump. No fit resolves those, so the smallest
 * cells there look like an undecided zero.
 */
export function isDiscontinuity({ f, g, box }: PlaneProblem, own: Rectangle): boolean {
  if (relativeSize(own, box) > 2 ** -24) return false;
  const [x, y] = centerOf(own);
  const largestAt = (h: PlaneFunction, factor: number): number => {
    const [dx, dy] = [0, 1].map(
      (axis) => factor * Math.max(halfWidth(own, axis), 2 ** -38 * unitAt(box, axis, own[2 * axis])),
    );
    for (let k = 0; k < 4; k++)
      [xs[k], ys[k]] = clamped(box, x + (k & 1 ? dx : -dx), y + (k & 2 ? dy : -0.7 * dy));
    h.points(xs, ys, 4, values, noises);
    return Math.max(
      ...values
        .subarray(0, 4)
        .map((value, k) => Math.abs(value) - (factor < 10 && h.enclose ? 8 * noises[k] : 0)),
    );
  };
  return [f, g].some((h) => largestAt(h, 2) > largestAt(h, 8192) / 2);
}
