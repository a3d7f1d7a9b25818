// Building blocks for the other packages. Any release may change or remove them.
export { composeWithPower } from "./exact/structure.ts";
export { szegoToMonomials } from "./exact/szego.ts";
export { readInterpolationData } from "./input/interpolant.ts";
export { POLYNOMIAL_LIMITS } from "./input/limits.ts";
export { isZeroPolynomial } from "./input/multivariate.ts";
export { typedRounding } from "./input/typed-digits.ts";
export { readReflections } from "./input/szego.ts";
export { withUnitNorm } from "./float/arithmetic.ts";
export { centralPolynomial, coefficientDiscs, readDoubles, readWithConstants } from "./constants/read.ts";
export { DiscAlgebra } from "./constants/disc-terms.ts";
export { exactOrEnclosed } from "./constants/irrational.ts";
export { nearestDoubles, rearranged } from "./constants/read.ts";
export { addExact, composeFraction, conjugateExact } from "./exact/compose.ts";
export { subtractExact } from "./exact/structure.ts";
export { encloseScalar, readBound, readFineScalar, type FineScalar } from "./input/scalar.ts";
export { MonicLift } from "./modular/lift.ts";
export { invert, primeField, reduce, type PrimeField } from "./modular/field.ts";
export { RoundingEvidence } from "./input/looks.ts";
export { gcdOfList, multiplyGraded, totalDegreeOf } from "./graded/exact.ts";
export {
  linesAlong,
  monomialCount,
  monomialIndex,
  monomialsUpTo,
  productIndexer,
} from "./graded/monomials.ts";
export { CheckedDoubles, checkedIntegers } from "./input/checked.ts";
export { exactFromScalars } from "./input/lists.ts";
export { asPolynomial, readExactBound, readConstantTree, type ExactBound } from "./input/region.ts";
export { allocateDoubles, mapDoubles } from "@rootsmith/wasm-runtime/internal";
