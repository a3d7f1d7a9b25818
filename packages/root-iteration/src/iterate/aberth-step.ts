import type { Complex } from "@rootsmith/polynomial";

/** Writes the Aberth step p/(p′ − p·sum), scaled first so that no square overflows. */
export function aberthStep(
  pRe: number,
  pIm: number,
  dRe: number,
  dIm: number,
  sumRe: number,
  sumIm: number,
  out: Complex,
): void {
  const scale = 1 / (Math.abs(pRe) + Math.abs(pIm) + Math.abs(dRe) + Math.abs(dIm));
  const topRe = pRe * scale;
  const topIm = pIm * scale;
  const re = dRe * scale - (topRe * sumRe - topIm * sumIm);
  const im = dIm * scale - (topRe * sumIm + topIm * sumRe);
  const square = re * re + im * im;
  out.re = (topRe * re + topIm * im) / square;
  out.im = (topIm * re - topRe * im) / square;
}
