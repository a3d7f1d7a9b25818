export {
  partialFractions,
  type PartialFraction,
  type PartialFractionsOptions,
  type PartialFractionsResult,
} from "./partial-fractions.ts";
export { roots, type RootsOptions, type RootsResult } from "./roots.ts";
export { rootLocus, type RootLocusOptions, type RootLocusResult } from "./track/root-locus.ts";
export { trackRoots, type TrackOptions, type TrackResult } from "./track/track-roots.ts";
export { RootsmithError } from "@rootsmith/strategy";
export * from "./methods.ts";
export { strategies } from "./strategies.ts";
