import type { CheckedPolynomial } from "@rootsmith/polynomial";
import { CheckedDoubles, nearestDoubles } from "@rootsmith/polynomial/internal";

/**
 * The polynomial at a part, between 0 and 1, of the straight path from one to the next. `undefined` if doubles
 * cannot hold the path, or a root would go through infinity on it.
 */
export function partWay(
  from: CheckedPolynomial,
  to: CheckedPolynomial,
  part: number,
): CheckedPolynomial | undefined {
  const [p, q] = [nearestDoubles(from), nearestDoubles(to)];
  const n = p.degree;
  if (q.degree !== n || !(p.re[n] * q.re[n] + (p.im?.[n] ?? 0) * (q.im?.[n] ?? 0) > 0)) return undefined;
  if (![p.re, q.re, p.im, q.im].every((list) => list?.every(Number.isFinite) ?? true)) return undefined;
  const mix = (a?: Float64Array, b?: Float64Array): Float64Array =>
    p.re.map((_, k) => (1 - part) * (a?.[k] ?? 0) + part * (b?.[k] ?? 0));
  const im = mix(p.im, q.im);
  return new CheckedDoubles({ degree: n, re: mix(p.re, q.re), im: im.some((x) => x !== 0) ? im : undefined });
}
