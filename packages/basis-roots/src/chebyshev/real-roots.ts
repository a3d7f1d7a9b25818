// Real roots of a short Chebyshev series, also where noise blurs them.
import { absoluteSum, chebyshevDerivative, chebyshevRoots, clenshaw } from "./series.ts";

/** A stretch on which a series is within its noise of 0. @internal */
export interface BlurredRoot {
  readonly lo: number;
  readonly hi: number;
  /** The mean of the complex roots there, which noise moves far less than any one of them. */
  readonly position: number;
  readonly multiplicity: number;
}

/** A stretch without a turning point that is shorter than this cannot hide a triple root. */
const SURELY_SIMPLE = 1e-7;

/** The point between a and b at which a monotone series equals `level`, by Newton's method within a bracket. */
function crossing(
  c: readonly number[],
  slope: readonly number[],
  level: number,
  a: number,
  b: number,
  guess = (a + b) / 2,
): number {
  const rising = clenshaw(c, a) < clenshaw(c, b);
  let x = guess;
  for (let step = 0; step < 100; step++) {
    const value = clenshaw(c, x) - level;
    if (value < 0 === rising) a = x;
    else b = x;
    const next = x - value / clenshaw(slope, x);
    if (value === 0 || b - a < 4e-16) return x;
    if (Math.abs(next - x) < 1e-15) return Math.min(b, Math.max(a, next));
    x = next > a && next < b ? next : (a + b) / 2;
  }
  return x;
}

/**
 * The points of (−reach, reach) at which a series changes sign, in order. They lie between those of its derivative.
 *
 * @internal
 */
export function signChanges(c: readonly number[], reach = 1): number[] {
  if (c.length < 2 || (reach === 1 && Math.abs(c[0]) > absoluteSum(c, 1))) return [];
  const slope = chebyshevDerivative(c);
  const roots: number[] = [];
  let [a, left] = [-reach, clenshaw(c, -reach)];
  for (const b of [...signChanges(slope, reach), reach]) {
    const right = clenshaw(c, b);
    if (left < 0 !== right < 0) roots.push(crossing(c, slope, 0, a, b));
    a = b;
    left = right;
  }
  return roots;
}

/**
 * The stretches that meet [−1, 1] on which |c| ≤ noise, each with the number of complex roots near it. They are followed
 * a little past the ends, so that a root at an end keeps its multiplicity.
 */
export function blurredRoots(c: readonly number[], noise: number): BlurredRoot[] {
  if (Math.abs(c[0]) > absoluteSum(c, 1) + noise) return [];
  const reach = 1 + Math.min(0.25, 4 / c.length ** 2);
  const slope = chebyshevDerivative(c);
  const stretches: { lo: number; hi: number; turns: boolean }[] = [];
  let [a, left] = [-reach, clenshaw(c, -reach)];
  for (const b of [...signChanges(slope, reach), reach]) {
    const right = clenshaw(c, b);
    if (Math.min(left, right) <= noise && Math.max(left, right) >= -noise) {
      const lo = Math.abs(left) <= noise ? a : crossing(c, slope, Math.sign(left) * noise, a, b);
      const hi = Math.abs(right) <= noise ? b : crossing(c, slope, Math.sign(right) * noise, a, b, lo);
      const last = stretches.at(-1);
      // Stretches that are no farther apart than they are long would be taken for one root later, so they count together.
      if (last && (Math.abs(left) <= noise || lo - last.hi <= 1.5 * (last.hi - last.lo + hi - lo)))
        Object.assign(last, { hi, turns: true });
      else stretches.push({ lo: Math.min(lo, hi), hi: Math.max(lo, hi), turns: false });
    }
    a = b;
    left = right;
  }
  let all: ReturnType<typeof chebyshevRoots> | undefined;
  return stretches
    .filter(({ lo, hi }) => lo <= 1 && hi >= -1)
    .map(({ lo, hi, turns }) => {
      const center = (lo + hi) / 2;
      if (!turns && hi - lo < SURELY_SIMPLE) return { lo, hi, position: center, multiplicity: 1 };
      const near = (all ??= chebyshevRoots(c)).filter(
        ({ re, im }) => Math.hypot(re - center, im) <= 1.5 * (hi - lo),
      );
      const position = near.length === 0 ? center : near.reduce((sum, { re }) => sum + re, 0) / near.length;
      return { lo, hi, position, multiplicity: Math.max(near.length, turns ? 2 : 1) };
    });
}
