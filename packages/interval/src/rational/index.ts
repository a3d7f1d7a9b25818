export {
  binaryExponent,
  decomposeDouble,
  ratioToDouble,
  rationalFromDouble,
  rationalToDouble,
  timesPowerOfTwo,
} from "./doubles.ts";
export {
  addGaussians,
  divideGaussians,
  multiplyGaussians,
  negateGaussian,
  type GaussianRational,
} from "./gaussian.ts";
export { gcdBigInt, lcmBigInt } from "./gcd.ts";
export { absBigInt, bitLength, log2BigInt, trailingZeroBits } from "./integers.ts";
export {
  addRationals,
  compareRationals,
  divideRationals,
  multiplyRationals,
  negateRational,
  rational,
  subtractRationals,
  type Rational,
} from "./rational.ts";
export { NUMBER_LIMITS, checkExactSize, estimateTextBits, parseRational } from "./text.ts";
