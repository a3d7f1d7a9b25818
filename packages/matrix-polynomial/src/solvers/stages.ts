import type { StrategyOf } from "@rootsmith/strategy";
import { checkStages } from "@rootsmith/strategy/internal";
import {
  matrixTropicalStarts,
  scaleFlv,
  type matrixScaleStage,
  type matrixStartsStage,
} from "@rootsmith/tropical-init";
import type { Deflator } from "../deflate/stage.ts";
import { firstCompanion } from "../pencil/linearizations.ts";
import { bestBlock, type recoverStage } from "../pencil/recover.ts";
import type { linearizeStage } from "../pencil/stage.ts";
import { nullSvd } from "../rank/direct.ts";
import type { RankRevealer } from "../rank/stage.ts";
import { aberthPolish, type polishStage } from "../refine/aberth.ts";
import { inverseIteration, type eigenvectorsStage } from "../refine/inverse-iteration.ts";

/** The stages of the default pipeline, by name. */
export interface PolyeigStages {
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
}

/** The names of the default pipeline's stages. */
export const STAGE_NAMES = [
  "matrix-scale",
  "linearize",
  "deflate",
  "rank",
  "recover",
  "matrix-starts",
  "polish",
  "eigenvectors",
] as const;

/** Checks the strategies given to a pipeline that has the stages `names`, and fills in the defaults. */
export function chooseStages(
  owner: string,
  names: readonly string[],
  chosen: Partial<PolyeigStages>,
): PolyeigStages {
  checkStages(owner, names, chosen);
  return {
    "matrix-scale": chosen["matrix-scale"] ?? scaleFlv(),
    linearize: chosen.linearize ?? firstCompanion(),
    deflate: chosen.deflate,
    rank: chosen.rank ?? nullSvd(),
    recover: chosen.recover ?? bestBlock(),
    "matrix-starts": chosen["matrix-starts"] ?? matrixTropicalStarts(),
    polish: chosen.polish ?? aberthPolish(),
    eigenvectors: chosen.eigenvectors ?? inverseIteration(),
  };
}
