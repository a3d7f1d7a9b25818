import { UNIT_ROUNDOFF } from "@rootsmith/interval";

const ROUNDING_MARGIN = 1 + 8 * UNIT_ROUNDOFF;

/**
 * The indices of the discs that may meet another. The discs are sorted by real part, and
 * those of infinite radius are left out. Of two that meet, the larger has the other within twice its
 * radius, so each looks only that far: O(n) unless many real parts agree.
 */
export function findOverlaps(
  re: ArrayLike<number>,
  im: ArrayLike<number>,
  radius: ArrayLike<number>,
): number[] {
  let found: Set<number> | undefined;
  for (let i = 0; i < re.length; i++) {
    if (radius[i] === Infinity) continue;
    const reach = 2 * radius[i] * ROUNDING_MARGIN;
    let first = i;
    while (first > 0 && re[i] - re[first - 1] <= reach) first--;
    for (let j = first; j < re.length && re[j] - re[i] <= reach; j++) {
      if (j === i || radius[j] > radius[i]) continue;
      const apart = Math.max(Math.abs(re[j] - re[i]), Math.abs(im[j] - im[i]));
      if (!(apart > (radius[i] + radius[j]) * ROUNDING_MARGIN)) found = (found ?? new Set()).add(i).add(j);
    }
  }
  return found ? [...found] : [];
}
