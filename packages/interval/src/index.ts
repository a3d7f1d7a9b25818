export { rationalFromDouble, rationalToDouble } from "./rational/doubles.ts";
export {
  addGaussians,
  divideGaussians,
  multiplyGaussians,
  negateGaussian,
  type GaussianRational,
} from "./rational/gaussian.ts";
export {
  addRationals,
  compareRationals,
  divideRationals,
  multiplyRationals,
  negateRational,
  rational,
  subtractRationals,
  type Rational,
} from "./rational/rational.ts";
export { parseRational } from "./rational/text.ts";
export {
  bigDiscFromRational,
  bigFromDouble,
  bigFromRational,
  bigToDouble,
  bigToRational,
} from "./rounded/big-convert.ts";
export {
  BIG_DISC_ONE,
  bigDiscAdd,
  bigDiscAt,
  bigDiscDivide,
  bigDiscGreatestModulus,
  bigDiscLeastModulus,
  bigDiscMultiply,
  bigDiscNegate,
  bigDiscRound,
  bigDiscScale,
  bigDiscsDisjoint,
  bigDiscSubtract,
  bigDiscWiden,
  bigModulus,
  type BigComplex,
  type BigDisc,
} from "./rounded/big-disc.ts";
export {
  bigDiscAcos,
  bigDiscAcosh,
  bigDiscAsin,
  bigDiscAsinh,
  bigDiscAtan,
  bigDiscAtanh,
  bigDiscCos,
  bigDiscCosh,
  bigDiscExp,
  bigDiscLog,
  bigDiscPi,
  bigDiscPower,
  bigDiscSin,
  bigDiscSinh,
  bigDiscSqrt,
  bigDiscTan,
  bigDiscTanh,
  type BigDiscFunction,
} from "./rounded/big-elementary.ts";
export {
  BIG_ZERO,
  bigAbs,
  bigAdd,
  bigCompare,
  bigDivide,
  bigMagnitude,
  bigMultiply,
  bigNegate,
  bigRound,
  bigScale,
  bigSign,
  bigSqrt,
  bigSubtract,
  type BigFloat,
  type Rounding,
} from "./rounded/big-float.ts";
export {
  cddAdd,
  cddDivide,
  cddMultiply,
  cddSubtract,
  complexDoubleDouble,
  type ComplexDoubleDouble,
} from "./rounded/complex-double-double.ts";
export { bigFromDecimal, bigToDecimal, bigToDecimalPlace, formatDecimal } from "./rounded/decimal.ts";
export {
  addDown,
  addUp,
  divideDown,
  divideUp,
  modulusDown,
  modulusUp,
  multiplyDown,
  multiplyUp,
  nextDown,
  nextUp,
  sqrtDown,
  sqrtUp,
} from "./rounded/directed.ts";
export {
  discAdd,
  discDivide,
  discGreatestModulus,
  discLeastModulus,
  discMultiply,
  discsDisjoint,
  discSubtract,
  type Disc,
} from "./rounded/disc.ts";
export {
  ddAdd,
  ddDivide,
  ddMultiply,
  ddSqrt,
  doubleDouble,
  type DoubleDouble,
} from "./rounded/double-double.ts";
export {
  INTERVAL_PI,
  intervalAtan,
  intervalCos,
  intervalExp,
  intervalLog,
  intervalSin,
} from "./rounded/elementary.ts";
export { orderedSumError, productError, sumError, UNIT_ROUNDOFF } from "./rounded/error-free.ts";
export {
  intervalAdd,
  intervalDivide,
  intervalMultiply,
  intervalNegate,
  intervalSqrt,
  intervalSquare,
  intervalSubtract,
  type Interval,
} from "./rounded/real-interval.ts";
export { gcdBigInt } from "./rational/gcd.ts";
export type { ScaledDisc } from "./scaled/disc.ts";
