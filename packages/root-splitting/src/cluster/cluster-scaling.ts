// Terui and Sasaki's change of variable x = centre + γ·y, which makes a cluster look like a small polynomial.
import { UNIT_ROUNDOFF, complexQuotient, modulus } from "@rootsmith/core-linalg";
import type { ComplexDoubleDouble } from "@rootsmith/interval";
import type { Complex } from "@rootsmith/polynomial";
import type { WorkingPolynomial } from "@rootsmith/root-iteration";
import { newtonCoefficients, type NewtonCoefficients } from "@rootsmith/root-iteration/internal";
import type { Context } from "@rootsmith/strategy";

const FIRST_TAIL = 12;
/** The radii in y at which Pellet's test looks for a gap around the cluster. */
const GAPS = [2, 2.5, 3, 4];

function taylorAt(p: WorkingPolynomial, center: ComplexDoubleDouble, terms: number): NewtonCoefficients {
  if (center.re !== 0 || center.im !== 0)
    return newtonCoefficients(
      p,
      Array.from({ length: terms }, () => center),
    );
  const [re, im] = [p.re.slice(0, terms), p.im?.slice(0, terms) ?? new Float64Array(terms)];
  return { re, im, exponents: new Float64Array(terms), logs: re.map((x, j) => Math.log2(modulus(x, im[j]))) };
}

/**
 * γ, and the scaled Taylor coefficients that matter for |y| ≤ 2; `undefined` unless `count` roots there are
 * set apart from the rest. γ is 0 if the centre is a root of that multiplicity.
 */
export function clusterZoom(
  p: WorkingPolynomial,
  center: ComplexDoubleDouble,
  count: number,
  context: Context,
): { scale: number; coefficients: Complex[] } | undefined {
  for (let tail = FIRST_TAIL; ; tail *= 2) {
    const { re, im, exponents, logs } = taylorAt(p, center, Math.min(count + tail, p.degree) + 1);
    context.checkTime();
    const logScale = logs
      .subarray(0, count)
      .reduce((most, log, j) => Math.max(most, (log - logs[count]) / (count - j)), -Infinity);
    if (!Number.isFinite(logs[count]) || Number.isNaN(logScale)) return undefined;
    if (logScale === -Infinity) return { scale: 0, coefficients: [] };
    const coefficients = Array.from(re, (x, j) => {
      const size = modulus(x, im[j]) || 1;
      const phase = complexQuotient({ re: x / size, im: im[j] / size }, { re: re[count], im: im[count] });
      const factor = 2 ** (logs[j] - exponents[count] + (j - count) * logScale);
      return { re: phase.re * factor, im: phase.im * factor };
    });
    const termsAt = (radius: number): number[] =>
      coefficients.map((c, j) => modulus(c.re, c.im) * radius ** (j - count));
    if (!GAPS.some((radius) => termsAt(radius).reduce((sum, term) => sum + term) < 2)) return undefined;
    const kept = termsAt(2).findLastIndex((term) => term >= UNIT_ROUNDOFF / 16 / 2 ** count) + 1;
    if (kept + 3 <= coefficients.length || coefficients.length > p.degree)
      return { scale: 2 ** logScale, coefficients: coefficients.slice(0, kept) };
  }
}
