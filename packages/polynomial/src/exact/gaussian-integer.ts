import { bitLength } from "@rootsmith/interval/internal";
import type { IntegerPolynomial } from "../types.ts";
import type { CheckTime } from "./integer.ts";

/** A Gaussian integer: real part, imaginary part. */
export type GaussianInteger = readonly [bigint, bigint];

const GUARD_BITS = 30;

/** Coefficient k of p. */
export function coefficientOf(p: IntegerPolynomial, k: number): GaussianInteger {
  return [p.re[k], p.im?.[k] ?? 0n];
}

/** The squared modulus. */
export function gaussianNorm([re, im]: GaussianInteger): bigint {
  return re * re + im * im;
}

/** The quotient by a nonzero divisor, if it is a Gaussian integer. */
export function exactQuotient([a, b]: GaussianInteger, [c, d]: GaussianInteger): GaussianInteger | undefined {
  const [re, im, below] = d === 0n ? [a, b, c] : [a * c + b * d, b * c - a * d, c * c + d * d];
  const quotient: GaussianInteger = [re / below, im / below];
  return quotient[0] * below === re && quotient[1] * below === im ? quotient : undefined;
}

function roundedQuotient(x: bigint, positive: bigint): bigint {
  return (2n * x + (x < 0n ? -positive : positive)) / (2n * positive);
}

/** A greatest common divisor by Euclid's algorithm. Each quotient comes from the leading bits only. */
export function gaussianGcd(
  first: GaussianInteger,
  second: GaussianInteger,
  checkTime: CheckTime,
): GaussianInteger {
  let [[a, b], [c, d]] = [first, second];
  while (c !== 0n || d !== 0n) {
    checkTime();
    const divisorBits = Math.max(bitLength(c), bitLength(d));
    const quotientBits = Math.max(bitLength(a), bitLength(b), divisorBits) - divisorBits;
    const shift = BigInt(Math.max(0, divisorBits - quotientBits - GUARD_BITS));
    const [e, f, g, h] = [a >> shift, b >> shift, c >> shift, d >> shift];
    const norm = g * g + h * h;
    const [x, y] = [roundedQuotient(e * g + f * h, norm), roundedQuotient(f * g - e * h, norm)];
    [a, b, c, d] = [c, d, a - x * c + y * d, b - x * d - y * c];
  }
  return [a, b];
}
