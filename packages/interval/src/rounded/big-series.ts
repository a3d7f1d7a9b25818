// The sums behind the elementary functions on big floats. They work on integers that count units of 2^-bits.
import { bitLength } from "../rational/integers.ts";

/** Σ (±1)ᵏ/((2k + 1)·n²ᵏ⁺¹), which is atanh(1/n) or atan(1/n). Each of its fewer than bits/3 terms is off by under 3 units. */
function inverseTangent(n: bigint, bits: number, sign: 1n | -1n): bigint {
  let sum = 0n;
  for (let k = 1n, power = (1n << BigInt(bits)) / n; power !== 0n; k += 2n) {
    sum += power / k;
    power /= sign * n * n;
  }
  return sum;
}

/** A constant within 2 units at any precision. It keeps its longest value, since most calls ask for less. */
function constant(sum: (bits: number) => bigint): (bits: number) => bigint {
  let known = { bits: 0, value: 0n };
  return (bits) => {
    // Both sums below are off by fewer than 32·bits units, which the spare bits absorb.
    const spare = bitLength(BigInt(bits)) + 8;
    if (known.bits < bits + spare) known = { bits: 2 * (bits + spare), value: sum(2 * (bits + spare)) };
    return known.value >> BigInt(known.bits - bits);
  };
}

/** π·2^bits within 2 units, by Machin's formula. */
export const fixedPi = /* @__PURE__ */ constant(
  (bits) => 16n * inverseTangent(5n, bits, -1n) - 4n * inverseTangent(239n, bits, -1n),
);

/** log 2·2^bits within 2 units. */
export const fixedLog2 = /* @__PURE__ */ constant((bits) => 2n * inverseTangent(3n, bits, 1n));

/**
 * cosh x and sinh x for |x| < 0.36 if `sign` is 1; cos x and sin x for |x| < 0.8 if it is −1. Each is within 2 units.
 *
 * The series is summed at x/2^h, and the angle is doubled h times. Each term is off by under 4 units of the working
 * precision, and so are all that are left out together. A doubling multiplies the error by less than 4, since
 * |even| + |odd| < 1.44. The spare bits absorb both.
 */
export function evenAndOdd(x: bigint, bits: number, sign: 1n | -1n): [bigint, bigint] {
  const halvings = Math.ceil(Math.sqrt(bits) / 2);
  const spare = 2 * halvings + bitLength(BigInt(bits)) + 6;
  const shift = BigInt(bits + spare);
  const small = x << BigInt(spare - halvings);
  let even = 1n << shift;
  let odd = 0n;
  for (let k = 1n, term = small; term !== 0n; k += 2n) {
    odd += term;
    term = ((term * small) >> shift) / (sign * (k + 1n));
    even += term;
    term = ((term * small) >> shift) / (k + 2n);
  }
  for (let k = 0; k < halvings; k++) {
    [even, odd] = [(even * even + sign * odd * odd) >> shift, (even * odd) >> (shift - 1n)];
  }
  return [even >> BigInt(spare), odd >> BigInt(spare)];
}
