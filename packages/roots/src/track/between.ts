import type { PolynomialInput } from "@rootsmith/polynomial";
import { readDoubles } from "@rootsmith/polynomial/internal";

/**
 * The straight path from one polynomial to the next, for parts between 0 and 1. For a root locus these are
 * the polynomials at the gains between. `undefined` if doubles cannot hold the path, or a root would go
 * through infinity on it.
 */
export function pathBetween(
  from: PolynomialInput,
  to: PolynomialInput,
): ((part: number) => PolynomialInput) | undefined {
  const [p, q] = [readDoubles(from), readDoubles(to)];
  const n = p.degree;
  if (q.degree !== n || !(p.re[n] * q.re[n] + (p.im?.[n] ?? 0) * (q.im?.[n] ?? 0) > 0)) return undefined;
  if (![p.re, q.re, p.im, q.im].every((part) => part?.every(Number.isFinite) ?? true)) return undefined;
  return (part) => {
    const mix = (a = 0, b = 0): number => (1 - part) * a + part * b;
    return {
      ascending: Array.from(p.re, (a, k): [number, number] => [mix(a, q.re[k]), mix(p.im?.[k], q.im?.[k])]),
    };
  };
}
