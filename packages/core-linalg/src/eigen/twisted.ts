// Singular vectors of a bidiagonal matrix in O(n) each, if its singular values lie apart. They are the interleaved
// halves of the eigenvectors of a tridiagonal matrix with zero diagonal (Golub and Kahan 1965), found by twisted
// factorizations (Fernando 1997).
import { UNIT_ROUNDOFF } from "../dense/scalar.ts";
import type { Workspace } from "../kernels/workspace.ts";

/** Relative to the largest value, all must be this far from each other and from 0. */
const LEAST_GAP = 1e-7;
/** A vector errs by roundoff over the gap towards each other, so those within this gap are orthogonalized. */
const NEIGHBOURHOOD = 0.03;
/** A shift is final once its Rayleigh correction is this small. */
const SETTLED = UNIT_ROUNDOFF;
const MOST_STEPS = 4;
/** Smaller entries are dropped, since the zeros at the end of a vector save work. */
const LEAST_ENTRY = 1e-20;

/** The entries of the workspace that {@link twistedVectors} needs at `work`. */
export const twistedRoom = (n: number): number => 26 * n + 13;

/** Refines the four shifts at `shifts` by their Rayleigh quotients until their vectors are final. */
function settleShifts(
  { f, kernels }: Workspace,
  size: number,
  b: number,
  shifts: number,
  largest: number,
): boolean {
  for (let step = 0; step < MOST_STEPS; step++) {
    kernels.twistedSolves(size, b, shifts, shifts + 12);
    let settled = true;
    for (let p = shifts; p < shifts + 4; p++) {
      const gamma = f[p + 4],
        square = f[p + 8];
      if (square < Infinity && Math.abs(gamma) <= SETTLED * largest * square) continue;
      // A pivot of exactly zero is stepped aside from.
      f[p] += gamma / square || UNIT_ROUNDOFF * largest;
      settled = false;
    }
    if (settled) return true;
  }
  return false;
}

/** A matrix of the workspace, with its leading dimension. */
export type Placed = readonly [at: number, ld: number];

/** Makes column j a unit vector that is orthogonal to the columns from `first` on. */
function orthonormalize(
  w: Workspace,
  n: number,
  [at, ld]: Placed,
  first: number,
  j: number,
  work: number,
): void {
  const column = at + j * ld,
    count = j - first;
  if (count > 0) {
    w.clear(work, count);
    w.rowTimes(n, count, 1, column, at + first * ld, ld, work, 1);
    w.gemv(n, count, -1, at + first * ld, ld, work, 1, column);
  }
  w.scale(n, column, 1, 1 / w.norm(n, column));
}

/**
 * Refines the descending `values`, writes their vectors over the leading n × n blocks of two real matrices, and returns whether
 * it could.
 */
export function twistedVectors(
  w: Workspace,
  { d, e }: { readonly d: Float64Array; readonly e: Float64Array },
  values: Float64Array,
  u: Placed,
  v: Placed,
  work: number,
): boolean {
  const n = d.length,
    [largest] = values;
  if (!values.every((value, j) => value - (values.at(j + 1) ?? 0) > LEAST_GAP * largest)) return false;
  const { f } = w,
    b = work + 1,
    shifts = b + 2 * n,
    lists = shifts + 12;
  for (let i = 0; i < 2 * n; i++) f[b + i] = (i % 2 === 0 ? d : e)[i >> 1];
  for (let j = 0, first = 0; j < n; j++) {
    if (j % 4 === 0) {
      for (let lane = 0; lane < 4; lane++) f[shifts + lane] = values[Math.min(n - 1, j + lane)];
      if (!settleShifts(w, 2 * n, b, shifts, largest)) return false;
    }
    for (
      let i = 0, z = lists + 16 * n + (j % 4), p = v[0] + j * v[1], q = u[0] + j * u[1];
      i < n;
      i++, z += 8
    ) {
      f[p + i] = Math.abs(f[z]) < LEAST_ENTRY ? 0 : f[z];
      f[q + i] = Math.abs(f[z + 4]) < LEAST_ENTRY ? 0 : f[z + 4];
    }
    const settled = shifts + (j % 4),
      value = f[settled] + f[settled + 4] / f[settled + 8];
    // Each value must stay with its own start, or one could be found twice.
    if (!(Math.abs(value - values[j]) < (LEAST_GAP / 4) * largest)) return false;
    values[j] = value;
    while (values[first] - values[j] > NEIGHBOURHOOD * largest) first++;
    for (const side of [u, v]) orthonormalize(w, n, side, first, j, lists);
    w.checkTime();
  }
  return true;
}
