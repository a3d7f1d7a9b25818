import {
  UNIT_ROUNDOFF,
  adjoint,
  columns,
  largestPart,
  multiply,
  multiplyAdjoint,
  norm,
  qr,
  qrQ,
  qrRank,
  reorderSchur,
  scale,
  schur,
  selectColumns,
  subtract,
  svd,
  type Matrix,
} from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import { rankStage, type NullSpace, type RankRevealer } from "./stage.ts";

/** The columns of a unitary matrix from `rank` on; `sizes` stand for the singular values of its columns. */
export function trailingSpace(unitary: Matrix, sizes: readonly number[], rank: number): NullSpace {
  return {
    basis: columns(unitary, rank, unitary.cols),
    largestDropped: Math.max(0, ...sizes.slice(rank)),
    smallestKept: Math.min(...sizes.slice(0, rank)),
  };
}

/** The null space from the SVD: the most reliable, and the slowest. */
export function nullSvd(): RankRevealer {
  return {
    id: "null-svd",
    stage: rankStage,
    summary: "Rank and null space from the singular value decomposition.",
    run({ matrix, tolerance, nullity }, context) {
      const { values, v } = svd(matrix, { context });
      return trailingSpace(
        v,
        [...values],
        matrix.cols - (nullity ?? values.filter((value) => value <= tolerance).length),
      );
    },
  };
}

/** The null space from QR with column pivoting of the adjoint. It can miss a small singular value. */
export function nullQrcp(): RankRevealer {
  return {
    id: "null-qrcp",
    stage: rankStage,
    summary: "Rank and null space from QR with column pivoting.",
    reference: "Businger and Golub, 1965, Linear least squares solutions by Householder transformations",
    run({ matrix, tolerance, nullity }, context) {
      const factored = qr(adjoint(matrix), { pivot: true, context });
      const sizes = factored.order.map((_, k) => Math.abs(factored.factors.re[k * (matrix.rows + 1)]));
      return trailingSpace(
        qrQ(factored, { context }),
        sizes,
        nullity === undefined ? qrRank(factored, tolerance) : matrix.cols - nullity,
      );
    },
  };
}

function isNormal(matrix: Matrix): boolean {
  const a = scale(matrix, 1 / (largestPart(matrix) || 1));
  return (
    norm(subtract(multiplyAdjoint(a, a), multiply(a, adjoint(a)))) <=
    20 * a.rows * UNIT_ROUNDOFF * norm(a) ** 2
  );
}

/** The null space of a normal matrix, from its reordered Schur form. */
export function nullSchur(): RankRevealer {
  return {
    id: "null-schur",
    stage: rankStage,
    summary: "Rank and null space of a normal matrix from its Schur form.",
    reference: "Munro, 2008, Deflating quadratic matrix polynomials",
    unsuitable: ({ matrix }) =>
      isNormal(matrix)
        ? undefined
        : "the matrix is not normal, so its Schur vectors may span more than the null space.",
    run({ matrix, tolerance, nullity }, context) {
      const form = schur(matrix, { context });
      const limit =
        nullity === undefined ? tolerance : [-1, ...form.values.map(abs).sort((x, y) => x - y)][nullity];
      const small = form.values.map((z) => abs(z) <= limit);
      const { q, values } = reorderSchur(form, small, { context });
      const backwards = values.map((_, k) => k).reverse();
      return trailingSpace(
        selectColumns(q, backwards),
        values.map(abs).reverse(),
        small.filter((is) => !is).length,
      );
    },
  };
}
