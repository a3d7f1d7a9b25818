export { pejorativeCondition, rootConditions, type RootConditions } from "./conditions.ts";
export type { PejrootOptions } from "./manifold/pejroot.ts";
export type { AutoRoots, AutoRootStages } from "./pipeline/auto-roots.ts";
export type { MultipleRootStages, SearchLimits } from "./pipeline/search.ts";
export {
  clusterStage,
  fitStage,
  structureStage,
  validateStage,
  type ClusterFit,
  type ClusterProblem,
  type Fit,
  type FitProblem,
  type InexactPolynomial,
  type MultipleRoot,
  type StructureProblem,
  type ValidationProblem,
} from "./stages.ts";
export { strategies } from "./strategies.ts";
export type { GcdChainOptions } from "./structure/gcd-chain.ts";
export * from "./methods.ts";
export { RootsmithError } from "@rootsmith/strategy";
