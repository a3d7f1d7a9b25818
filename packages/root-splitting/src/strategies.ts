import type { AnyStrategy } from "@rootsmith/strategy";
import { clusterWeierstrass } from "./cluster/cluster-weierstrass.ts";
import { cardinalSplit } from "./regions/cardinal-split.ts";
import { cardinalAgcd, subspaceRoots } from "./regions/extract.ts";
import { rangeGaussian, rangeStructured } from "./regions/range.ts";
import { cardinalTiling } from "./regions/roots-in-region.ts";
import { cardinalSign } from "./regions/sign.ts";

/** Every strategy of this package, with default options. */
export const strategies: readonly AnyStrategy[] = [
  cardinalSplit(),
  cardinalTiling(),
  cardinalSign(),
  rangeGaussian(),
  rangeStructured(),
  subspaceRoots(),
  cardinalAgcd(),
  clusterWeierstrass(),
];
