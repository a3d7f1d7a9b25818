// Building blocks for the other packages. Any release may change or remove them.
export { binaryExponent, decomposeDouble, ratioToDouble, timesPowerOfTwo } from "./rational/doubles.ts";
export { lcmBigInt } from "./rational/gcd.ts";
export { absBigInt, bitLength, log2BigInt, trailingZeroBits } from "./rational/integers.ts";
export { checkExactSize, estimateTextBits, NUMBER_LIMITS } from "./rational/text.ts";
export { saturated } from "./rounded/big-convert.ts";
export {
  differenceProduct,
  scaledComplex,
  scaledLog2,
  scaledPower,
  scaledProduct,
  scaledQuotient,
  scaledToComplex,
  type ScaledComplex,
} from "./scaled/complex.ts";
export {
  SCALED_ONE,
  SCALED_ZERO,
  normalizedCenters,
  scaledDisc,
  scaledDiscAdd,
  scaledDiscCenter,
  scaledDiscDivide,
  scaledDiscMultiply,
  scaledDiscPower,
  scaledDiscSubtract,
  scaledPoint,
  scaledReal,
} from "./scaled/disc.ts";
export {
  fineDiscAdd,
  fineDiscDivide,
  fineDiscMultiply,
  fineDiscSubtract,
  fineEnclosure,
} from "./scaled/double-double-disc.ts";
export * from "./rounded/quick-disc.ts";
export { bigDiscDot } from "./rounded/big-dot.ts";
