export { clusterRoots, type ClusterOptions, type ClusterResult } from "./cluster/cluster-roots.ts";
export { clusterWeierstrass } from "./cluster/cluster-weierstrass.ts";
export { cardinalSplit, type SplitStages } from "./regions/cardinal-split.ts";
export { cardinalAgcd, subspaceRoots } from "./regions/extract.ts";
export type { Boundary } from "./regions/projectors.ts";
export { rangeGaussian, rangeStructured } from "./regions/range.ts";
export {
  cardinalTiling,
  regionStage,
  rootsInRegion,
  type Region,
  type RegionResult,
} from "./regions/roots-in-region.ts";
export { cardinalSign } from "./regions/sign.ts";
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
