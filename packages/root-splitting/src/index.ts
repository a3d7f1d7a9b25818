export { clusterRoots, type ClusterOptions, type ClusterResult } from "./cluster/cluster-roots.ts";
export type { SplitStages } from "./regions/cardinal-split.ts";
export type { Boundary } from "./regions/projectors.ts";
export {
  clusterRootsStage,
  type ClusterRoots,
  type ClusterStages,
  type OneCluster,
} from "./cluster/cluster-pipeline.ts";
export type { SubspaceStages } from "./regions/extract.ts";
export type { RegionStages } from "./regions/region-pipeline.ts";
export { regionStage, type RegionProblem, type RegionRoots } from "./regions/region-stage.ts";
export { rootsInRegion, type Region, type RegionResult } from "./regions/roots-in-region.ts";
export { mapRoots, type RootMap } from "./root-maps.ts";
export {
  extractStage,
  rangeStage,
  signStage,
  zoomedStage,
  type ExtractProblem,
  type Projector,
  type RangeBasis,
  type ZoomedCluster,
} from "./stages.ts";
export { strategies } from "./strategies.ts";
export * from "./methods.ts";
export { RootsmithError } from "@rootsmith/strategy";
