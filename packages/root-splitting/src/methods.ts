// The factory of every strategy of this package, and nothing else. A new method adds one line here.
export { clusterPipeline } from "./cluster/cluster-pipeline.ts";
export { clusterWeierstrass } from "./cluster/cluster-weierstrass.ts";
export { cardinalSplit } from "./regions/cardinal-split.ts";
export { cardinalAgcd, subspaceRoots } from "./regions/extract.ts";
export { rangeGaussian, rangeStructured } from "./regions/range.ts";
export { cardinalTiling } from "./regions/cardinal-tiling.ts";
export { filteredRoots, regionPipeline } from "./regions/region-pipeline.ts";
export { cardinalSign } from "./regions/sign.ts";
export { modularSign } from "./regions/modular-sign.ts";
