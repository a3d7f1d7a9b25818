// The factory of every strategy of this package, and nothing else. A new method adds one line here.
export { structuredRadius, valPejroot } from "./certify/tighten.ts";
export { valGcdroot } from "./certify/val-gcdroot.ts";
export { clusterFit } from "./local/cluster-fit.ts";
export { clusterMoments } from "./local/cluster-moments.ts";
export { pejroot, pejrootDd } from "./manifold/pejroot.ts";
export { autoRoots } from "./pipeline/auto-roots.ts";
export { multroot } from "./pipeline/multroot.ts";
export { gcdChainMr } from "./structure/gcd-chain.ts";
export { gcdroot, gcdrootStar } from "./structure/gcdroot.ts";
export { weightedScan } from "./structure/weighted-scan.ts";
