import { finiteSize } from "../dense/arithmetic.ts";
import {
  adjoint,
  block,
  fromBlocks,
  requireShapes,
  setBlock,
  upperTriangle,
  zeros,
  type Matrix,
} from "../dense/matrix.ts";
import type { Interruptible } from "../kernels/workspace.ts";
import { applyQ, qr, qrRank, type Qr } from "./qr.ts";
import { solveTriangular } from "./triangular.ts";

/** Options of {@link leastSquares}. */
export interface LeastSquaresOptions extends Interruptible {
  /** Directions of A that are this much smaller than its longest column count as zero. Default 2u·max(rows, cols). */
  readonly tolerance?: number | undefined;
}

function unpermute(y: Matrix, order: readonly number[]): Matrix {
  const x = zeros(y.rows, y.cols, y.im !== undefined);
  order.forEach((row, k) => {
    setBlock(x, row, 0, block(y, k, 0, 1, y.cols));
  });
  return x;
}

/** The X that minimises ‖A·X − B‖, from the factorization of an A with independent columns. */
export function qrSolve(factored: Qr, b: Matrix, { context }: Interruptible = {}): Matrix {
  const { factors, order } = factored;
  const n = factors.cols;
  requireShapes(factors.rows >= n, "qrSolve", factors);
  const top = block(applyQ(factored, b, { adjoint: true, context }), 0, 0, n, b.cols);
  return unpermute(solveTriangular(block(factors, 0, 0, n, n), top, { context }), order);
}

/**
 * The X of least norm among those that minimise ‖A·X − B‖, for A of any shape and rank, by a complete
 * orthogonal decomposition.
 */
export function leastSquares(
  a: Matrix,
  b: Matrix,
  { tolerance, context }: LeastSquaresOptions = {},
): { solution: Matrix; rank: number } {
  requireShapes(a.rows === b.rows, "leastSquares", a, b);
  finiteSize(a, "leastSquares");
  const factored = qr(a, { pivot: true, context });
  const rank = qrRank(
    factored,
    tolerance === undefined ? undefined : tolerance * Math.abs(factored.factors.re[0]),
  );
  if (rank === a.cols) return { solution: qrSolve(factored, b, { context }), rank };
  const top = block(applyQ(factored, b, { adjoint: true, context }), 0, 0, rank, b.cols);
  const rowSpace = qr(adjoint(upperTriangle(factored.factors, rank)), { context });
  const inside = solveTriangular(block(rowSpace.factors, 0, 0, rank, rank), top, { adjoint: true, context });
  const y = applyQ(rowSpace, fromBlocks([[inside], [zeros(a.cols - rank, b.cols)]]), { context });
  return { solution: unpermute(y, factored.order), rank };
}
