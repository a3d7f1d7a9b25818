import { UNIT_ROUNDOFF, complexProduct, complexQuotient, type Complex } from "@rootsmith/core-linalg";
import { ZERO, abs, distance, minus, plus, polar, timesReal } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { View, horner, type Series, type Zero } from "./view.ts";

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
    const step = complexProduct(minus(w, before), complexQuotient(value, minus(value, earlier)));
    if (count === MOST_STEPS || !(distance(minus(w, step), start) <= reach)) return undefined;
    [before, earlier, w] = [w, value, minus(w, step)];
    if (abs(step) <= tolerance) break;
    value = view.value(w);
  }
  // The slope must be the same in every direction, which noise is not.
  const [slope, ...others] = [1, 3, 5].map((angle) =>
    complexProduct(view.value(plus(w, polar(reach / 100, angle))), polar(1, -angle)),
  );
  return others.every((other) => distance(other, slope) < abs(slope) / 10) ? w : undefined;
}

/** In a huge disc, a simple zero near 0 has digits left to gain. */
function sharpened({ f, radius }: View, zero: Zero): Zero {
  const size = Math.max(1, abs(zero));
  if (radius < 100 * size) return zero;
  let [z, value] = [zero as Complex, f(zero)];
  for (let count = 0; count < 3; count++) {
    const h = { re: 1e-7 * size, im: 0 },
      next = minus(z, complexProduct(h, complexQuotient(value, minus(f(plus(z, h)), value))));
    if (!(distance(next, zero) < LAST_STEP * radius && abs(f(next)) < abs(value))) break;
    [z, value] = [next, f(next)];
  }
  return { re: z.re, im: z.im, multiplicity: 1 };
}

/**
 * Places a zero of multiplicity m as the simple zero of f⁽ᵐ⁻¹⁾, by Newton's method on a Taylor series. Noise spoils that
 * of a small circle, and the growth of f that of a large one, so the circle shrinks for as long as that helps.
 */
export function recentred(view: View, zero: Zero, context: Context): Zero {
  const m = zero.multiplicity;
  if (m === 1) return sharpened(view, zero);
  let best = { error: Infinity, move: ZERO };
  let radius = (view.radius - distance(zero, view.center)) / 2;
  for (let tries = 0; tries < 8 && radius > 1e-9 * abs(zero); tries++, radius /= 5) {
    const { coefficients, noise, decayed } = new View(view.f, { center: zero, radius }, context).series(1e-6);
    if (!decayed || m >= coefficients.length / 2) break;
    // The coefficients of f⁽ᵐ⁻¹⁾/(m − 1)!.
    let binomial = 1;
    const derived = coefficients
      .slice(m - 1)
      .map((c, k) => timesReal(c, (binomial *= k === 0 ? 1 : (k + m - 1) / k)));
    let w = ZERO;
    for (let count = 0; count < 5; count++) {
      const { value, slope } = horner(derived, w);
      w = minus(w, complexQuotient(value, slope));
    }
    const error = (radius * noise) / abs(derived[1]);
    if (!(error < best.error && abs(w) < 0.05)) break;
    best = { error, move: timesReal(w, radius) };
  }
  return abs(best.move) > 4 * best.error ? { ...plus(zero, best.move), multiplicity: m } : zero;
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
