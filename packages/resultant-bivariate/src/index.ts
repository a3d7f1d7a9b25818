export { cellSubdivision, type SubdivisionOptions } from "./cells/subdivision.ts";
export type { PlanePolynomial } from "./common-factor.ts";
export type { BoxInput, PlaneFunctionInput } from "./input/read.ts";
export { intersect, type IntersectOptions, type IntersectResult } from "./intersect.ts";
export {
  intersectPipeline,
  intersectStage,
  type IntersectProblem,
  type IntersectStages,
} from "./pipeline.ts";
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
export { krawczyk } from "./proof/krawczyk.ts";
export { verifyComplete, type VerifyOptions } from "./proof/verify-complete.ts";
export type { Box, Intersection, IntersectionPoint, SharedCurve } from "./result.ts";
export type { ChebyshevArray } from "./resultant/arrays.ts";
export {
  cayleyResultant,
  spaceResultantStage,
  trivariateZeros,
  type ChebyshevCube,
} from "./resultant/cayley.ts";
export { chebyshevBezout, type BezoutOptions, type BezoutStages } from "./resultant/chebyshev-bezout.ts";
export {
  bezoutInterpolation,
  bezoutRecurrence,
  resultantStage,
  sylvesterChebyshev,
  type ArrayPair,
} from "./resultant/resultants.ts";
export {
  backSubstitute,
  backSubstitutionStage,
  eigenvalueFilterStage,
  inclusionDisk,
  inclusionRadius,
  nearReal,
  resultantEigenStage,
  resultantQz,
} from "./resultant/stages.ts";
export { zeroCondition, type ZeroCondition } from "./resultant/zero-condition.ts";
export { strategies } from "./strategies.ts";

// For the other packages only: tagged as internal, and not promised.
export { largestOffset } from "./offset.ts";
export { readPlaneProblem } from "./input/read.ts";
