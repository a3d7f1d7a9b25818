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
export { bigFromDouble, bigFromRational, bigToDouble, bigToRational } from "./rounded/big-convert.ts";
export {
  bigDiscAdd,
  bigDiscDivide,
  bigDiscGreatestModulus,
  bigDiscLeastModulus,
  bigDiscMultiply,
  bigDiscRound,
  bigDiscsDisjoint,
  bigDiscSubtract,
  bigModulus,
  type BigComplex,
  type BigDisc,
} from "./rounded/big-disc.ts";
export {
  BIG_ZERO,
  bigAbs,
  bigAdd,
  bigCompare,
  bigDivide,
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
