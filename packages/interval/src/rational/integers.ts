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
  // The logarithm may be off by one, so count the leading bits exactly.
  const skipped = Math.floor(Math.log2(rounded)) - 16;
  return bits + skipped + 32 - Math.clz32(Number(rest >> BigInt(skipped)));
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
