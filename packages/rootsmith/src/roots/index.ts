export {
  autoRoots,
  clusterStage,
  fitStage,
  structureStage,
  validateStage,
  type AutoRootStages,
} from "@rootsmith/pejorative";
export { fromRoots, type Complex, type PolynomialInput, type Scalar } from "@rootsmith/polynomial";
export {
  aberth,
  aberthDd,
  certifyStage,
  iterateStage,
  newtonDiscs,
  refineStage,
  rootsPipeline,
  rootsStage,
  weierstrass,
  type Root,
  type RootStages,
  type StructureFit,
} from "@rootsmith/root-iteration";
export {
  RootsmithError,
  type Context,
  type ErrorCode,
  type Progress,
  type Stage,
  type Strategy,
  type StrategyOf,
  type TraceEntry,
} from "@rootsmith/strategy";
export {
  centreExponents,
  noScaling,
  scaleStage,
  startsStage,
  tropicalStarts,
} from "@rootsmith/tropical-init";
export { roots, type RootsOptions, type RootsResult } from "./roots.ts";
export { clusterRoots, rootsInRegion, type Region } from "@rootsmith/root-splitting";
export {
  partialFractions,
  type PartialFraction,
  type PartialFractionsOptions,
  type PartialFractionsResult,
} from "./partial-fractions.ts";
