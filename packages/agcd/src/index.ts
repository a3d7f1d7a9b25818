export { macaulayBounds, type MacaulayBounds } from "./angles/bounds.ts";
export {
  gcdFromLcm,
  macaulayMatrix,
  principalAngleLcm,
  principalAngleLcmCosine,
  type PrincipalAngle,
} from "./angles/principal.ts";
export { bezoutCofactor, bezoutDegree, bezoutMatrix } from "./bezout/matrix.ts";
export { bezoutSntls, type SntlsOptions } from "./bezout/sntls.ts";
export {
  nearestConsistentSystem,
  type BasisElement,
  type SystemFunction,
  type SystemOptions,
  type SystemResult,
  type SystemStages,
} from "./calls/consistent-system.ts";
export { gcd, type GcdOptions, type GcdResult } from "./calls/gcd.ts";
export type { ResultPolynomial } from "./calls/inputs.ts";
export { lcm, type LcmOptions, type LcmResult, type LcmStages } from "./calls/lcm.ts";
export { lowestTerms, type LowestTermsOptions, type LowestTermsResult } from "./calls/lowest-terms.ts";
export {
  nearestSingular,
  type NearestSingularListResult,
  type NearestSingularOptions,
  type NearestSingularResult,
} from "./calls/nearest-singular.ts";
export type { Optimality } from "./calls/optimality.ts";
export type { ChangeOptions, CoefficientTerm, Constraint, Power } from "./calls/options.ts";
export { schurFast } from "./fast/schur-fast.ts";
export type { StepOptions } from "./model/iteration.ts";
export { gcdPipeline, type GcdStages } from "./pipeline.ts";
export { gaussNewton } from "./refine/gauss-newton.ts";
export {
  singularPipeline,
  singularStage,
  type SingularStages,
  type SingularStrategy,
} from "./singular/pipeline.ts";
export {
  momentExtract,
  sosConstrained,
  sosCorrelative,
  sosDense,
  sosNewton,
  sosNewtonCorrelative,
  sosRational,
  type SosConstrainedOptions,
  type SosOptions,
} from "./sos/bounds.ts";
export { proofStage, sosCertify, type ProofInput, type ProofStrategy } from "./sos/proof.ts";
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
  type MatrixStrategy,
  type RankMatrix,
  type Refined,
  type RefineInput,
  type RefineStrategy,
  type StartStrategy,
} from "./stages.ts";
export { randomStarts } from "./starts/random.ts";
export { rootBeamStarts } from "./starts/root-beam.ts";
export { stln, stlnConstrained, stlnPenaltyConstrained, type StlnOptions } from "./stln/least-squares.ts";
export { stlnLp } from "./stln/linear-program.ts";
export { complexRestart, stlnLagrangeStart } from "./stln/starts.ts";
export { singularSylvester } from "./stln/structure.ts";
export { strategies } from "./strategies.ts";
export { sylvesterBound } from "./sylvester/bound.ts";
export { sylvesterMatrix } from "./sylvester/matrix.ts";
export { sylvesterStart, sylvesterSweep } from "./sylvester/sweep.ts";
export {
  weierstrassCg,
  weierstrassGn,
  weierstrassQuadratic,
  weierstrassSimplified,
  type WeierstrassStrategy,
} from "./weierstrass/refiners.ts";
export {
  interpolantStage,
  minNormInterpolant,
  type Differentiable,
  type Interpolants,
  type SystemProblem,
} from "./weierstrass/system.ts";

// For the other packages only: tagged as internal, and not promised.
export { leastSquaresDivision } from "./algebra/division.ts";
export { smallestSingularPair } from "./algebra/solve.ts";
export { factorizationDistance } from "./model/distance.ts";
export { sylvesterScan } from "./sylvester/scan.ts";
