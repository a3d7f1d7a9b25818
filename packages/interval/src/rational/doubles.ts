import { invalid } from "@rootsmith/strategy/internal";
import { absBigInt, bitLength, bytes } from "./integers.ts";
import type { Rational } from "./rational.ts";

const PRECISION = 53;
/** The least positive double is 2^LEAST_EXPONENT. */
const LEAST_EXPONENT = -1074;

/** 2^k for −1074 ≤ k ≤ 1023, from its bits: the language does not promise that `**` is exact. */
function powerOfTwo(k: number): number {
  if (k < -1022) return powerOfTwo(k + 64) * powerOfTwo(-64);
  bytes.setUint32(0, (k + 1023) << 20);
  bytes.setUint32(4, 0);
  return bytes.getFloat64(0);
}

/** x·2^k for any whole k: exact unless the result overflows or is subnormal. @internal */
export function timesPowerOfTwo(x: number, k: number): number {
  if (k >= -1022 && k <= 1023) return x * powerOfTwo(k);
  const part = k > 0 ? 1023 : -1022;
  return timesPowerOfTwo(x * powerOfTwo(part), Math.max(-2200, Math.min(2200, k)) - part);
}

/** ⌊log₂|x|⌋ for a finite x other than 0. @internal */
export function binaryExponent(x: number): number {
  bytes.setFloat64(0, x);
  const biased = (bytes.getUint16(0) >> 4) & 0x7ff;
  return biased > 0 || x === 0 ? biased - 1023 : binaryExponent(x * powerOfTwo(64)) - 64;
}

function lowestSetBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** A finite double as mantissa · 2^exponent with an odd whole mantissa, or 0 · 2^0. @internal */
export function decomposeDouble(x: number): { mantissa: number; exponent: number } {
  if (!Number.isFinite(x)) throw invalid(`${x} is not a finite number`);
  if (x === 0) return { mantissa: 0, exponent: 0 };
  bytes.setFloat64(0, x);
  const low = bytes.getUint32(4);
  const biased = (bytes.getUint32(0) >>> 20) & 0x7ff;
  const high = (bytes.getUint32(0) & 0xfffff) | (biased > 0 ? 0x100000 : 0);
  const zeros = low === 0 ? 32 + lowestSetBit(high) : lowestSetBit(low);
  const exponent = Math.max(biased, 1) - 1075 + zeros;
  return { mantissa: x / powerOfTwo(exponent), exponent };
}

/** The exact value of a finite double. */
export function rationalFromDouble(x: number): Rational {
  if (Number.isInteger(x)) return { numerator: BigInt(x), denominator: 1n };
  const { mantissa, exponent } = decomposeDouble(x);
  return { numerator: BigInt(mantissa), denominator: 1n << BigInt(-exponent) };
}

/**
 * The double nearest to numerator / denominator · 2^exponent, ties to even, with IEEE subnormals and
 * overflow to ±Infinity. The denominator is positive; the fraction need not be in lowest terms.
 *
 * @internal
 */
export function ratioToDouble(numerator: bigint, denominator: bigint, exponent = 0): number {
  if (numerator === 0n) return 0;
  if (exponent === 0) {
    const top = Number(numerator);
    if (denominator === 1n) return top;
    const bottom = Number(denominator);
    if (Number.isSafeInteger(top) && Number.isSafeInteger(bottom)) return top / bottom;
  }
  const sign = numerator < 0n ? -1 : 1;
  const size = absBigInt(numerator);
  // The value lies strictly between 2^(magnitude − 1) and 2^(magnitude + 1).
  const magnitude = bitLength(size) - bitLength(denominator) + exponent;
  if (magnitude > 1024) return sign * Infinity;
  if (magnitude < LEAST_EXPONENT - 1) return sign * 0;

  const unit = magnitude - PRECISION - 2;
  const shift = exponent - unit;
  const dividend = shift > 0 ? size << BigInt(shift) : size;
  const divisor = shift < 0 ? denominator << BigInt(-shift) : denominator;
  const quotient = dividend / divisor;
  const lastPlace = Math.max(unit + bitLength(quotient) - PRECISION, LEAST_EXPONENT);
  const dropped = BigInt(lastPlace - unit);
  let kept = quotient >> dropped;
  const excess = quotient - (kept << dropped) - (1n << (dropped - 1n));
  const tieGoesUp = excess === 0n && ((kept & 1n) === 1n || quotient * divisor !== dividend);
  if (excess > 0n || tieGoesUp) kept += 1n;
  return sign * Number(kept) * powerOfTwo(lastPlace);
}

/** The double nearest to a fraction, ties to even; ±Infinity or ±0 beyond the range of doubles. */
export function rationalToDouble(a: Rational): number {
  return ratioToDouble(a.numerator, a.denominator);
}
