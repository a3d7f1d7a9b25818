export { divideExact } from "./exact/divide.ts";
export { signAt, valueAt } from "./exact/evaluate.ts";
export { gcdExact, type ExactGcd } from "./exact/gcd.ts";
export { integerPolynomial, type CheckTime } from "./exact/integer.ts";
export { multiplyExact } from "./exact/multiply.ts";
export { squareFreeFactors, type SquareFreeFactor } from "./exact/square-free.ts";
export { derivativeExact, primitivePart } from "./exact/structure.ts";
export { derivativeFloat, multiplyFloat, normFloat } from "./float/arithmetic.ts";
export { evaluateFloat, type Evaluation } from "./float/evaluate.ts";
export { fromRoots, type GivenRoot, type PolynomialOfRoots } from "./float/from-roots.ts";
export type {
  PolynomialInput,
  RealListInput,
  RealScalar,
  Scalar,
  ScalarList,
  TermsInput,
} from "./input/forms.ts";
export { readPolynomial } from "./input/read.ts";
export type {
  BasisForm,
  CheckedPolynomial,
  Complex,
  EnclosedCoefficients,
  ExactPolynomial,
  FloatPolynomial,
  HermiteBasis,
  IntegerPolynomial,
  IntervalBasis,
  ScaledCoefficients,
  SzegoBasis,
} from "./types.ts";
export { splitZeroRoots, substitutePower } from "./exact/structure.ts";
export { log2Moduli, toDoubleDoubles } from "./exact/to-doubles.ts";
export { readMultivariate, type MultivariatePolynomial } from "./input/multivariate.ts";
export { readDoubleScalar, readScalar } from "./input/scalar.ts";
