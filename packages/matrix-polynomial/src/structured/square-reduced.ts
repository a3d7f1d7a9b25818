// Van Loan's square-reduced method, on the Hamiltonian matrix of a real gyroscopic quadratic.
import {
  addScaled,
  block,
  complexSqrt,
  copy,
  eigenvalues,
  entry,
  fromBlocks,
  givens,
  inverse,
  multiply,
  norm,
  rotateColumns,
  rotateRows,
  scale,
  setBlock,
  subtract,
  transpose,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import { timesReal } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import type { Eigensolver } from "../problem.ts";
import { structuredSolver } from "./solver.ts";
import { unlessGyroscopic, unlessNonsingular } from "./structure.ts";

/** The similarity diag(P, P) whose reflector P clears column j of one half of W below that half's row j + 1. */
function reflect(w: Matrix, j: number, half: number): void {
  const n = w.rows / 2,
    length = n - j - 1;
  const head = block(w, half + j + 1, j, length, 1);
  const size = norm(head);
  if (length < 2 || size === 0) return;
  head.re[0] += head.re[0] < 0 ? -size : size;
  const unit = scale(head, 1 / norm(head));
  // One column of u to each half, so that diag(P, P) = I − 2·u·uᵀ.
  const u = zeros(2 * n, 2);
  setBlock(u, j + 1, 0, unit);
  setBlock(u, n + j + 1, 1, unit);
  addScaled(w, multiply(u, multiply(transpose(u), w)), -2);
  addScaled(w, multiply(multiply(w, u), transpose(u)), -2);
}

/** The leading block of a skew-Hamiltonian matrix after symplectic similarities have cleared the block below it. */
function squareReduced(square: Matrix, context: Context): Matrix {
  const w = copy(square),
    n = w.rows / 2;
  for (let j = 0; j < n - 1; j++) {
    reflect(w, j, n);
    const rotation = givens(entry(w, j + 1, j), entry(w, n + j + 1, j));
    rotateRows(w, j + 1, n + j + 1, rotation);
    rotateColumns(w, j + 1, n + j + 1, rotation);
    reflect(w, j, 0);
    context.step();
  }
  return block(w, 0, 0, n, n);
}

/**
 * The eigenvalues of a real gyroscopic quadratic in exact pairs ±λ, also if K is indefinite. They come from their
 * squares, so one that is r times smaller than the largest loses a factor r² in accuracy.
 */
export function gyroSquareReduced(): Eigensolver {
  return structuredSolver({
    id: "gyro-square-reduced",
    summary:
      "Eigenvalues of a real gyroscopic quadratic in exact pairs ±λ, from a squared Hamiltonian matrix.",
    reference:
      "Van Loan, 1984, A symplectic method for approximating all the eigenvalues of a Hamiltonian matrix",
    lacks: (q) =>
      q.real
        ? (unlessGyroscopic(q) ?? unlessNonsingular(q, 2) ?? unlessNonsingular(q, 0))
        : "the coefficients are not real.",
    solve({ coefficients: [k, c, m], norms }, context) {
      const gamma = Math.sqrt(norms[0]) / Math.sqrt(norms[2]);
      const mobility = inverse(scale(m, 1 / norms[2]), { context }),
        half = scale(c, -0.5 / (gamma * norms[2]));
      const corner = multiply(half, mobility, { context });
      const h = fromBlocks([
        [corner, subtract(multiply(corner, half, { context }), scale(k, 1 / norms[0]))],
        [mobility, multiply(mobility, half, { context })],
      ]);
      const squares = eigenvalues(squareReduced(multiply(h, h, { context }), context), { context });
      return { values: squares.map(complexSqrt).flatMap((z) => [timesReal(z, gamma), timesReal(z, -gamma)]) };
    },
  });
}
