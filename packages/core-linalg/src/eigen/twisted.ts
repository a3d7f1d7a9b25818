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
const MOST_STEPS = 3;

/** Solves (T − shift)·z = γ·eₖ with zₖ = 1, for the k that makes γ least, and returns γ. `b` is the off-diagonal. */
function twistedSolve(
  b: Float64Array,
  shift: number,
  down: Float64Array,
  up: Float64Array,
  z: Float64Array,
): number {
  const last = b.length - 1;
  // The two recurrences go together, so that their divisions overlap.
  for (let i = 0, j = last, p = -shift, q = -shift; j > 0; i++, j--) {
    p = -shift - b[i] * (down[i] = b[i] / p);
    q = -shift - b[j - 1] * (up[j] = b[j - 1] / q);
  }
  let twist = 0,
    gamma = -shift - b[0] * up[1];
  for (let i = 1; i <= last; i++) {
    const pivot = -shift - b[i - 1] * down[i - 1] - b[i] * up[i + 1];
    if (Math.abs(pivot) < Math.abs(gamma)) {
      twist = i;
      gamma = pivot;
    }
  }
  z[twist] = 1;
  for (let i = twist - 1, x = 1; i >= 0; i--) z[i] = x *= -down[i];
  for (let i = twist + 1, x = 1; i <= last; i++) z[i] = x *= -up[i];
  return gamma;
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
 * Writes the vectors for the descending `values` over the leading n × n blocks of two real matrices, and returns whether
 * it could. `work` has n entries.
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
  const b = Float64Array.from({ length: 2 * n }, (_, i) => (i % 2 === 0 ? d : e)[i >> 1]);
  const [down, up, z] = [0, 1, 0].map((extra) => new Float64Array(2 * n + extra));
  for (let j = 0, first = 0; j < n; j++) {
    for (let step = 0, shift = values[j]; ; step++) {
      if (step === MOST_STEPS) return false;
      const gamma = twistedSolve(b, shift, down, up, z);
      let square = 0;
      for (let i = 0; i < 2 * n; i++) square += z[i] * z[i];
      if (square < Infinity && Math.abs(gamma) <= SETTLED * largest * square) break;
      // A pivot of exactly zero is stepped aside from.
      shift += gamma / square || UNIT_ROUNDOFF * largest;
    }
    for (let i = 0, { f } = w, p = v[0] + j * v[1], q = u[0] + j * u[1]; i < n; i++) {
      f[p + i] = z[2 * i];
      f[q + i] = z[2 * i + 1];
    }
    while (values[first] - values[j] > NEIGHBOURHOOD * largest) first++;
    for (const side of [u, v]) orthonormalize(w, n, side, first, j, work);
    w.checkTime();
  }
  return true;
}
