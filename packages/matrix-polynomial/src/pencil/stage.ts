import { block, type Complex, type EigenvaluePairs, type Matrix } from "@rootsmith/core-linalg";
import type { Stage } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import * as v from "valibot";
import { matrixShape } from "../shapes.ts";

/** The two places where a singular end coefficient puts eigenvalues. */
export type End = "zero" | "infinite";

/** A pencil A − λB with the eigenvalues of a matrix polynomial, and the way back to its eigenvectors. */
export interface Linearization {
  readonly a: Matrix;
  /** Absent for a standard eigenproblem. */
  readonly b: Matrix | undefined;
  /** The polynomial's eigenvalue, if it is not the pencil's own. */
  readonly eigenvalue?: (own: Complex) => Complex;
  /** Candidates for the polynomial's right eigenvectors, from those of the pencil. */
  readonly right: (vectors: Matrix, pairs: EigenvaluePairs) => Matrix[];
  /** The same for left eigenvectors. Without it they come from inverse iteration. */
  readonly left?: (vectors: Matrix) => Matrix[];
  /** Set if `left` reads only so many leading rows of its argument; the rest may then be left out. */
  readonly leftRows?: number;
  /** The pencil's null vectors at one end, from those of the coefficient there. */
  readonly nullVectors?: (basis: Matrix, end: End) => Matrix;
}

/** Takes a matrix polynomial of positive degree, and gives a pencil with its eigenvalues and the way back to its vectors. */
export const linearizeStage: Stage<"linearize", MatrixPolynomial, Linearization> = {
  family: "eigenvalues",
  name: "linearize",
  shape: () =>
    v.object({
      a: matrixShape(),
      b: v.optional(matrixShape()),
      right: v.function(),
      left: v.optional(v.function()),
    }),
};

/** Beyond this many blocks only the first and last are tried; one of them is always near the best. */
const MOST_BLOCKS = 8;

/** The blocks of `size` rows that make up the vectors. */
export function blocksOf(vectors: Matrix, size: number): Matrix[] {
  const count = vectors.rows / size;
  const places = count > MOST_BLOCKS ? [0, count - 1] : Array.from({ length: count }, (_, k) => k);
  return places.map((k) => block(vectors, k * size, 0, size, vectors.cols));
}

/** Why a method for quadratics cannot take the polynomial. */
export function unlessQuadratic({ degree }: MatrixPolynomial): string | undefined {
  return degree === 2
    ? undefined
    : `it is for quadratics, and the degree, without zero end coefficients, is ${degree}.`;
}
