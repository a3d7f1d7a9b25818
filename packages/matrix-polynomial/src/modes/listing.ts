// Which modes are listed, and how.
import type { Complex } from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import type { Mode, ModeProblem } from "./stage.ts";

/** Those of the candidates that are wanted, by ascending frequency. */
export function wantedModes<Candidate extends { readonly value: Complex }>(
  candidates: readonly Candidate[],
  { count = Infinity, nearHertz = 0 }: ModeProblem,
): Candidate[] {
  const away = ({ value }: Candidate): number => Math.abs(abs(value) - 2 * Math.PI * nearHertz);
  const nearest =
    count < candidates.length ? candidates.toSorted((a, b) => away(a) - away(b)).slice(0, count) : candidates;
  return nearest.toSorted((a, b) => abs(a.value) - abs(b.value) || a.value.re - b.value.re);
}

/** The mode of an eigenvalue in the upper half-plane. */
export function modeAt(value: Complex, radius: number | undefined): Mode {
  const re = value.re + 0,
    im = value.im + 0,
    size = abs(value);
  return {
    hertz: size / (2 * Math.PI),
    dampedHertz: im / (2 * Math.PI),
    dampingRatio: size === 0 ? 0 : -re / size + 0,
    eigenvalue: radius === undefined ? { re, im } : { re, im, radius },
  };
}
