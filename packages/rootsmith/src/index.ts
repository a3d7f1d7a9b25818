// Every call, with the types of its input, options and result; every pipeline and strategy factory; and the types
// of a strategy. Stages and building blocks are under "rootsmith/PACKAGE" only.
export { methods, type MethodInfo } from "./catalogue.ts";
export { compare, type CompareOptions, type Comparison, type Reference } from "./compare/compare.ts";
export { checkConformance, type Conformance, type ConformanceCheck } from "./compare/conformance.ts";
export type { ComparedCall } from "./compare/compared-calls.ts";
export { problemFamily, type FamilyName, type FamilyOptions } from "./compare/families.ts";
export type { Spread } from "./compare/spread.ts";
export { compareSuite, type Profile, type SuiteComparison, type SuiteProblem } from "./compare/suite.ts";
export type { OwnWork, Trial } from "./compare/trial.ts";
export { createPool, type Pool, type PoolCall, type PoolCallOptions, type PoolOptions } from "./pool/pool.ts";
export { zeros, type ZerosOptions } from "./zeros/zeros.ts";

// The calls of the other packages.
export {
  countRoots,
  margins,
  partialFractions,
  rootLocus,
  roots,
  stability,
  trackRoots,
  type CountOptions,
  type CountRegion,
  type CountResult,
  type MarginsOptions,
  type MarginsResult,
  type PartialFraction,
  type PartialFractionsOptions,
  type PartialFractionsResult,
  type RootCounts,
  type RootLocusOptions,
  type RootLocusResult,
  type RootsOptions,
  type RootsResult,
  type StabilityOptions,
  type StabilityResult,
  type TrackOptions,
  type TrackResult,
  type TrackStages,
} from "@rootsmith/roots";
export {
  gcd,
  lcm,
  lowestTerms,
  nearestConsistentSystem,
  nearestSingular,
  type Constraint,
  type GcdOptions,
  type GcdResult,
  type GcdStages,
  type LcmOptions,
  type LcmResult,
  type LcmStages,
  type LowestTermsOptions,
  type LowestTermsResult,
  type NearestSingularListResult,
  type NearestSingularOptions,
  type NearestSingularResult,
  type ResultPolynomial,
  type SingularStages,
  type SystemFunction,
  type SystemOptions,
  type SystemResult,
  type SystemStages,
} from "@rootsmith/agcd";
export {
  barycentricInterpolant,
  firstEvent,
  type EventOptions,
  type Interpolant,
  type InterpolantOptions,
  type InterpolationData,
  type RealFunction,
  type RealZerosOptions,
} from "@rootsmith/basis-roots";
export {
  blockHessenbergEigenvalues,
  confederateMatrix,
  lowRankEigenvalues,
  lowRankHessenberg,
  szegoValues,
  szegoVandermondeInverse,
  vandermondeInverse,
  type AnalyticFunction,
  type BlockHessenbergInput,
  type DiscZerosOptions,
  type DiscZerosStages,
  type HessenbergOptions,
  type HessenbergResult,
  type LowRankInput,
  type LowRankOptions,
  type LowRankResult,
  type LowRankStages,
  type RecurrenceStep,
  type Zero,
  type ZerosResult,
} from "@rootsmith/cmv-qr";
export {
  classify,
  eigenvectorCondition,
  frequencyResponse,
  locateEigenvalues,
  modes,
  moebiusTransform,
  newtonPair,
  odeResponse,
  partialMultiplicities,
  polyeig,
  pseudospectrum,
  solvents,
  sphereLeastSquares,
  trackModes,
  type Classification,
  type CoordinateMatrixInput,
  type Eigenvalue,
  type EigenvalueLocation,
  type LocateOptions,
  type MatrixFreeInput,
  type MatrixInput,
  type MatrixPolynomialInput,
  type Mode,
  type ModesOptions,
  type ModesResult,
  type MoebiusMap,
  type PolyeigOptions,
  type PolyeigResult,
  type PolyeigStages,
  type PseudospectrumOptions,
  type Solvent,
  type SolventsOptions,
  type SolventsResult,
  type Structure,
  type TrackModesOptions,
  type TrackModesResult,
} from "@rootsmith/matrix-polynomial";
export {
  pejorativeCondition,
  rootConditions,
  type AutoRootStages,
  type MultipleRoot,
  type RootConditions,
} from "@rootsmith/pejorative";
export {
  fromRoots,
  type Complex,
  type GivenRoot,
  type PolynomialInput,
  type PolynomialOfRoots,
  type RealScalar,
  type Scalar,
  type ScalarList,
} from "@rootsmith/polynomial";
export {
  intersect,
  trivariateZeros,
  type ChebyshevCube,
  type IntersectionPoint,
  type IntersectOptions,
  type IntersectResult,
  type IntersectStages,
  type PlaneFunctionInput,
  type SharedCurve,
} from "@rootsmith/resultant-bivariate";
export {
  rootsBatch,
  type BatchInput,
  type BatchOptions,
  type BatchRoots,
  type Root,
  type RootStages,
  type StructureFit,
} from "@rootsmith/root-iteration";
export {
  clusterRoots,
  mapRoots,
  rootsInRegion,
  type ClusterOptions,
  type ClusterResult,
  type Region,
  type RegionResult,
  type RootMap,
  type SplitStages,
} from "@rootsmith/root-splitting";
export {
  pipeline,
  route,
  RootsmithError,
  type Branch,
  type Pipeline,
  type AnyStrategy,
  type Context,
  type ErrorCode,
  type Progress,
  type RunOptions,
  type Stage,
  type Strategy,
  type StrategyOf,
  type TraceEntry,
} from "@rootsmith/strategy";

// Pipelines and strategy factories.
export * from "@rootsmith/agcd/methods";
export * from "@rootsmith/basis-roots/methods";
export * from "@rootsmith/cmv-qr/methods";
export * from "@rootsmith/matrix-polynomial/methods";
export * from "@rootsmith/pejorative/methods";
export * from "@rootsmith/resultant-bivariate/methods";
export * from "@rootsmith/root-iteration/methods";
export * from "@rootsmith/root-splitting/methods";
export * from "@rootsmith/roots/methods";
export * from "@rootsmith/tropical-init/methods";
