// The Jacobian of the coefficient operator, by deflation. docs/multiple-roots-proofs.md has the error bound.
import { UNIT_ROUNDOFF, complexQuotient, modulus, zeros } from "@rootsmith/core-linalg";
import { ONE } from "@rootsmith/core-linalg/internal";
import type { MultipleRoot } from "../stages.ts";
import { IM, RADIUS, SIZE, UNDERFLOW, UPWARD, WORDS, type Balls } from "./balls.ts";
import type { BallMatrix } from "./matrices.ts";

/** The relative error of one step of a deflation, the low words that it leaves out included. */
const STEP_ERROR = 16 * UNIT_ROUNDOFF;

/**
 * Encloses the columns units[i]·∂G/∂z_i = −units[i]·ℓ_i·G/(x − z_i), and then G itself, with row j over scales[j]. Each
 * quotient is formed from both ends, and a coefficient is taken from the end that gives it the smaller error. O(nk).
 */
export function jacobianOf(
  { degree, complex, words }: Balls,
  roots: readonly MultipleRoot[],
  scales: Float64Array,
  units: ArrayLike<number>,
): BallMatrix {
  const rows = degree + 1;
  const k = roots.length;
  const center = zeros(rows, k + 1, complex || roots.some((z) => z.im !== 0));
  const radius = zeros(rows, k + 1);
  const { re, im } = center;
  const errors = radius.re;
  const keep = (at: number, x: number, y: number, error: number): void => {
    re[at] = x;
    if (im) im[at] = y;
    errors[at] = error;
  };
  for (let i = 0, first = 0; i <= k; i++, first += rows) {
    if (i < k) {
      const z = roots[i];
      const w = complexQuotient(ONE, z);
      const size = modulus(z.re, z.im);
      for (let j = degree, x = 0, y = 0, error = 0; j > 0; j--) {
        const at = WORDS * j;
        error = size * (error + STEP_ERROR * (Math.abs(x) + Math.abs(y)) + UNDERFLOW);
        error += words[at + RADIUS] + STEP_ERROR * words[at + SIZE] + UNDERFLOW;
        const next = x * z.re - y * z.im + words[at];
        y = x * z.im + y * z.re + (complex ? words[at + IM] : 0);
        x = next;
        keep(first + j - 1, x, y, error);
      }
      for (let j = 0, x = 0, y = 0, error = 0; j < degree; j++) {
        const at = WORDS * j;
        error += words[at + RADIUS] + STEP_ERROR * (Math.abs(x) + Math.abs(y) + words[at + SIZE]);
        error = (error + UNDERFLOW) / size + UNDERFLOW;
        const gapRe = x - words[at];
        const gapIm = y - (complex ? words[at + IM] : 0);
        x = gapRe * w.re - gapIm * w.im;
        y = gapRe * w.im + gapIm * w.re;
        if (error < Infinity && !(errors[first + j] <= error)) keep(first + j, x, y, error);
      }
    } else
      for (let j = 0, at = 0; j < rows; j++, at += WORDS)
        keep(first + j, words[at], complex ? words[at + IM] : 0, words[at + RADIUS]);
    const factor = i < k ? -roots[i].multiplicity * units[i] : 1;
    for (let j = 0, at = first; j < rows; j++, at++) {
      const scale = scales[j];
      keep(
        at,
        (re[at] / scale) * factor,
        im ? (im[at] / scale) * factor : 0,
        (errors[at] / scale) * Math.abs(factor) * UPWARD,
      );
    }
  }
  return { center, radius };
}
