export type * from "./types.ts";
export { divideExact } from "./exact/divide.ts";
export { signAt, valueAt } from "./exact/evaluate.ts";
export { gcdExact, type ExactGcd } from "./exact/gcd.ts";
export { integerPolynomial, type CheckTime } from "./exact/integer.ts";
export { multiplyExact } from "./exact/multiply.ts";
export { isProvedSquareFree, squareFreeFactors, type SquareFreeFactor } from "./exact/square-free.ts";
export {
  composeWithPower,
  derivativeExact,
  primitivePart,
  splitZeroRoots,
  substitutePower,
} from "./exact/structure.ts";
export { log2Moduli, toDoubleDoubles, type DoubleDoublePolynomial } from "./exact/to-doubles.ts";
export { derivativeFloat, multiplyFloat, normFloat } from "./float/arithmetic.ts";
export { evaluateFloat, type Evaluation } from "./float/evaluate.ts";
export { exactFromDoubles } from "./input/checked.ts";
export type { PolynomialInput, RealScalar, Scalar, ScalarList, TermsInput } from "./input/forms.ts";
export { POLYNOMIAL_LIMITS } from "./input/limits.ts";
export {
  isZeroPolynomial,
  readMultivariate,
  type MultivariateOptions,
  type MultivariatePolynomial,
  type PolynomialSystem,
} from "./input/multivariate.ts";
export { readPolynomial } from "./input/read.ts";
export { readDoubleScalar, readScalar } from "./input/scalar.ts";
export { fromRoots, type GivenRoot, type PolynomialOfRoots } from "./float/from-roots.ts";
export { szegoToMonomials, type SzegoMonomials } from "./exact/szego.ts";
export { readReflections } from "./input/szego.ts";
export { readInterpolationData } from "./input/interpolant.ts";
