import type { Matrix } from "@rootsmith/core-linalg";
import type { Stage, StrategyOf } from "@rootsmith/strategy";
import * as v from "valibot";
import { matrixShape } from "../shapes.ts";

/** A square matrix, and the size up to which its singular values count as zero. */
export interface RankInput {
  readonly matrix: Matrix;
  readonly tolerance: number;
  /** The dimension of the null space, if it is known. It then counts in place of the tolerance. */
  readonly nullity?: number | undefined;
}

/** The numerical null space. The rank is the size less the number of columns of `basis`. */
export interface NullSpace {
  /** Orthonormal columns, the one nearest to a null vector last. */
  readonly basis: Matrix;
  /** Estimates of the singular values on both sides of the tolerance: 0 and Infinity where there is none. */
  readonly largestDropped: number;
  readonly smallestKept: number;
}

/** Takes a square matrix and a tolerance, and gives an orthonormal basis of its numerical null space. */
export const rankStage: Stage<"rank", RankInput, NullSpace> = {
  family: "eigenvalues",
  name: "rank",
  shape: ({ matrix }) =>
    v.object({ basis: matrixShape(matrix.cols), largestDropped: v.number(), smallestKept: v.number() }),
};

/** A strategy of {@link rankStage}. */
export type RankRevealer = StrategyOf<typeof rankStage>;
