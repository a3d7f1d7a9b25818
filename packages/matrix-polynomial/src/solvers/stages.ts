import type { Pipeline, Slots, StrategyOf } from "@rootsmith/strategy";
import {
  matrixScaleStage,
  matrixStartsStage,
  matrixTropicalStarts,
  scaleFlv,
} from "@rootsmith/tropical-init";
import { countStage, jitterCounts, type Counter } from "../count/stage.ts";
import { deflateStage, type Deflator } from "../deflate/stage.ts";
import { firstCompanion } from "../pencil/linearizations.ts";
import { bestBlock, recoverStage } from "../pencil/recover.ts";
import { linearizeStage } from "../pencil/stage.ts";
import type { Eigenproblem, Spectrum } from "../problem.ts";
import { certifyEigenvalues } from "../proof/ladder.ts";
import { certifyEigenvaluesStage, type EigenvalueProver } from "../proof/stage.ts";
import { nullSvd } from "../rank/direct.ts";
import { rankStage, type RankRevealer } from "../rank/stage.ts";
import { aberthPolish, polishStage } from "../refine/aberth.ts";
import { eigenvectorsStage, inverseIteration } from "../refine/inverse-iteration.ts";

/** The stages of the default pipeline, by name. */
export interface PolyeigStages {
  readonly count: Counter;
  readonly "matrix-scale": StrategyOf<typeof matrixScaleStage>;
  readonly linearize: StrategyOf<typeof linearizeStage>;
  /** By default the staircase, at a scaling that suits each end. */
  readonly deflate: Deflator | undefined;
  readonly rank: RankRevealer;
  readonly recover: StrategyOf<typeof recoverStage>;
  /** Where the eigenvalues that QZ has lost to 0 or ∞ start again. */
  readonly "matrix-starts": StrategyOf<typeof matrixStartsStage>;
  readonly polish: StrategyOf<typeof polishStage>;
  readonly eigenvectors: StrategyOf<typeof eigenvectorsStage>;
  readonly certify: EigenvalueProver;
}

/** A pipeline of eigensolvers with the given slots. */
export type EigensolverPipeline<Names extends keyof PolyeigStages = keyof PolyeigStages> = Pipeline<
  "eigensolver",
  Eigenproblem,
  Spectrum,
  Pick<PolyeigStages, Names>
>;

/** The slots of the dense pipelines. */
export const DENSE_SLOTS: Slots<PolyeigStages> = {
  count: countStage,
  "matrix-scale": matrixScaleStage,
  linearize: linearizeStage,
  deflate: deflateStage,
  rank: rankStage,
  recover: recoverStage,
  "matrix-starts": matrixStartsStage,
  polish: polishStage,
  eigenvectors: eigenvectorsStage,
  certify: certifyEigenvaluesStage,
};

/** The caller's stages, with the defaults in the other slots. */
export function withDefaults(chosen: Partial<PolyeigStages>): PolyeigStages {
  return {
    count: jitterCounts(),
    "matrix-scale": scaleFlv(),
    linearize: firstCompanion(),
    deflate: undefined,
    rank: nullSvd(),
    recover: bestBlock(),
    "matrix-starts": matrixTropicalStarts(),
    polish: aberthPolish(),
    eigenvectors: inverseIteration(),
    certify: certifyEigenvalues(),
    ...chosen,
  };
}
