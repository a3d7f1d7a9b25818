import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import { log2Sum, type Majorant } from "@rootsmith/root-iteration/internal";

const PASSES = 6;
const MARGIN = 2 ** -10;

/**
 * log₂ of a radius about the centre that holds any m-fold root that a polynomial of the box has within
 * 2^logRadius of it. Such a root is a root of the derivative of order m − 1, so this is Newton's method on discs.
 *
 * @param logs - log₂ of the moduli of the Taylor coefficients at the centre.
 */
export function localRadius(
  logs: Float64Array,
  m: number,
  logCenter: number,
  logRadius: number,
  box: Majorant,
  envelope: Majorant,
): number {
  const logOuter = log2Sum(logCenter, logRadius);
  const logRounding =
    Math.log2(32 * envelope.logs.length * UNIT_ROUNDOFF ** 2) + envelope.taylor(m - 1, logOuter);
  const logValue = log2Sum(logs[m - 1], log2Sum(box.taylor(m - 1, logOuter), logRounding));
  const logRemainder = envelope.taylor(logs.length, logOuter);
  const logSlope = Math.log2(m) + logs[m];
  let logR = logRadius;
  for (let pass = 0; pass < PASSES; pass++) {
    let higher = 0;
    for (let i = m + 1, binomial = m; i <= logs.length; i++) {
      binomial *= i / (i - m + 1);
      higher += binomial * 2 ** ((i < logs.length ? logs[i] : logRemainder) + (i - m) * logR - logSlope);
    }
    const next = logValue - logSlope - Math.log2(1 - higher * (1 + MARGIN)) + MARGIN;
    if (!(next < logR)) break;
    logR = next;
  }
  return logR;
}
