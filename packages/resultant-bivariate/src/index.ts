export type { SubdivisionOptions } from "./cells/subdivision.ts";
export type { PlanePolynomial } from "./common-factor.ts";
export type { BoxInput, PlaneFunctionInput } from "./input/read.ts";
export { intersect, type IntersectOptions, type IntersectResult } from "./intersect.ts";
export type { IntersectStages, SearchStages } from "./pipeline.ts";
export { contactStage } from "./proof/rising-precision.ts";
export { intersectStage, type IntersectProblem, type ProofStages } from "./stages.ts";
export {
  completenessStage,
  planeSearchStage,
  zeroProofStage,
  type CompletenessInput,
  type Finding,
  type Findings,
  type PlaneFunction,
  type PlaneProblem,
  type Rectangle,
} from "./problem.ts";
export type { VerifyOptions } from "./proof/verify-complete.ts";
export type { Box, Intersection, IntersectionPoint, SharedCurve } from "./result.ts";
export type { ChebyshevArray } from "./resultant/arrays.ts";
export { spaceResultantStage, trivariateZeros, type ChebyshevCube } from "./resultant/cayley.ts";
export type { BezoutOptions, BezoutStages } from "./resultant/chebyshev-bezout.ts";
export { resultantStage, type ArrayPair } from "./resultant/resultants.ts";
export {
  backSubstitutionStage,
  eigenvalueFilterStage,
  inclusionRadius,
  resultantEigenStage,
} from "./resultant/stages.ts";
export { zeroCondition, type ZeroCondition } from "./resultant/zero-condition.ts";
export { strategies } from "./strategies.ts";
export * from "./methods.ts";
export { RootsmithError } from "@rootsmith/strategy";
