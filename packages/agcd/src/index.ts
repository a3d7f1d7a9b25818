export type { MacaulayBounds } from "./angles/bounds.ts";
export type { LcmStages } from "./angles/pipeline.ts";
export { systemStage, type SystemStages } from "./weierstrass/pipeline.ts";
export type { SearchStages } from "./search/stages.ts";
export type { SntlsOptions } from "./bezout/sntls.ts";
export {
  nearestConsistentSystem,
  type BasisElement,
  type SystemFunction,
  type SystemOptions,
  type SystemResult,
} from "./calls/consistent-system.ts";
export { gcd, type GcdOptions, type GcdResult } from "./calls/gcd.ts";
export type { ResultList, ResultPolynomial } from "./calls/inputs.ts";
export { lcm, type LcmOptions, type LcmResult } from "./calls/lcm.ts";
export { lowestTerms, type LowestTermsOptions, type LowestTermsResult } from "./calls/lowest-terms.ts";
export {
  nearestSingular,
  type NearestSingularListResult,
  type NearestSingularOptions,
  type NearestSingularResult,
} from "./calls/nearest-singular.ts";
export type { Optimality } from "./calls/optimality.ts";
export type { ChangeOptions, CoefficientTerm, Constraint, Power } from "./calls/options.ts";
export type { StepOptions } from "./model/iteration.ts";
export type { GcdStages } from "./pipeline.ts";
export { singularStage, type SingularStages, type SingularStrategy } from "./singular/pipeline.ts";
export type { SosConstrainedOptions, SosOptions } from "./sos/bounds.ts";
export { proofStage, type ProofInput, type ProofStrategy } from "./sos/proof.ts";
export {
  boundStage,
  degreeStage,
  gcdStage,
  matrixStage,
  refineStage,
  startStage,
  type Bound,
  type BoundStrategy,
  type DegreeCandidate,
  type DegreeProblem,
  type DegreeSearch,
  type DegreeStrategy,
  type Factorization,
  type GcdProblem,
  type GcdSolution,
  type GcdStrategy,
  type GcdTask,
  type LinearConstraints,
  type GivenInputs,
  type MatrixStrategy,
  type PrincipalAngle,
  type RankMatrix,
  type Refined,
  type RefineInput,
  type RefineStrategy,
  type StartStrategy,
} from "./stages.ts";
export type { StlnOptions } from "./stln/least-squares.ts";
export { strategies } from "./strategies.ts";
export type { WeierstrassStrategy } from "./weierstrass/refiners.ts";
export {
  interpolantStage,
  type Differentiable,
  type Interpolants,
  type SystemProblem,
} from "./weierstrass/system.ts";
export { leastSquaresDivision } from "./polynomials/division.ts";
export { smallestSingularPair } from "./solvers/solve.ts";
export { factorizationDistance } from "./model/distance.ts";
export { sylvesterScan } from "./sylvester/scan.ts";
export * from "./methods.ts";
export { RootsmithError } from "@rootsmith/strategy";
export type { SystemSolution } from "./weierstrass/refiners.ts";
