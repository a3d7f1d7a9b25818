import { absBigInt, bitLength } from "@rootsmith/interval/internal";
import type { IntegerPolynomial } from "../types.ts";

/** Called now and then by long loops; it throws to stop the work. */
export type CheckTime = () => void;

/** The time check of a caller that has no time limit. */
export function noTimeLimit(): void {
  // There is nothing to check.
}

/** The polynomial with these coefficients, without leading zeros or an imaginary part that is all zero. Zero has degree −1. */
export function integerPolynomial(re: readonly bigint[], im?: readonly bigint[]): IntegerPolynomial {
  let degree = re.length - 1;
  while (degree >= 0 && re[degree] === 0n && (im === undefined || im[degree] === 0n)) degree--;
  const cut = (part: readonly bigint[]): readonly bigint[] =>
    part.length === degree + 1 ? part : part.slice(0, degree + 1);
  return { degree, re: cut(re), im: im?.some((c) => c !== 0n) ? cut(im) : undefined };
}

/** A list of `length` zeros. */
export function zeroIntegers(length: number): bigint[] {
  return new Array<bigint>(length).fill(0n);
}

/** The bit length of the largest of some integers. */
export function largestBits(values: Iterable<bigint>): number {
  let largest = 0n;
  for (const value of values) {
    const size = absBigInt(value);
    if (size > largest) largest = size;
  }
  return bitLength(largest);
}

/** Whether coefficient k is zero. */
export function isZeroAt(p: IntegerPolynomial, k: number): boolean {
  return p.re[k] === 0n && (p.im === undefined || p.im[k] === 0n);
}
