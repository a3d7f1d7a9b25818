import { absBigInt, bitLength } from "@rootsmith/interval/internal";
import { integerPolynomial, zeroIntegers, type CheckTime } from "../exact/integer.ts";
import type { IntegerPolynomial } from "../types.ts";
import { invert, reduce, type PrimeField } from "./field.ts";

/** Guesses are tried each time the number of primes has grown by this factor. */
export const GUESS_GROWTH = 1.3;
/** A guess must leave this many bits of the modulus unused, over all its coefficients, so that few wrong ones are tried. */
const SPARE_BITS = 16;
/** Finding a denominator takes quadratic time; past this size the known multiple of it is cheaper. */
const LONGEST_RECONSTRUCTION = 2 ** 15;

/** A monic polynomial over the Gaussian rationals, pieced together from its images modulo primes. */
export class MonicLift {
  private modulus = 1n;
  /** The real parts, then the imaginary parts if there are any. */
  private readonly values: bigint[];
  private readonly length: number;

  constructor(degree: number, complex: boolean) {
    this.length = degree + 1;
    this.values = zeroIntegers(this.length * (complex ? 2 : 1));
  }

  /** Adds a prime by the Chinese remainder theorem: one image, or the two with i sent to ±√−1. */
  add(images: readonly Float64Array[], field: PrimeField, checkTime: CheckTime): void {
    const { prime, reciprocal, imaginaryUnit } = field;
    const big = BigInt(prime);
    const inverse = invert(Number(this.modulus % big), field);
    const merge = (k: number, residue: number): void => {
      if (k % 256 === 0) checkTime();
      const gap = reduce(residue - Number(this.values[k] % big), prime, reciprocal);
      if (gap !== 0) this.values[k] += this.modulus * BigInt(reduce(gap * inverse, prime, reciprocal));
    };
    const [plus, minus] = images;
    if (images.length === 1) for (let k = 0; k < this.length; k++) merge(k, plus[k]);
    else {
      const half = invert(2, field);
      const halfOverUnit = invert(2 * imaginaryUnit, field);
      for (let k = 0; k < this.length; k++) {
        merge(k, reduce((plus[k] + minus[k]) * half, prime, reciprocal));
        merge(this.length + k, reduce((plus[k] - minus[k]) * halfOverUnit, prime, reciprocal));
      }
    }
    this.modulus *= big;
  }

  /**
   * An integer multiple of the polynomial, if the primes so far seem to determine it. It is a guess, for
   * the caller to prove. `denominatorMultiple` is known to clear all denominators.
   */
  guess(denominatorMultiple: bigint, checkTime: CheckTime): IntegerPolynomial | undefined {
    const unknowns = this.values.reduce((count, value) => count + (value ? 1 : 0), -1);
    const scaled = this.scaledBy(denominatorMultiple, 1 + Math.ceil(SPARE_BITS / (unknowns || 1)), checkTime);
    if (scaled !== undefined) return scaled;
    const denominator = this.findDenominator(denominatorMultiple, checkTime);
    return denominator === undefined ? undefined : this.scaledBy(denominator, 1, checkTime);
  }

  private balanced(x: bigint): bigint {
    const rest = x % this.modulus;
    if (2n * absBigInt(rest) < this.modulus) return rest;
    return rest > 0n ? rest - this.modulus : rest + this.modulus;
  }

  private scaledBy(scale: bigint, spareBits: number, checkTime: CheckTime): IntegerPolynomial | undefined {
    const bound = this.modulus >> BigInt(spareBits);
    if (absBigInt(scale) > bound) return undefined;
    const scaled: bigint[] = [];
    for (const value of this.values) {
      checkTime();
      const coefficient = this.balanced(value * scale);
      if (absBigInt(coefficient) > bound) return undefined;
      scaled.push(coefficient);
    }
    return integerPolynomial(
      scaled.slice(0, this.length),
      scaled.length > this.length ? scaled.slice(this.length) : undefined,
    );
  }

  /** Wang's rational reconstruction (1981), with one denominator that grows as coefficients need it. Few wrong ones divide `multiple`. */
  private findDenominator(multiple: bigint, checkTime: CheckTime): bigint | undefined {
    const bits = bitLength(this.modulus);
    if (bits > LONGEST_RECONSTRUCTION) return undefined;
    const bound = 1n << BigInt((bits - 2) >> 1);
    let denominator = 1n;
    for (const value of this.values) {
      checkTime();
      let b = absBigInt(this.balanced(value * denominator));
      if (b <= bound) continue;
      let t = 1n;
      for (let a = this.modulus, s = 0n; b > bound;) {
        const quotient = a / b;
        const rest = a - quotient * b;
        const next = s + quotient * t;
        a = b;
        b = rest;
        s = t;
        t = next;
      }
      denominator *= t;
      if (denominator > bound || multiple % denominator !== 0n) return undefined;
    }
    return denominator;
  }
}
