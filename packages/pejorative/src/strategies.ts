import type { AnyStrategy } from "@rootsmith/strategy";
import { structuredRadius, valPejroot } from "./certify/tighten.ts";
import { valGcdroot } from "./certify/val-gcdroot.ts";
import { clusterFit } from "./local/cluster-fit.ts";
import { clusterMoments } from "./local/cluster-moments.ts";
import { pejroot, pejrootDd } from "./manifold/pejroot.ts";
import { autoRoots } from "./pipeline/auto-roots.ts";
import { multroot } from "./pipeline/multroot.ts";
import { gcdChainMr } from "./structure/gcd-chain.ts";
import { gcdroot, gcdrootStar } from "./structure/gcdroot.ts";
import { weightedScan } from "./structure/weighted-scan.ts";

/** Every strategy of this package, with default options. */
export const strategies: readonly AnyStrategy[] = [
  autoRoots(),
  multroot(),
  weightedScan(),
  gcdroot(),
  gcdrootStar(),
  gcdChainMr(),
  pejrootDd(),
  pejroot(),
  structuredRadius(),
  valGcdroot(),
  valPejroot(),
  clusterFit(),
  clusterMoments(),
];
