import type { Matrix } from "@rootsmith/core-linalg";
import type { Complex } from "@rootsmith/polynomial";
import type { WorkingPolynomial } from "@rootsmith/root-iteration";
import type { Stage } from "@rootsmith/strategy";
import { doublesShape, listShape } from "@rootsmith/tropical-init/internal";
import * as v from "valibot";

function matrixShape(rows: number, cols: number): v.GenericSchema {
  const size = (count: number): v.GenericSchema => v.literal(count, `not ${count}`);
  return v.object({ rows: size(rows), cols: size(cols), re: doublesShape(rows * cols) }, "not a matrix");
}

/** The schema of a list of complex numbers, of this length if one is given. */
export function complexListShape(length?: number): v.GenericSchema {
  return listShape<Complex>(
    "{ re, im }",
    ({ re, im }) => typeof re === "number" && typeof im === "number",
    length,
  );
}

/** A function of a companion matrix, whose eigenvectors have the entries z^j·2^logScales[j]. */
export interface SignProblem extends Matrix {
  readonly companion?: Pick<ExtractProblem, "polynomial" | "logScales"> | undefined;
}

/** Takes a matrix, and gives its sign, or `undefined` if an eigenvalue is on or too near the imaginary axis. */
export const signStage: Stage<"sign", SignProblem, Matrix | undefined> = {
  family: "regions",
  name: "sign",
  shape: ({ rows, cols }) => v.optional(matrixShape(rows, cols)),
};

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

/** Takes a projector, and gives a basis of its range with a left inverse. */
export const rangeStage: Stage<"range", Projector, RangeBasis> = {
  family: "regions",
  name: "range",
  shape: ({ projector: { rows }, rank }) =>
    v.object({ basis: matrixShape(rows, rank), leftInverse: matrixShape(rank, rows) }, "not an object"),
};

/** A projector of the companion matrix whose eigenvectors have the entries z^j·2^logScales[j]. */
export interface ExtractProblem extends Projector {
  readonly polynomial: WorkingPolynomial;
  readonly companion: Matrix;
  readonly logScales: Float64Array;
}

/** Takes a projector of the companion matrix, and gives the roots that belong to it, repeated by multiplicity. */
export const extractStage: Stage<"extract", ExtractProblem, Complex[]> = {
  family: "regions",
  name: "extract",
  shape: ({ rank }) => complexListShape(rank),
};

/** A polynomial with `count` roots in |y| ≤ 2 and the others far away; coefficient `count` is 1. */
export interface ZoomedCluster {
  readonly coefficients: readonly Complex[];
  readonly count: number;
  /** An error in y that is too small to matter. */
  readonly resolution: number;
}

/** Takes a scaled cluster, and gives its roots and no others; `undefined` if the iteration does not settle. */
export const zoomedStage: Stage<"zoomed", ZoomedCluster, Complex[] | undefined> = {
  family: "regions",
  name: "zoomed",
  shape: ({ count }) => v.optional(complexListShape(count)),
};
