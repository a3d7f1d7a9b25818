import type { GaussianRational } from "@rootsmith/interval";
import { absBigInt, bitLength, lcmBigInt, log2BigInt } from "@rootsmith/interval/internal";
import type { IntegerPolynomial } from "../types.ts";
import { commonDenominator, commonDivisor } from "./denominator.ts";
import type { GaussianInteger } from "./gaussian-integer.ts";
import { integerPolynomial, zeroIntegers, type CheckTime } from "./integer.ts";
import { multiplyExact, powerByRecurrence } from "./multiply.ts";

/** The nonzero terms of a polynomial by exponent, over one positive denominator. */
export interface SparsePolynomial {
  readonly terms: ReadonlyMap<number, GaussianInteger>;
  readonly denominator: bigint;
}

/** A dense product pays once there are this many pairs of terms to each of its coefficients. */
const PAIRS_PER_SLOT = 4;
/** Up to this degree of the base, a high power is cheaper by recurrence than by squaring. */
const RECURRENCE_DEGREE = 32;
const LONGEST_DENSE = 2 ** 22;

/** (re + i·im) / denominator · x^exponent. */
export function monomial(exponent: number, re: bigint, im = 0n, denominator = 1n): SparsePolynomial {
  const terms = new Map<number, GaussianInteger>();
  if (re !== 0n || im !== 0n) terms.set(exponent, [re, im]);
  return { terms, denominator };
}

/** coefficient · x^exponent. */
export function rationalMonomial(exponent: number, { re, im }: GaussianRational): SparsePolynomial {
  const common = lcmBigInt(re.denominator, im.denominator);
  return monomial(
    exponent,
    re.numerator * (common / re.denominator),
    im.numerator * (common / im.denominator),
    common,
  );
}

function accumulate(terms: Map<number, GaussianInteger>, exponent: number, re: bigint, im: bigint): void {
  const old = terms.get(exponent);
  const sum: GaussianInteger = old ? [old[0] + re, old[1] + im] : [re, im];
  if (sum[0] === 0n && sum[1] === 0n) terms.delete(exponent);
  else terms.set(exponent, sum);
}

/** The sum of any number of polynomials. */
export function sumSparse(parts: readonly SparsePolynomial[], checkTime: CheckTime): SparsePolynomial {
  let count = 0;
  let ownBits = 0;
  for (const part of parts) {
    count += part.terms.size;
    for (const [re, im] of part.terms.values()) ownBits += bitLength(re) + bitLength(im);
    ownBits -= part.terms.size * bitLength(part.denominator);
  }
  const denominator = commonDenominator(
    parts.map((part) => part.denominator),
    count,
    ownBits,
    checkTime,
  );
  const terms = new Map<number, GaussianInteger>();
  for (const part of parts) {
    checkTime();
    const factor = denominator / part.denominator;
    for (const [exponent, [re, im]] of part.terms) accumulate(terms, exponent, re * factor, im * factor);
  }
  return { terms, denominator };
}

/** The least and the greatest exponent. */
function exponentRange(p: SparsePolynomial): readonly [number, number] {
  let [least, greatest] = [Infinity, -1];
  for (const exponent of p.terms.keys()) {
    least = Math.min(least, exponent);
    greatest = Math.max(greatest, exponent);
  }
  return [least, greatest];
}

/** The numerators of p / x^shift as dense lists. */
export function denseNumerators(p: SparsePolynomial, shift = 0): IntegerPolynomial {
  const length = exponentRange(p)[1] - shift + 1;
  const re = zeroIntegers(length);
  let im: bigint[] | undefined;
  for (const [exponent, value] of p.terms) {
    re[exponent - shift] = value[0];
    if (value[1] !== 0n) (im ??= zeroIntegers(length))[exponent - shift] = value[1];
  }
  return integerPolynomial(re, im);
}

