import type { GaussianRational } from "@rootsmith/interval";
import { zeroIntegers, type CheckTime } from "./integer.ts";
import { convolve } from "./multiply.ts";
import { monomial, multiplySparse, rationalMonomial, sumSparse, type SparsePolynomial } from "./sparse.ts";

/** The substitution t = (slope·x + offset) / scale, with scale > 0. */
export interface AffineMap {
  readonly slope: bigint;
  readonly offset: bigint;
  readonly scale: bigint;
}

/** The monomial coefficients of Σ c[k]·T_k(t), by Clenshaw's recurrence on coefficient lists. */
export function chebyshevToMonomials(c: readonly bigint[], checkTime: CheckTime): bigint[] {
  let last = zeroIntegers(c.length);
  let beforeLast = zeroIntegers(c.length);
  for (let k = c.length - 1; k >= 0; k--) {
    checkTime();
    const doubling = k > 0 ? 1n : 0n;
    beforeLast[0] = c[k] - beforeLast[0];
    for (let j = 1; j < c.length - k; j++) beforeLast[j] = (last[j - 1] << doubling) - beforeLast[j];
    [last, beforeLast] = [beforeLast, last];
  }
  return last;
}

/** The monomial coefficients of Σ b[k]·C(n, k)·t^k·(1 − t)^(n − k): they are C(n, k)·Δ^k b[0]. */
export function bernsteinToMonomials(b: readonly bigint[], checkTime: CheckTime): bigint[] {
  const n = b.length - 1;
  const table = [...b];
  let binomial = 1n;
  for (let k = 0; k <= n; k++) {
    checkTime();
    for (let j = n; j > k; j--) table[j] -= table[j - 1];
    table[k] *= binomial;
    binomial = (binomial * BigInt(n - k)) / BigInt(k + 1);
  }
  return table;
}

/** The coefficients in x of scale^n · Σ a[k]·t^k, by halves so that the products are balanced. */
export function substituteAffine(
  a: readonly bigint[],
  map: AffineMap,
  checkTime: CheckTime,
): readonly bigint[] {
  if (map.slope === 1n && map.offset === 0n && map.scale === 1n) return a;
  const squares = [[map.offset, map.slope]];
  const compose = (start: number, end: number): bigint[] => {
    if (end - start === 1) return [a[start]];
    const level = 31 - Math.clz32(end - start - 1);
    while (squares.length <= level)
      squares.push(convolve(squares[squares.length - 1], squares[squares.length - 1], checkTime));
    const middle = start + 2 ** level;
    const sum = convolve(squares[level], compose(middle, end), checkTime);
    const factor = map.scale ** BigInt(end - middle);
    compose(start, middle).forEach((c, k) => (sum[k] += c * factor));
    return sum;
  };
  return compose(0, a.length);
}

/** One term weight / (x − pole) of a secular equation. */
export interface SecularTerm {
  readonly weight: GaussianRational;
  readonly pole: GaussianRational;
}

/** Π(x − pole) · (1 − Σ weight / (x − pole)), the monic polynomial of a secular equation. */
export function secularToMonomials(terms: readonly SecularTerm[], checkTime: CheckTime): SparsePolynomial {
  if (terms.length === 0) return monomial(0, 1n);
  const times = (p: SparsePolynomial, q: SparsePolynomial): SparsePolynomial =>
    multiplySparse(p, q, checkTime);
  const negated = (c: GaussianRational): SparsePolynomial => times(monomial(0, -1n), rationalMonomial(0, c));
  const fraction = (start: number, end: number): readonly [SparsePolynomial, SparsePolynomial] => {
    if (end - start === 1) {
      return [
        negated(terms[start].weight),
        sumSparse([monomial(1, 1n), negated(terms[start].pole)], checkTime),
      ];
    }
    const middle = (start + end) >> 1;
    const [[a, b], [c, d]] = [fraction(start, middle), fraction(middle, end)];
    return [sumSparse([times(a, d), times(c, b)], checkTime), times(b, d)];
  };
  return sumSparse(fraction(0, terms.length), checkTime);
}
