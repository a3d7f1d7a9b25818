export { RootsmithError } from "@rootsmith/strategy";
export type { PartialFraction } from "./fractions/delays.ts";
export {
  partialFractions,
  type PartialFractionsOptions,
  type PartialFractionsResult,
} from "./fractions/partial-fractions.ts";
export { margins, type MarginsOptions, type MarginsResult } from "./loops/margins.ts";
export { rootLocus, type RootLocusOptions, type RootLocusResult } from "./loops/root-locus.ts";
export * from "./methods.ts";
export { roots, type RootsOptions, type RootsResult } from "./roots.ts";
export { countRoots, type CountOptions, type CountResult, type RootCounts } from "./stability/count-roots.ts";
export type { CountRegion } from "./stability/edges.ts";
export { stability, type StabilityOptions, type StabilityResult } from "./stability/stability.ts";
export { strategies } from "./strategies.ts";
export { trackStage, type Family, type Tracks } from "./track/family.ts";
export type { TrackStages } from "./track/pipeline.ts";
export { trackRoots, type TrackOptions, type TrackResult } from "./track/track-roots.ts";
