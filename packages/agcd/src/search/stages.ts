// The slots of a search for a divisor, which the dense method and that for rounded inputs share.
import type { Slots } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import {
  degreeStage,
  matrixStage,
  refineStage,
  startStage,
  type DegreeStrategy,
  type MatrixStrategy,
  type RefineStrategy,
  type StartStrategy,
} from "../stages.ts";
import { nullVectorStart, singularValueDegree } from "../starts/from-matrix.ts";
import { sylvesterStart, sylvesterSweep } from "../sylvester/sweep.ts";

/** The stages that find a divisor. */
export interface SearchStages {
  /** Gives the degree by its singular values and the start by its null vector, unless those stages are set. */
  readonly matrix: MatrixStrategy;
  /** Default `sylvesterSweep()`. It does not run when a degree is given. */
  readonly degree: DegreeStrategy;
  /** By default `sylvesterStart()`, and further starts where its minimum may not be the only one. */
  readonly start: StartStrategy;
  /** Default `gaussNewton()`, or `stlnLp()` for the 1- and ∞-norms. */
  readonly refine: RefineStrategy;
}

export function searchSlots(): Slots<SearchStages> {
  return { matrix: matrixStage, degree: degreeStage, start: startStage, refine: refineStage };
}

/** The caller's stages, with the degree and the start filled in. The default refiner depends on the problem. */
export function searchStages(
  chosen: Partial<SearchStages>,
): Partial<SearchStages> & Pick<SearchStages, "degree" | "start"> {
  const { matrix } = chosen;
  if (matrix && chosen.degree && chosen.start) {
    throw invalid("The stage matrix has no use when degree and start are both set. Drop one.");
  }
  return {
    degree: matrix ? singularValueDegree({ matrix }) : sylvesterSweep(),
    start: matrix ? nullVectorStart({ matrix }) : sylvesterStart(),
    ...chosen,
  };
}
