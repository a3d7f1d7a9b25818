import type { IntegerPolynomial } from "../types.ts";
import { integerPolynomial, largestBits, noTimeLimit, zeroIntegers, type CheckTime } from "./integer.ts";

const SCHOOLBOOK_LENGTH = 10;
/** One product of integers cannot be interrupted; at this size it takes some tenths of a second. */
export const LARGEST_PACKED_BITS = 2 ** 25;

/** Σ values[k]·2^(width·(k − start)) over start ≤ k < end, by halves so that the cost is quasi-linear. */
export function pack(values: readonly bigint[], width: number, start = 0, end = values.length): bigint {
  if (end - start === 1) return values[start];
  const middle = (start + end) >> 1;
  return (
    pack(values, width, start, middle) +
    (pack(values, width, middle, end) << BigInt(width * (middle - start)))
  );
}

/** Appends the `count` signed digits of `packed` to `digits`. */
export function unpack(packed: bigint, width: number, count: number, digits: bigint[]): bigint[] {
  if (count === 1) {
    digits.push(packed);
    return digits;
  }
  const half = count >> 1;
  const low = BigInt.asIntN(width * half, packed);
  unpack(low, width, half, digits);
  return unpack((packed - low) >> BigInt(width * half), width, count - half, digits);
}

/** The product of two nonempty coefficient lists: one product of integers, by Kronecker substitution. */
export function convolve(a: readonly bigint[], b: readonly bigint[], checkTime: CheckTime): bigint[] {
  if (a.length < b.length) return convolve(b, a, checkTime);
  checkTime();
  const length = a.length + b.length - 1;
  if (b.length <= SCHOOLBOOK_LENGTH) {
    const product = zeroIntegers(length);
    for (let i = 0; i < a.length; i++) {
      if (i % 64 === 63) checkTime();
      for (let j = 0; j < b.length; j++) product[i + j] += a[i] * b[j];
    }
    return product;
  }
  const width = largestBits(a) + largestBits(b) + Math.ceil(Math.log2(b.length)) + 1;
  if (width * length <= LARGEST_PACKED_BITS) {
    const packed = pack(a, width);
    return unpack(packed * (a === b ? packed : pack(b, width)), width, length, []);
  }
  const half = a.length >> 1;
  const product = convolve(a.slice(0, half), b, checkTime).concat(zeroIntegers(a.length - half));
  convolve(a.slice(half), b, checkTime).forEach((c, k) => (product[half + k] += c));
  return product;
}

/** The exact product p · q, in time quasi-linear in its size. */
export function multiplyExact(
  p: IntegerPolynomial,
  q: IntegerPolynomial,
  checkTime: CheckTime = noTimeLimit,
): IntegerPolynomial {
  if (p.degree < 0 || q.degree < 0) return integerPolynomial([]);
  const re = convolve(p.re, q.re, checkTime);
  const first = p.im && convolve(p.im, q.re, checkTime);
  const second = q.im && (p === q ? first : convolve(p.re, q.im, checkTime));
  if (p.im && q.im) convolve(p.im, q.im, checkTime).forEach((c, k) => (re[k] -= c));
  return integerPolynomial(re, first && second ? first.map((c, k) => c + second[k]) : (first ?? second));
}

/**
 * The coefficients of q = a^exponent for a[0] ≠ 0, each from the few before it: a·q′ = exponent·a′·q
 * (J. C. P. Miller's recurrence; Knuth, TAOCP 4.7). For a short list a, linear in the size of q.
 */
export function powerByRecurrence(a: readonly bigint[], exponent: number, checkTime: CheckTime): bigint[] {
  const degree = a.length - 1;
  const q = [a[0] ** BigInt(exponent)];
  for (let m = 1; m <= degree * exponent; m++) {
    checkTime();
    let sum = 0n;
    for (let j = 1; j <= Math.min(m, degree); j++) sum += BigInt((exponent + 1) * j - m) * a[j] * q[m - j];
    q.push(sum / (BigInt(m) * a[0]));
  }
  return q;
}
