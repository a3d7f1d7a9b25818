export type * from "./types.ts";
export { integerPolynomial, type CheckTime } from "./exact/integer.ts";
export { multiplyExact } from "./exact/multiply.ts";
export { log2Moduli, toDoubleDoubles, type DoubleDoublePolynomial } from "./exact/to-doubles.ts";
export { exactFromDoubles } from "./input/checked.ts";
export type { PolynomialInput, RealScalar, Scalar, ScalarList, TermsInput } from "./input/forms.ts";
export { POLYNOMIAL_LIMITS } from "./input/limits.ts";
export { readPolynomial } from "./input/read.ts";
export { readDoubleScalar, readScalar } from "./input/scalar.ts";
