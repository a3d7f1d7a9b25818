/** Scratch space for the bits of a double. */
export const bytes = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The absolute value of an integer. @internal */
export function absBigInt(x: bigint): bigint {
  return x < 0n ? -x : x;
}

/** The number of binary digits of |x|; 0 for 0. Linear in the size of x. @internal */
export function bitLength(x: bigint): number {
  let rest = absBigInt(x);
  let bits = 0;
  let rounded = Number(rest);
  // Shifting past the end is free, so a search from above copies each word about once.
  for (let step = 2 ** 30; rounded === Infinity; step /= 2) {
    const top = rest >> BigInt(step);
    if (top === 0n) continue;
    rest = top;
    bits += step;
    rounded = Number(rest);
  }
  if (rounded < 2 ** 32) return bits + 32 - Math.clz32(rounded);
  bytes.setFloat64(0, rounded);
  const high = bytes.getUint32(0);
  // A number just below a power of two rounds up to it.
  const raised = high << 12 === 0 && bytes.getUint32(4) === 0 && rest < rounded;
  return bits + (high >> 20) - (raised ? 1023 : 1022);
}

/** The exponent of the largest power of two that divides a nonzero x. @internal */
export function trailingZeroBits(x: bigint): number {
  return bitLength(x & -x) - 1;
}

/** log₂|x| to about double precision for x of any size; −Infinity for 0. @internal */
export function log2BigInt(x: bigint): number {
  const rounded = Math.abs(Number(x));
  if (rounded < Infinity) return Math.log2(rounded);
  const shift = bitLength(x) - 64;
  return shift + Math.log2(Math.abs(Number(x >> BigInt(shift))));
}
