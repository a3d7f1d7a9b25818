// The TypeScript side of assembly/limbs.ts: numbers to signed 23-bit digits and back.
import type { IntegerPolynomial } from "@rootsmith/polynomial";
import type { Kernel } from "@rootsmith/wasm-runtime";
import type { WasmExports } from "../kernels/wasm.ts";
import { lengthOf, type Dyadic } from "./dyadic.ts";

const LIMB_BITS = 23;
const BASE = 2 ** LIMB_BITS;
/** A column adds two products below 2^44 for each digit of the node, and must stay below 2^53. */
const LONGEST_NODE = 250;
/** Digit products between two looks at the clock. */
const PRODUCTS_PER_CALL = 1 << 21;

/** Writes the digits of x, least first, to every other double from `at`. The rest are left as they are. */
function writeDigits(memory: Float64Array, at: number, x: bigint): void {
  const sign = x < 0n ? -1 : 1;
  const text = (x < 0n ? -x : x).toString(2);
  let carry = 0;
  for (let end = text.length, slot = at; end > 0 || carry > 0; end -= LIMB_BITS, slot += 2) {
    let digit = 0;
    for (let bit = Math.max(0, end - LIMB_BITS); bit < end; bit++)
      digit = 2 * digit + (text.charCodeAt(bit) & 1);
    digit += carry;
    carry = digit > BASE / 2 ? 1 : 0;
    memory[slot] = sign * (digit - carry * BASE);
  }
}

function readDigits(memory: Float64Array, at: number, count: number): bigint {
  if (count <= 2) return BigInt((count > 0 ? memory[at] : 0) + (count > 1 ? memory[at + 2] * BASE : 0));
  const low = 2 * Math.ceil(count / 4);
  return (
    (readDigits(memory, at + 2 * low, count - low) << BigInt(low * LIMB_BITS)) + readDigits(memory, at, low)
  );
}

/** How many digits hold a number of this many bits, a carry into a new digit included. */
export function limbCount(bits: number): number {
  return Math.floor(bits / LIMB_BITS) + 1;
}

/** A polynomial's coefficients as digits. They stay on the kernel's stack until the caller releases it. */
export class LimbPolynomial {
  private readonly kernel: Kernel<WasmExports>;
  private readonly degree: number;
  /** For each coefficient three 32-bit words: where its digits are, the place of the first, their count. */
  private readonly table: number;

  constructor(
    kernel: Kernel<WasmExports>,
    { degree, re, im }: IntegerPolynomial,
    lengths: readonly number[],
  ) {
    this.kernel = kernel;
    this.degree = degree;
    const total = lengths.reduce((sum, length) => sum + length, 0);
    this.table = kernel.push(12 * (degree + 1)) >> 3;
    let at = kernel.push(16 * total) >> 3;
    const { f64, i32 } = kernel;
    f64.fill(0, at, at + 2 * total);
    lengths.forEach((length, k) => {
      if (length > 0) writeDigits(f64, at, re[k]);
      if (length > 0 && im) writeDigits(f64, at + 1, im[k]);
      let place = 0;
      while (place < length && f64[at + 2 * place] === 0 && f64[at + 2 * place + 1] === 0) place++;
      const record = 2 * this.table + 3 * k;
      i32[record] = at + 2 * place;
      i32[record + 1] = place;
      i32[record + 2] = length - place;
      at += 2 * length;
    });
  }

  /**
   * p(z) within 2^logError, or `undefined` if z is too long for the digits' sums to stay exact.
   * `logSize` bounds Σ|a_k||z|^k.
   */
  evaluate(
    z: Dyadic,
    logModulus: number,
    logSize: number,
    logError: number,
    checkTime: () => void,
  ): Dyadic | undefined {
    const { kernel, degree } = this;
    const nodePlace = Math.floor(z.exponent / LIMB_BITS);
    const shift = z.exponent - nodePlace * LIMB_BITS;
    const nodeLength = limbCount(lengthOf(z) + shift);
    if (nodeLength > LONGEST_NODE) return undefined;
    // Each step drops less than nodeLength·BASE units of its last place.
    const place0 = (logError - Math.log2((degree + 1) * nodeLength) - 0.5) / LIMB_BITS - 1;
    const slope = logModulus / LIMB_BITS;
    const room = Math.ceil(logSize / LIMB_BITS - place0) + nodeLength + 14;
    const nodeRoom = 4 * (nodeLength + 3);
    const node = kernel.push(8 * (nodeRoom + 4 * room + 6)) >> 3;
    try {
      const value = node + nodeRoom + 6;
      const columns = value + 2 * room;
      const { f64 } = kernel;
      f64.fill(0, node, value + 6);
      f64.fill(0, columns, columns + 2 * nodeLength + 2);
      writeDigits(f64, columns, z.re << BigInt(shift));
      writeDigits(f64, columns + 1, z.im << BigInt(shift));
      // Each digit as (re, re) and (im, −im), so that one swap of lanes completes the complex product.
      for (let j = 0; j < nodeLength; j++) {
        f64[node + 4 * j] = f64[node + 4 * j + 1] = f64[columns + 2 * j];
        f64[node + 4 * j + 2] = f64[columns + 2 * j + 1];
        f64[node + 4 * j + 3] = -f64[columns + 2 * j + 1];
      }
      f64.fill(0, columns, columns + 2 * room);
      const steps = Math.ceil(PRODUCTS_PER_CALL / (room * nodeLength));
      let length = 0;
      for (let k = degree; k >= 0; k -= steps) {
        const last = Math.max(-1, k - steps);
        length = kernel.exports.limbHorner(
          this.table,
          node,
          nodeLength,
          nodePlace,
          place0,
          slope,
          k,
          last,
          value,
          length,
          columns,
        );
        if (last >= 0) checkTime();
      }
      return {
        re: readDigits(f64, value, length),
        im: readDigits(f64, value + 1, length),
        exponent: Math.floor(place0) * LIMB_BITS,
      };
    } finally {
      kernel.release(8 * node);
    }
  }
}
