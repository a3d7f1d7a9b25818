// Minimisers from a moment matrix (Li, Nie and Zhi 2008, section 3.2, after Henrion and Lasserre 2005).
import {
  add,
  block,
  columns,
  dot,
  hermitianEigen,
  leastSquares,
  multiply,
  schur,
  selectColumns,
  transpose,
  copy,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { gaussian } from "@rootsmith/strategy/internal";

/** Eigenvalues of the moment matrix below this fraction of the largest are the solver's noise. */
const RANK_GAP = 1e-4;

/**
 * The values of the unknowns p_j at each minimiser, up to a factor. `table[j][l]` is the row of the moment matrix
 * for p_j·u_l. If the moments are V·Vᵀ, then the rows for p_j are V_j = U·diag(p_j)·T, so all V₀⁺·V_j, with V₀ a
 * random combination, are triangular in one Schur basis, and have the p_j on their diagonals.
 */
export function extractPoints(
  moments: Matrix,
  table: readonly (readonly number[])[],
  context: Context,
): number[][] {
  const rows = table.flat();
  const width = table[0].length;
  const { values, vectors } = hermitianEigen(selectColumns(transpose(selectColumns(moments, rows)), rows), {
    context,
  });
  const rank = Math.min(width, values.filter((value) => value > RANK_GAP * values[rows.length - 1]).length);
  if (rank === 0) return [];
  const parts = table.map((_, j) => block(vectors, j * width, rows.length - rank, width, rank));
  const mixed = (list: readonly Matrix[]): Matrix =>
    list.reduce((total, a) =>
      add(
        total,
        a,
        gaussian(() => context.random()),
      ),
    );
  const pivot = mixed(parts);
  const multiplications = parts.map((part) => leastSquares(pivot, part, { context }).solution);
  const { q } = schur(copy(mixed(multiplications), true), { context });
  return Array.from({ length: rank }, (_, i) =>
    multiplications.map((n) => dot(columns(q, i), multiply(n, columns(q, i))).re),
  );
}
