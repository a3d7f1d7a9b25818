// Discs that hold one cluster of every polynomial in a box, by Pellet's test.
import { modulus, type Complex } from "@rootsmith/core-linalg";
import { cddDivide, complexDoubleDouble } from "@rootsmith/interval";
import type { WorkingPolynomial } from "@rootsmith/root-iteration";
import { Majorant, PELLET_TERMS, newtonCoefficients, pelletDisc } from "@rootsmith/root-iteration/internal";
import { LOG_ERROR } from "../clusters/nodes.ts";
import type { InexactPolynomial } from "../stages.ts";

/** A disc of the reversal counts up to this relative radius, at which its image is within 3% of a concentric disc. */
const LOG_WIDEST_REVERSED = -6;
/** log₂ of 1/(1 − 2⁻⁶), rounded up: the image lies between the concentric discs that are this much smaller and larger. */
const LOG_DISTORTION = 0.025;
/** It must be far larger than the error of its centre, the reciprocal in double-double. */
const LOG_NARROWEST_REVERSED = -80;

/** log₂ of the moduli of the Taylor coefficients that Pellet's test needs for `count` roots. */
export function taylorLogs(p: WorkingPolynomial, center: Complex, count: number): Float64Array {
  const terms = Math.min(count + (count === 1 ? 2 : PELLET_TERMS), p.degree) + 1;
  return newtonCoefficients(p, new Array<Complex>(terms).fill(center)).logs;
}

function reversed({ degree, re, im, low }: WorkingPolynomial): WorkingPolynomial {
  return { degree, re: re.toReversed(), im: im?.toReversed(), low: low && reversed(low) };
}

/**
 * log₂ of a radius about the centre that holds exactly `count` roots of every polynomial within `box` of p.
 * `taylor` is that of {@link taylorLogs}.
 */
export function isolatingRadius(
  p: InexactPolynomial,
  center: Complex,
  count: number,
  taylor: Float64Array,
  logBox: (logR: number) => number,
): number | undefined {
  const logCenter = Math.log2(modulus(center.re, center.im));
  const direct = pelletDisc(taylor, count, logCenter + LOG_ERROR, p.envelope, logBox);
  if (direct !== undefined || !(logCenter > 0 && logCenter < 400)) return direct;
  // Outside the unit circle the Taylor terms grow with the degree, and those of the reversal at 1/z do not.
  const inverse = complexDoubleDouble(1);
  cddDivide(inverse, inverse, complexDoubleDouble(center.re, center.im));
  const envelope = new Majorant(p.envelope.logs.toReversed());
  const logReversedBox = (logR: number): number => logBox(-logR) + p.degree * logR + LOG_ERROR;
  const logs = taylorLogs(reversed(p), inverse, count);
  const logR = pelletDisc(logs, count, LOG_ERROR - logCenter, envelope, logReversedBox, 2.2 * LOG_DISTORTION);
  const logRelative = (logR ?? NaN) + logCenter;
  return logRelative > LOG_NARROWEST_REVERSED && logRelative < LOG_WIDEST_REVERSED - 0.1
    ? logRelative + logCenter + LOG_DISTORTION
    : undefined;
}
