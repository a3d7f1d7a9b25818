export { bigFromDouble, bigFromRational, bigToDouble, bigToRational } from "./big-convert.ts";
export {
  bigDiscAdd,
  bigDiscDivide,
  bigDiscGreatestModulus,
  bigDiscLeastModulus,
  bigDiscMultiply,
  bigDiscRound,
  bigDiscSubtract,
  bigDiscsDisjoint,
  bigModulus,
  type BigComplex,
  type BigDisc,
} from "./big-disc.ts";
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
  bigToFixed,
  type BigFloat,
  type Rounding,
} from "./big-float.ts";
export {
  cddAdd,
  cddDivide,
  cddMultiply,
  cddSubtract,
  complexDoubleDouble,
  type ComplexDoubleDouble,
} from "./complex-double-double.ts";
export {
  bigFromDecimal,
  bigToDecimal,
  bigToDecimalPlace,
  formatDecimal,
  leadingDecimalPlace,
} from "./decimal.ts";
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
} from "./directed.ts";
export {
  discAdd,
  discDivide,
  discGreatestModulus,
  discLeastModulus,
  discMultiply,
  discSubtract,
  discsDisjoint,
  type Disc,
} from "./disc.ts";
export { ddAdd, ddDivide, ddMultiply, ddSqrt, doubleDouble, type DoubleDouble } from "./double-double.ts";
export { UNIT_ROUNDOFF, highHalf, orderedSumError, productError, sumError } from "./error-free.ts";
export {
  intervalAdd,
  intervalDivide,
  intervalMultiply,
  intervalNegate,
  intervalSqrt,
  intervalSquare,
  intervalSubtract,
  type Interval,
} from "./real-interval.ts";
export {
  INTERVAL_PI,
  intervalAtan,
  intervalCos,
  intervalExp,
  intervalLog,
  intervalSin,
} from "./elementary.ts";
