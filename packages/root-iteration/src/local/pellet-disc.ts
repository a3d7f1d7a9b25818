import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import { log2Sum } from "../precise/dyadic.ts";
import type { Majorant } from "./majorant.ts";

/** How many Taylor coefficients past the dominant one {@link pelletDisc} should be given. @internal */
export const PELLET_TERMS = 13;

/** The share of the dominant term, in bits, that is left for the remainder and for rounding. */
const RESERVE = 2 ** -6;
const LEAST_STEP = 1 / 16;
const MAX_STEPS = 400;

/**
 * log₂ of a radius R such that the disc about a centre holds exactly `count` roots of every polynomial
 * within `box` of p, or `undefined`. By Rouché's theorem it does if |t_m|R^m exceeds the other Taylor
 * terms, their remainder, their rounding errors and box(|centre| + R) together.
 *
 * @param logs - Those of `newtonCoefficients` at the centre.
 * @param envelope - The envelope of p.
 * @param logBox - An upper bound of log₂ Σ e_j·r^j, given log₂ r.
 * @param logStretch - The count must also hold for a radius that many bits larger.
 *
 * @internal
 */
export function pelletDisc(
  logs: Float64Array,
  count: number,
  logCenter: number,
  envelope: Majorant,
  logBox: (logR: number) => number,
  logStretch = 0,
): number | undefined {
  const logRounding = Math.log2(32 * envelope.logs.length * UNIT_ROUNDOFF ** 2);
  const deficit = (logR: number): number => {
    const logOuter = log2Sum(logCenter, logR);
    let others = log2Sum(logBox(logOuter), logRounding + envelope.upper(logOuter));
    logs.forEach((log, i) => {
      if (i !== count) others = log2Sum(others, log + i * logR);
    });
    return others + RESERVE - (logs[count] + count * logR);
  };
  // The deficit is convex in log R with a slope of −count at least, so these steps pass no radius that works.
  let logR = (logRounding + envelope.lower(logCenter) - logs[count]) / count;
  for (let step = 0, before = Infinity; step < MAX_STEPS && Number.isFinite(logR); step++) {
    const now = deficit(logR);
    if (now < 0) {
      const logWide = logR + logStretch;
      const remainder = envelope.taylor(logs.length, log2Sum(logCenter, logWide)) + logs.length * logWide;
      return remainder < logs[count] + count * logWide - 8 && deficit(logWide) < 0 ? logR : undefined;
    }
    if (!(now < before)) break;
    before = now;
    logR += Math.max(now, LEAST_STEP) / count;
  }
  return undefined;
}
