// The polynomial as given, in whole numbers, and its images modulo primes.
import { addGaussians, type GaussianRational, type Rational } from "@rootsmith/interval";
import { lcmBigInt } from "@rootsmith/interval/internal";
import { readScalar } from "@rootsmith/polynomial";
import { reduce, type PrimeField } from "@rootsmith/polynomial/internal";
import type { Context } from "@rootsmith/strategy";
import type { EntryWalk } from "../input/source.ts";

/** Coefficients of the powers, stored by columns. Each equation is multiplied by its common denominator. */
export interface WholePolynomial {
  readonly size: number;
  readonly re: readonly (readonly bigint[])[];
  readonly im: readonly (readonly bigint[])[] | undefined;
}

/** Clenshaw's recurrence on lists of coefficients. */
function fromChebyshev(series: readonly bigint[][]): bigint[][] {
  const none = series.map((a) => a.map(() => 0n));
  let [next, after] = [none, none];
  for (let k = series.length - 1; k >= 0; k--) {
    const [above, factor] = [next, k > 0 ? 2n : 1n];
    next = after.map((a, power) =>
      a.map((x, p) => (power > 0 ? factor * above[power - 1][p] : series[k][p]) - x),
    );
    after = above;
  }
  return next;
}

/** Reads the entries exactly. */
export function wholePolynomial(
  source: readonly EntryWalk[],
  size: number,
  basis: string,
  context: Context,
): WholePolynomial {
  const denominators = new Array<bigint>(size).fill(1n);
  let complex = false as boolean;
  const entries = source.map((walk) => {
    const found = new Map<number, GaussianRational>();
    walk((i, j, value) => {
      if (value === 0) return false;
      const [before, z] = [found.get(i + j * size), readScalar(value, "an entry")];
      found.set(i + j * size, before ? addGaussians(before, z) : z);
      for (const { denominator } of [z.re, z.im])
        if (denominators[i] % denominator !== 0n) denominators[i] = lcmBigInt(denominators[i], denominator);
      complex ||= z.im.numerator !== 0n;
      if (i === j) context.checkTime();
      return false;
    });
    return found;
  });
  const cleared = (part: (z: GaussianRational) => Rational): bigint[][] => {
    const lists = entries.map((found) => {
      const list = new Array<bigint>(size * size).fill(0n);
      for (const [p, z] of found)
        list[p] = (part(z).numerator * denominators[p % size]) / part(z).denominator;
      return list;
    });
    return basis === "chebyshev" ? fromChebyshev(lists) : lists;
  };
  return { size, re: cleared(({ re }) => re), im: complex ? cleared(({ im }) => im) : undefined };
}

/** The coefficients modulo the prime, with i sent to `unit`. */
export function residuesOf(
  { re, im }: WholePolynomial,
  field: PrimeField,
  unit = field.imaginaryUnit,
): Float64Array[] {
  const { prime, reciprocal } = field,
    modulus = BigInt(prime);
  const residue = (x: bigint): number => (x === 0n ? 0 : reduce(Number(x % modulus), prime, reciprocal));
  return re.map((list, k) => {
    const image = new Float64Array(list.length);
    for (let p = 0; p < list.length; p++)
      image[p] = im
        ? reduce(residue(list[p]) + unit * residue(im[k][p]), prime, reciprocal)
        : residue(list[p]);
    return image;
  });
}

/** target −= factor·source, on `length` residues from the given places on. */
export function subtractMultiple(
  target: Float64Array,
  to: number,
  factor: number,
  source: Float64Array,
  from: number,
  length: number,
  { prime, reciprocal }: PrimeField,
): void {
  for (let i = 0; i < length; i++)
    target[to + i] = reduce(target[to + i] - factor * source[from + i], prime, reciprocal);
}

/** The coefficients of P(λ + shift), in place. */
export function shiftResidues(
  coefficients: Float64Array[],
  shift: number,
  field: PrimeField,
): Float64Array[] {
  for (let i = 0; shift !== 0 && i < coefficients.length - 1; i++) {
    for (let k = coefficients.length - 2; k >= i; k--)
      subtractMultiple(coefficients[k], 0, -shift, coefficients[k + 1], 0, coefficients[k].length, field);
  }
  return coefficients;
}
