import { UNIT_ROUNDOFF, abs, distance, minus, plus, timesReal } from "@rootsmith/core-linalg";
import { over, polar, times, type Complex } from "../cores/complex.ts";
import { horner, type Series, type View } from "./view.ts";

const MOST_STEPS = 10;
const LAST_STEP = 1e-13;

/**
 * The secant method from a root of the interpolant, `gap` from the nearest other. It gives a zero only if
 * it converges without straying, and the function is nearly linear there, as it is not at a multiple zero.
 */
export function polish(view: View, start: Complex, gap: number): Complex | undefined {
  const reach = Math.min(0.1, gap / 2),
    tolerance = Math.max(LAST_STEP, (4 * UNIT_ROUNDOFF * abs(view.center)) / view.radius);
  let w = start,
    value = view.value(w);
  let before = plus(start, polar(-1e-4 * reach, Math.atan2(w.im, w.re))),
    earlier = view.value(before);
  for (let count = 0; abs(value) > 0; count++) {
    const step = times(minus(w, before), over(value, minus(value, earlier)));
    if (count === MOST_STEPS || !(distance(minus(w, step), start) <= reach)) return undefined;
    [before, earlier, w] = [w, value, minus(w, step)];
    if (abs(step) <= tolerance) break;
    value = view.value(w);
  }
  // The slope must be the same in every direction, which noise is not.
  const [slope, ...others] = [1, 3, 5].map((angle) =>
    times(view.value(plus(w, polar(reach / 100, angle))), polar(1, -angle)),
  );
  return others.every((other) => distance(other, slope) < abs(slope) / 10) ? w : undefined;
}

/** Roots of the interpolant that noise does not tell apart. */
export interface Cluster {
  readonly mean: Complex;
  readonly members: readonly Complex[];
  /** The distance from the mean to the farthest member. */
  readonly spread: number;
}

/** Joins two roots that are closer than twice the smaller of their first-order errors. */
export function clustersOf(roots: readonly Complex[], { coefficients, noise }: Series): Cluster[] {
  const error = (w: Complex): number =>
    (8 * noise * Math.sqrt(coefficients.length)) / abs(horner(coefficients, w).slope);
  let open = roots.map((w) => ({ w, error: error(w) }));
  const clusters: Cluster[] = [];
  while (open.length > 0) {
    const group = open.splice(0, 1);
    for (const member of group) {
      open = open.filter(
        (other) =>
          distance(member.w, other.w) > 2 * Math.min(member.error, other.error) || group.push(other) < 0,
      );
    }
    const members = group.map(({ w }) => w),
      mean = timesReal(members.reduce(plus), 1 / members.length);
    const spread = members.length === 1 ? group[0].error : Math.max(...members.map((w) => distance(w, mean)));
    clusters.push({ mean, members, spread });
  }
  return clusters;
}
