// Building blocks for the other packages. Any release may change or remove them.
export { binaryExponent, decomposeDouble, ratioToDouble, timesPowerOfTwo } from "./rational/doubles.ts";
export { lcmBigInt } from "./rational/gcd.ts";
export { absBigInt, bitLength, log2BigInt, trailingZeroBits } from "./rational/integers.ts";
export { checkExactSize, estimateTextBits, NUMBER_LIMITS } from "./rational/text.ts";
export { saturated } from "./rounded/big-convert.ts";
