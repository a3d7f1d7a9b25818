// What every solver that samples a user's function needs.
import { RootsmithError } from "@rootsmith/strategy";
import { describeValue, invalid } from "@rootsmith/strategy/internal";

/**
 * The error for a sample that is not a finite number. `place` names the function and the point.
 *
 * @internal
 */
export function badSample(place: string, value: unknown): RootsmithError {
  return invalid(
    `${place} is ${describeValue(value)}, not a finite real number. The function must be defined and smooth on the whole region; choose one without that point.`,
  );
}

/**
 * A callback's rounding noise, from its values at 12 close and evenly spaced points (Moré and Wild 2011).
 *
 * @internal
 */
export function measuredNoise(valueAt: (k: number) => number): number {
  const table = Array.from({ length: 12 }, (_, k) => valueAt(k));
  for (let order = 1; order <= 5; order++) {
    for (let k = 0; k < 12 - order; k++) table[k] = table[k + 1] - table[k];
  }
  return Math.max(...table.slice(0, 7).map(Math.abs)) / 4;
}

/**
 * The point of [lo, hi] that t is of [−1, 1]. The ends are exact, and no rounding leads outside.
 *
 * @internal
 */
export function pointOf(lo: number, hi: number, t: number): number {
  if (Math.abs(t) >= 1) return t > 0 ? hi : lo;
  return Math.min(hi, Math.max(lo, lo / 2 + hi / 2 + t * (hi / 2 - lo / 2)));
}
