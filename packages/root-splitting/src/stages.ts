import type { Matrix } from "@rootsmith/core-linalg";
import type { Complex } from "@rootsmith/polynomial";
import type { WorkingPolynomial } from "@rootsmith/root-iteration";
import type { Stage } from "@rootsmith/strategy";

/** The sign of a matrix, or `undefined` if an eigenvalue is on or too near the imaginary axis. */
export const signStage: Stage<"sign", Matrix, Matrix | undefined> = { family: "regions", name: "sign" };

/** A projector on an invariant subspace, and its rank, which is 1 or more. */
export interface Projector {
  readonly projector: Matrix;
  readonly rank: number;
}

/** A basis of a projector's range, and a matrix that gives the identity when it multiplies the basis. */
export interface RangeBasis {
  readonly basis: Matrix;
  readonly leftInverse: Matrix;
}

/** Finds the range of a projector. */
export const rangeStage: Stage<"range", Projector, RangeBasis> = { family: "regions", name: "range" };

/** A projector of the companion matrix whose eigenvectors have the entries z^j·2^logScales[j]. */
export interface ExtractProblem extends Projector {
  readonly polynomial: WorkingPolynomial;
  readonly companion: Matrix;
  readonly logScales: Float64Array;
}

/** The roots that belong to a projector, repeated by multiplicity. */
export const extractStage: Stage<"extract", ExtractProblem, Complex[]> = {
  family: "regions",
  name: "extract",
};

/** A polynomial with `count` roots in |y| ≤ 2 and the others far away; coefficient `count` is 1. */
export interface ZoomedCluster {
  readonly coefficients: readonly Complex[];
  readonly count: number;
  /** An error in y that is too small to matter. */
  readonly resolution: number;
}

/** The roots of a zoomed cluster, and no others; `undefined` if the iteration does not settle. */
export const zoomedStage: Stage<"zoomed", ZoomedCluster, Complex[] | undefined> = {
  family: "regions",
  name: "zoomed",
};
