import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import type { CheckTime } from "../exact/integer.ts";
import type { IntegerPolynomial } from "../types.ts";
import { invert, reduce, type PrimeField } from "./field.ts";

const WORK_PER_CHECK = 1 << 16;

/** The image of p in the field, with i sent to `unit`. Its leading residue may be zero. */
export function residuesOf(
  p: IntegerPolynomial,
  { prime, reciprocal }: PrimeField,
  unit: number,
): Float64Array {
  const modulus = BigInt(prime);
  const residues = allocateDoubles(p.degree + 1);
  for (let k = 0; k <= p.degree; k++) {
    const im = p.im ? Number(p.im[k] % modulus) : 0;
    residues[k] = reduce(Number(p.re[k] % modulus) + im * unit, prime, reciprocal);
  }
  return residues;
}

function copyOf(a: Float64Array, from = 0, to = a.length): Float64Array {
  const copy = allocateDoubles(to - from);
  for (let k = from; k < to; k++) copy[k - from] = a[k];
  return copy;
}

function monic(a: Float64Array, field: PrimeField): Float64Array {
  const inverse = invert(a[a.length - 1], field);
  for (let k = 0; k < a.length; k++) a[k] = reduce(a[k] * inverse, field.prime, field.reciprocal);
  return a;
}

/**
 * Divides a, of degree m, by b, of degree n ≥ 1, in place: the remainder ends in a[0..n) and the quotient
 * in a[n..m]. Takes two quotient terms to a pass, which is a whole step of Euclid's algorithm as a rule.
 */
function divideInPlace(
  a: Float64Array,
  m: number,
  b: Float64Array,
  n: number,
  field: PrimeField,
  checkTime: CheckTime,
): void {
  const { prime, reciprocal } = field;
  const inverse = invert(b[n], field);
  let work = 0;
  for (let top = m; top >= n; top -= 2) {
    const high = (a[top] = reduce(a[top] * inverse, prime, reciprocal));
    if (top === n) {
      for (let j = 0; j < n; j++) a[j] = reduce(a[j] - high * b[j], prime, reciprocal);
      return;
    }
    const next = reduce(a[top - 1] - high * b[n - 1], prime, reciprocal);
    const low = (a[top - 1] = reduce(next * inverse, prime, reciprocal));
    if (high === 0 && low === 0) continue;
    let previous = 0;
    for (let j = 0, k = top - 1 - n; j < n; j++, k++) {
      const current = b[j];
      a[k] = reduce(a[k] - low * current - high * previous, prime, reciprocal);
      previous = current;
    }
    if ((work += n) > WORK_PER_CHECK) {
      work = 0;
      checkTime();
    }
  }
}

/** The monic gcd of two images with nonzero leading residues. O(n²), and the loop allocates nothing. */
export function gcdOfResidues(
  first: Float64Array,
  second: Float64Array,
  field: PrimeField,
  checkTime: CheckTime,
): Float64Array {
  let a = copyOf(first);
  let b = copyOf(second);
  let m = a.length - 1;
  let n = b.length - 1;
  while (n > 0) {
    if (n % 16 === 0) checkTime();
    divideInPlace(a, m, b, n, field, checkTime);
    let rest = Math.min(m, n - 1);
    while (rest >= 0 && a[rest] === 0) rest--;
    if (rest < 0) break;
    const remainder = a;
    a = b;
    b = remainder;
    m = n;
    n = rest;
  }
  return monic(copyOf(b, 0, n + 1), field);
}

function quotientOf(
  a: Float64Array,
  divisor: Float64Array,
  field: PrimeField,
  checkTime: CheckTime,
): Float64Array {
  const work = copyOf(a);
  divideInPlace(work, a.length - 1, divisor, divisor.length - 1, field, checkTime);
  return copyOf(work, divisor.length - 1);
}

/** a / divisor made monic, for a divisor of degree 1 or more. */
export function monicQuotient(
  a: Float64Array,
  divisor: Float64Array,
  field: PrimeField,
  checkTime: CheckTime,
): Float64Array {
  return monic(quotientOf(a, divisor, field, checkTime), field);
}

/**
 * The monic square-free factors of an image whose degree is below the prime, by their multiplicities, by Yun's
 * algorithm (1976). After the first gcd, all work is on polynomials no longer than the square-free part.
 */
export function squareFreeResidues(
  a: Float64Array,
  field: PrimeField,
  checkTime: CheckTime,
): Map<number, Float64Array> {
  const factors = new Map<number, Float64Array>();
  let [rest, slope] = [a, derivativeOfResidues(a, field)];
  for (let multiplicity = 0; ; multiplicity++) {
    const gcd = gcdOfResidues(rest, slope, field, checkTime);
    if (gcd.length > 1) {
      if (multiplicity > 0) factors.set(multiplicity, gcd);
      [rest, slope] = [quotientOf(rest, gcd, field, checkTime), quotientOf(slope, gcd, field, checkTime)];
    }
    for (let k = 1; k < rest.length; k++)
      slope[k - 1] = reduce(slope[k - 1] - k * rest[k], field.prime, field.reciprocal);
    // The leading residue counts by how much the remaining multiplicities exceed the next.
    if (slope[slope.length - 1] === 0) return factors.set(multiplicity + 1, monic(copyOf(rest), field));
  }
}

/** The derivative of an image. */
function derivativeOfResidues(a: Float64Array, { prime, reciprocal }: PrimeField): Float64Array {
  const derivative = allocateDoubles(a.length - 1);
  for (let k = 1; k < a.length; k++) derivative[k - 1] = reduce(k * a[k], prime, reciprocal);
  return derivative;
}
