import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import type { Complex, FloatPolynomial } from "../types.ts";

/** p(z) and p′(z). Outside the unit circle both are divided by z^degree, so that no power overflows. */
export interface Evaluation {
  /** Whether `value`, `derivative` and `errorBound` are divided by z^degree. */
  readonly reversed: boolean;
  readonly value: Complex;
  readonly derivative: Complex;
  /** A proved bound on the modulus of the error in `value`, underflow included; Infinity after overflow. */
  readonly errorBound: number;
}

/** Past this, 1/z may be subnormal and so less accurate. */
const HUGE = 2 ** 1000;

/**
 * Horner's rule at a finite z, on the reversed polynomial at w = 1/z if |z| > 1.
 *
 * The bound, with u = 2^-53, η = 2^-1075 and S = Σ|c_j||w|^j (w = z inside the circle): a step has one
 * complex product, with relative error under 3u (Higham, Accuracy and Stability, lemma 3.5), and one sum,
 * with u. Each part of the computed 1/z has 7 roundings, and underflow adds under 24u, only past `HUGE`;
 * call that δ. So each term is off by a factor within (1 + 4u + δ)^(n+1). Underflow in a product adds
 * under 3η, which later steps do not enlarge beyond 4η as |w| ≤ 1 + 8u. The factor 1.01 covers the terms
 * of second order and the rounding of S and of the bound, for any degree below 10^12.
 */
export function evaluateFloat(p: FloatPolynomial, z: Complex): Evaluation {
  const n = p.degree;
  const size = Math.max(Math.abs(z.re), Math.abs(z.im)) || 1;
  const [a, b] = [z.re / size, z.im / size];
  const norm = a * a + b * b;
  const reversed = size * Math.sqrt(norm) > 1;
  const x = reversed ? a / norm / size : z.re;
  const y = reversed ? -b / norm / size : z.im;
  // The least double keeps a subnormal modulus from being rounded down by a large fraction.
  const modulus = (reversed ? 1 / Math.sqrt(norm) / size : size * Math.sqrt(norm)) + Number.MIN_VALUE;

  let [re, im, slopeRe, slopeIm, sum] = [0, 0, 0, 0, 0];
  for (let j = 0; j <= n; j++) {
    const k = reversed ? j : n - j;
    const cRe = p.re[k];
    const cIm = p.im ? p.im[k] : 0;
    const nextRe = re * x - im * y + cRe;
    im = re * y + im * x + cIm;
    re = nextRe;
    sum = sum * modulus + (Math.abs(cRe) + Math.abs(cIm));
    if (k === 0) continue;
    const nextSlope = slopeRe * x - slopeIm * y + k * cRe;
    slopeIm = slopeRe * y + slopeIm * x + k * cIm;
    slopeRe = nextSlope;
  }

  const roundings = 4 + (reversed ? (size > HUGE ? 32 : 8) : 0);
  const bound = 1.01 * (n + 1) * roundings * UNIT_ROUNDOFF * sum + 4 * (n + 1) * Number.MIN_VALUE;
  return {
    reversed,
    value: { re, im },
    derivative: reversed
      ? { re: slopeRe * x - slopeIm * y, im: slopeRe * y + slopeIm * x }
      : { re: slopeRe, im: slopeIm },
    errorBound: Number.isFinite(re) && Number.isFinite(im) ? bound : Infinity,
  };
}
