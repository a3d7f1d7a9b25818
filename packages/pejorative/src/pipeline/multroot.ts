import type { rootsStage } from "@rootsmith/root-iteration";
import type { StrategyOf } from "@rootsmith/strategy";
import { pejroot } from "../manifold/pejroot.ts";
import { gcdroot } from "../structure/gcdroot.ts";
import { autoRoots } from "./auto-roots.ts";

/** Zeng's MultRoot, `gcdroot` and then `pejroot`, with the tests and certificates of `autoRoots` around them. */
export function multroot(): StrategyOf<typeof rootsStage> {
  return {
    ...autoRoots({ structure: gcdroot(), fit: pejroot() }),
    id: "multroot",
    settings: {},
    summary: "The chain of GCDs for the multiplicities, then Gauss-Newton for the roots.",
    reference: "Zeng, 2003, A method computing multiple roots of inexact polynomials",
  };
}
