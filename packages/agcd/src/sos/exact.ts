// Sparse polynomials over the Gaussian integers, in real unknowns, to state a relaxation without rounding.
import { decomposeDouble } from "@rootsmith/interval/internal";

/** A monomial is the sorted string of its unknowns, one character for each factor. */
export type Sparse = ReadonlyMap<string, bigint>;

export const unknown = (index: number): string => String.fromCharCode(48 + index);

export function times(a: string, b: string): string {
  return (a + b).split("").sort().join("");
}

/** Σ factor·p. */
export function linearCombination(terms: readonly (readonly [bigint, Sparse])[]): Sparse {
  const result = new Map<string, bigint>();
  for (const [factor, p] of terms)
    for (const [key, c] of p) result.set(key, (result.get(key) ?? 0n) + factor * c);
  for (const [key, c] of result) if (c === 0n) result.delete(key);
  return result;
}

export const shifted = (p: Sparse, monomial: string): Sparse =>
  new Map(Array.from(p, ([key, c]) => [times(key, monomial), c]));

export const multiplied = (p: Sparse, q: Sparse): Sparse =>
  linearCombination(Array.from(p, ([key, c]) => [c, shifted(q, key)]));

export const term = (monomial: string, c = 1n): Sparse => new Map(c === 0n ? [] : [[monomial, c]]);

/** A polynomial with complex values. */
export interface ComplexSparse {
  readonly re: Sparse;
  readonly im: Sparse;
}

/** Σ sign·a·b, with a conjugated on request. */
export function sumOfProducts(
  terms: readonly (readonly [bigint, ComplexSparse, ComplexSparse])[],
  conjugate = false,
): ComplexSparse {
  const turn = conjugate ? -1n : 1n;
  return {
    re: linearCombination(
      terms.flatMap(([sign, a, b]) => [
        [sign, multiplied(a.re, b.re)] as const,
        [-turn * sign, multiplied(a.im, b.im)] as const,
      ]),
    ),
    im: linearCombination(
      terms.flatMap(([sign, a, b]) => [
        [sign, multiplied(a.re, b.im)] as const,
        [turn * sign, multiplied(a.im, b.re)] as const,
      ]),
    ),
  };
}

export const complexConstant = (re: bigint, im = 0n): ComplexSparse => ({
  re: term("", re),
  im: term("", im),
});

/** The least e ≥ 0 such that every x·2^e is whole. */
export function commonExponent(parts: readonly (ArrayLike<number> | undefined)[]): number {
  return parts
    .flatMap((part) => Array.from(part ?? []))
    .reduce((most, x) => Math.max(most, -decomposeDouble(x).exponent), 0);
}

/** x·2^exponent, which must be whole. */
export function wholeMultiple(x: number, exponent: number): bigint {
  const parts = decomposeDouble(x);
  return BigInt(parts.mantissa) << BigInt(parts.exponent + exponent);
}

/** The monomials of exactly this degree. */
export function monomialsOfDegree(unknowns: readonly string[], degree: number): string[] {
  if (degree === 0) return [""];
  return unknowns.flatMap((first, i) =>
    monomialsOfDegree(unknowns.slice(i), degree - 1).map((rest) => times(first, rest)),
  );
}

/** The monomials of at most this degree. */
export const monomialsWithin = (unknowns: readonly string[], degree: number): string[] =>
  monomialsOfDegree(["", ...unknowns], degree);

/** The determinant, by minors that are each expanded once. That needs no division, and is quick for a banded matrix. */
export function determinantOf(
  matrix: readonly (readonly ComplexSparse[])[],
  checkTime: () => void,
): ComplexSparse {
  let minors = new Map([[0n, complexConstant(1n)]]);
  const isZero = ({ re, im }: ComplexSparse): boolean => re.size + im.size === 0;
  matrix.forEach((row) => {
    const terms = new Map<bigint, [bigint, ComplexSparse, ComplexSparse][]>();
    for (const [used, minor] of minors) {
      let sign = 1n;
      for (let j = row.length - 1; j >= 0; j--) {
        const bit = 1n << BigInt(j);
        if (used & bit) sign = -sign;
        else if (!isZero(row[j]))
          terms.set(used | bit, [...(terms.get(used | bit) ?? []), [sign, row[j], minor]]);
      }
    }
    minors = new Map(Array.from(terms, ([used, list]) => (checkTime(), [used, sumOfProducts(list)])));
  });
  return [...minors.values()].at(0) ?? complexConstant(0n);
}
