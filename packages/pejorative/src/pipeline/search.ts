import type { StructureFit } from "@rootsmith/root-iteration";
import type { PartialSolve, FirstPass } from "@rootsmith/root-iteration/internal";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import type { Finding } from "../clusters/report.ts";
import type { InexactPolynomial, clusterStage, fitStage, structureStage, validateStage } from "../stages.ts";
import type { ErrorModel } from "./error-model.ts";

/** The stages that `autoRoots` adds to those for simple roots. They run only if some root is suspect. */
export interface MultipleRootStages {
  /** Finds the multiplicities of all roots at once. */
  readonly structure: StrategyOf<typeof structureStage>;
  readonly fit: StrategyOf<typeof fitStage>;
  readonly validate: StrategyOf<typeof validateStage>;
  /** Explains one cluster at a time, where no whole structure was found. */
  readonly cluster: StrategyOf<typeof clusterStage>;
}

/** How far `autoRoots` looks for multiple roots. */
export interface SearchLimits {
  /** The most distinct roots of a whole structure. Default 48. */
  readonly maxDistinct?: number | undefined;
  /** The most roots in a cluster that is merged by itself. Default 40. */
  readonly maxMultiplicity?: number | undefined;
}

/** The stages and limits of a search, with their defaults filled in. */
export interface SearchSettings extends MultipleRootStages {
  readonly maxDistinct: number;
  readonly maxMultiplicity: number;
}

/** One search for multiple roots. */
export interface Search extends SearchSettings {
  readonly partial: PartialSolve;
  readonly first: FirstPass;
  readonly polynomial: InexactPolynomial;
  readonly model: ErrorModel;
  /** With these, a cluster is fitted only if its power sums allow it. */
  readonly drifts?: Float64Array | undefined;
  readonly context: Context;
}

/** What a search that succeeded found: all roots, and how well their multiplicities fit. */
export interface Recovered {
  readonly findings: Finding[];
  readonly fit: StructureFit;
}
