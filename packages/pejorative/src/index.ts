export { structuredRadius, valPejroot } from "./certify/tighten.ts";
export { valGcdroot } from "./certify/val-gcdroot.ts";
export { pejorativeCondition, rootConditions, type RootConditions } from "./conditions.ts";
export { clusterFit } from "./local/cluster-fit.ts";
export { clusterMoments } from "./local/cluster-moments.ts";
export { pejroot, pejrootDd, type PejrootOptions } from "./manifold/pejroot.ts";
export { autoRoots, type AutoRootStages } from "./pipeline/auto-roots.ts";
export { multroot } from "./pipeline/multroot.ts";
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
export { gcdChainMr, type GcdChainOptions } from "./structure/gcd-chain.ts";
export { gcdroot, gcdrootStar } from "./structure/gcdroot.ts";
export { weightedScan } from "./structure/weighted-scan.ts";

// For the other packages only: tagged as internal, and not promised.
export { AUTO_ROOT_SLOTS } from "./pipeline/auto-roots.ts";
