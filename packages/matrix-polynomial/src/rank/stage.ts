import type { Matrix } from "@rootsmith/core-linalg";
import type { Stage, StrategyOf } from "@rootsmith/strategy";

/** A square matrix, and the size up to which its singular values count as zero. */
export interface RankInput {
  readonly matrix: Matrix;
  readonly tolerance: number;
}

/** The numerical null space. The rank is the size less the number of columns of `basis`. */
export interface NullSpace {
  /** Orthonormal columns, the one nearest to a null vector last. */
  readonly basis: Matrix;
  /** Estimates of the singular values on both sides of the tolerance: 0 and Infinity where there is none. */
  readonly largestDropped: number;
  readonly smallestKept: number;
}

/** Finds the rank and the null space of a matrix. */
export const rankStage: Stage<"rank", RankInput, NullSpace> = { family: "eigenvalues", name: "rank" };

/** A strategy of {@link rankStage}. */
export type RankRevealer = StrategyOf<typeof rankStage>;
