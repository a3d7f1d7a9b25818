import { newtonPolygon } from "./newton-polygon.ts";

/** A ring around 0 that holds no root, with `count` roots inside it. */
export interface PelletAnnulus {
  readonly count: number;
  /** 0 for the innermost ring. */
  readonly inner: number;
  /** Infinity for the outermost ring. */
  readonly outer: number;
}

const MAX_NEWTON_STEPS = 200;
/** φ is raised by its rounding error, or a double root would pass for a very thin ring. */
const ROUNDING = 2 ** -50;

/** φ(t) = log₂ Σ_{i≠k} c_i 2^((i−k)t) / c_k and its slope, summed about the largest term. */
function pelletFunction(logs: ArrayLike<number>, k: number, t: number): [number, number] {
  let largest = -Infinity;
  for (let i = 0; i < logs.length; i++) if (i !== k) largest = Math.max(largest, logs[i] + (i - k) * t);
  let sum = 0;
  let moment = 0;
  for (let i = 0; i < logs.length; i++) {
    const term = i === k ? 0 : 2 ** (logs[i] + (i - k) * t - largest);
    sum += term;
    moment += (i - k) * term;
  }
  const margin = ROUNDING * (1 + Math.abs(largest) + Math.abs(logs[k]));
  return [largest - logs[k] + Math.log2(sum) + margin, moment / sum];
}

/** φ is convex, so Newton's method runs monotonically to its nearest zero, or turns if there is none. */
function zeroFrom(logs: ArrayLike<number>, k: number, start: number, direction: 1 | -1): number | undefined {
  let t = start;
  if (!Number.isFinite(t)) return t;
  for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
    const [value, slope] = pelletFunction(logs, k, t);
    if (!(slope * direction < 0)) return undefined;
    const next = t - value / slope;
    if (value <= 0 || next === t) return t;
    t = next;
  }
  return undefined;
}

/**
 * Solves Pellet's equation c_k x^k = Σ_{i≠k} c_i x^i, given log₂ c_i, for the log₂ of its two positive
 * solutions. The first is −∞ if no term is below k, the second +∞ if none is above. An estimate that errs on the narrow side, not a proof.
 *
 * @internal
 */
export function pelletGap(log2Moduli: ArrayLike<number>, k: number): [number, number] | undefined {
  // Between these two, term k is the largest; the solutions lie inside.
  let low = -Infinity;
  let high = Infinity;
  for (let i = 0; i < log2Moduli.length; i++) {
    const crossing = (log2Moduli[i] - log2Moduli[k]) / (k - i);
    if (i < k) low = Math.max(low, crossing);
    if (i > k) high = Math.min(high, crossing);
  }
  if (!(low < high)) return undefined;
  const inner = zeroFrom(log2Moduli, k, low, 1);
  const outer = zeroFrom(log2Moduli, k, high, -1);
  return inner !== undefined && outer !== undefined && inner < outer ? [inner, outer] : undefined;
}

/**
 * The root-free rings of Pellet's theorem, from log₂ of the coefficients' moduli. Only a vertex of the
 * Newton polygon can give one (Noferini, Sharify and Tisseur 2015, Theorem 3.4).
 */
export function pelletAnnuli(log2Moduli: ArrayLike<number>): PelletAnnulus[] {
  return newtonPolygon(log2Moduli).flatMap((count) => {
    const gap = pelletGap(log2Moduli, count);
    return gap ? [{ count, inner: 2 ** gap[0], outer: 2 ** gap[1] }] : [];
  });
}