/** The nonzero terms of p · x^shift. */
export function sparseTerms(p: IntegerPolynomial, shift = 0): Map<number, GaussianInteger> {
  const terms = new Map<number, GaussianInteger>();
  for (let k = 0; k <= p.degree; k++) accumulate(terms, k + shift, p.re[k], p.im?.[k] ?? 0n);
  return terms;
}

/** p · q, term by term or through dense lists, whichever is less work. */
export function multiplySparse(
  p: SparsePolynomial,
  q: SparsePolynomial,
  checkTime: CheckTime,
): SparsePolynomial {
  const denominator = p.denominator * q.denominator;
  const pairs = p.terms.size * q.terms.size;
  if (pairs > PAIRS_PER_SLOT) {
    const [pLow, pHigh] = exponentRange(p);
    const [qLow, qHigh] = exponentRange(q);
    const slots = pHigh - pLow + qHigh - qLow + 1;
    if (pairs > PAIRS_PER_SLOT * slots && slots <= LONGEST_DENSE) {
      const dense = denseNumerators(p, pLow);
      const product = multiplyExact(dense, p === q ? dense : denseNumerators(q, qLow), checkTime);
      return { terms: sparseTerms(product, pLow + qLow), denominator };
    }
  }
  const terms = new Map<number, GaussianInteger>();
  for (const [j, [a, b]] of p.terms) {
    checkTime();
    for (const [k, [c, d]] of q.terms) accumulate(terms, j + k, a * c - b * d, a * d + b * c);
  }
  return { terms, denominator };
}

/** The product of a nonempty list, as a balanced tree so that the operands are of like size. */
export function productSparse(factors: readonly SparsePolynomial[], checkTime: CheckTime): SparsePolynomial {
  if (factors.length === 1) return factors[0];
  const half = factors.length >> 1;
  return multiplySparse(
    productSparse(factors.slice(0, half), checkTime),
    productSparse(factors.slice(half), checkTime),
    checkTime,
  );
}

/** p^exponent for a whole exponent of 1 or more. */
export function powerSparse(p: SparsePolynomial, exponent: number, checkTime: CheckTime): SparsePolynomial {
  if (exponent === 1) return p;
  if (p.terms.size === 1) {
    const [[k, [re, im]]] = p.terms;
    if (im === 0n)
      return monomial(k * exponent, re ** BigInt(exponent), 0n, p.denominator ** BigInt(exponent));
  }
  const [low, high] = exponentRange(p);
  if (p.terms.size > 1 && high - low <= Math.min(RECURRENCE_DEGREE, exponent)) {
    const { re, im } = denseNumerators(p, low);
    if (im === undefined) {
      const power = integerPolynomial(powerByRecurrence(re, exponent, checkTime));
      return { terms: sparseTerms(power, low * exponent), denominator: p.denominator ** BigInt(exponent) };
    }
  }
  const half = powerSparse(p, Math.floor(exponent / 2), checkTime);
  const square = multiplySparse(half, half, checkTime);
  return exponent % 2 === 0 ? square : multiplySparse(square, p, checkTime);
}

/** p with no factor common to the denominator and all numerators. */
export function lowestTerms(p: SparsePolynomial, checkTime: CheckTime): SparsePolynomial {
  if (p.denominator === 1n) return p;
  const divisor = commonDivisor(p.denominator, [...p.terms.values()].flat(), checkTime);
  if (divisor === 1n) return p;
  const terms = new Map<number, GaussianInteger>();
  for (const [exponent, [re, im]] of p.terms) terms.set(exponent, [re / divisor, im / divisor]);
  return { terms, denominator: p.denominator / divisor };
}

/** log₂ of the larger of the denominator and the numerators' 1-norm. For a product it is at most the factors' sum. */
export function heightBits(p: SparsePolynomial): number {
  let norm = 0n;
  for (const [re, im] of p.terms.values()) norm += absBigInt(re) + absBigInt(im);
  return log2BigInt(norm > p.denominator ? norm : p.denominator);
}
