// The reductions to bidiagonal and tridiagonal form. The update of each step waits for the next, whose product then
// shares its pass over the matrix (Howell, Demmel, Fulton, Hammarling and Marmol 2008).
import { makeReflector } from "../factor/householder.ts";
import type { Workspace } from "../kernels/workspace.ts";

/** Doubles that stay in the first-level cache between two passes. */
const CACHED_ENTRIES = 3072;

/** The entries of the workspace that a reduction of an m × n matrix needs at `work`. */
export const reductionRoom = (m: number, n: number): number => 4 * m + 3 * n + 1;

/** A −= x₀·y₀ᵀ + x₁·y₁ᵀ, and then out = x₂ᴴ·A, for the columns of X and Y. */
function updateDots(
  w: Workspace,
  m: number,
  n: number,
  a: number,
  lda: number,
  x: number,
  ldx: number,
  y: number,
  ldy: number,
  out: number,
): void {
  if (!w.im) {
    w.kernels.updateDots(m, n, a, lda, x, ldx, y, ldy, out);
    return;
  }
  w.ger(m, n, -1, x, y, 1, a, lda);
  w.ger(m, n, -1, x + ldx, y + ldy, 1, a, lda);
  w.clear(out, n);
  w.rowTimes(m, n, 1, x + 2 * ldx, a, lda, out, 1);
}

/** The diagonal and the real off-diagonal, which ends in an extra zero. */
export interface Diagonals {
  readonly d: Float64Array;
  readonly e: Float64Array;
}

/** Brings column k of `a` up to date, and makes the reflector of its rows from `from` on the third column of X. */
function nextReflector(
  w: Workspace,
  m: number,
  n: number,
  a: number,
  k: number,
  from: number,
  x: number,
  tau: number,
): void {
  w.gemv(m - k, 2, -1, x + k, m, x + 4 * m + k, n, a + k * (m + 1));
  if (from === m) return;
  makeReflector(w, m - from, a + from + k * m, tau);
  w.copy(m - from, 1, a + from + k * m, m, x + 2 * m + from, m);
  w.set(x + 2 * m + from, 1);
}

/** Reduces a Hermitian matrix, and leaves the reflectors below its diagonal. */
export function tridiagonalize(w: Workspace, a: number, tau: number, { d, e }: Diagonals, x: number): void {
  const n = d.length,
    { f } = w;
  const y = x + 4 * n,
    row = y + 2 * n,
    product = row + n;
  w.clear(x, reductionRoom(n, n));
  for (let k = 0, top = 1; k < n; k++, top++) {
    nextReflector(w, n, n, a, k, top, x, tau + k);
    d[k] = f[a + k * (n + 1)];
    const m = n - top,
      v = x + top,
      z = v + n;
    if (m === 0) break;
    e[k] = f[a + top + k * n];
    updateDots(w, m, m, a + top * (n + 1), n, v, n, y + top, n, row);
    // HᴴAH = A − v·zᴴ − z·vᴴ with p = tau·A·v and z = p − ½·tau·(pᴴv)·v.
    w.copy(m, 1, v + 2 * n, n, v, n);
    w.adjoint(m, 1, row, m, z, 1);
    w.scale(m, z, 1, f[tau + k], w.imag(tau + k));
    w.set(product, 0);
    w.rowTimes(m, 1, 1, z, v, m, product, 1);
    w.scale(1, product, 1, f[tau + k], w.imag(tau + k));
    w.gemv(m, 1, -0.5, v, m, product, 1, z);
    w.adjoint(m, 1, z, m, y + top, 1);
    w.adjoint(m, 1, v, m, y + n + top, 1);
    w.checkTime();
  }
}

/** Where a reduction to bidiagonal form leaves its reflectors: those of the left in the matrix itself. */
export interface TwoSides {
  readonly left: number;
  readonly leftTau: number;
  readonly right: number;
  readonly rightTau: number;
}

/** From this size of its divisor on, the product with a row has lost nothing to underflow, and serves for its reflector. */
const LEAST_DIVISOR = 1e-140;

/** Reduces a matrix with m ≥ n, whose entries are about 1 or less. */
export function bidiagonalize(
  w: Workspace,
  m: number,
  { left, leftTau, right, rightTau }: TwoSides,
  { d, e }: Diagonals,
  x: number,
): void {
  const n = d.length,
    { f, im } = w;
  const y = x + 4 * m,
    dots = y + 2 * n,
    product = dots + n;
  w.clear(x, reductionRoom(m, n));
  for (let k = 0, top = 1; k < n; k++, top++) {
    nextReflector(w, m, n, left, k, k, x, leftTau + k);
    d[k] = f[left + k * (m + 1)];
    if (top === n) break;
    const rest = n - top,
      rows = m - top,
      corner = left + top * (m + 1),
      v = right + k * (n + 1),
      u = x + top,
      sum = u + 3 * m;
    const tr = f[leftTau + k],
      ti = -w.imag(leftTau + k),
      width = Math.max(4, (CACHED_ENTRIES / (im ? 2 * rows : rows)) & ~3);
    // The left reflector takes u·dotsᵀ off the matrix. v becomes the conjugate of the top row after that, and sum A·v but for v's first entry.
    w.clear(sum, rows);
    for (let j = 0; j < rest; j += width) {
      const count = Math.min(width, rest - j),
        skipped = j === 0 ? 1 : 0;
      updateDots(w, rows + 1, count, corner - 1 + j * m, m, u - 1, m, y + top + j, n, dots + j);
      w.scale(count, dots + j, 1, tr, ti);
      for (let i = j, p = corner - 1 + j * m; i < j + count; i++, p += m) {
        f[v + i + im] = f[dots + i + im] - f[p + im];
        f[v + i] = f[p] - f[dots + i];
      }
      w.gemv(rows, count - skipped, 1, corner + (j + skipped) * m, m, v + j + skipped, 1, sum);
    }
    const headRe = f[v],
      headIm = w.imag(v);
    makeReflector(w, rest, v, rightTau + k);
    e[k] = f[v];
    w.set(v, 1);
    if (Math.abs(headRe - e[k]) >= LEAST_DIVISOR) w.divide(rows, sum, 1, headRe - e[k], headIm);
    else {
      w.clear(sum, rows);
      w.gemv(rows, rest - 1, 1, corner + m, m, v + 1, 1, sum);
    }
    w.gemv(rows, 1, 1, corner, m, v, 1, sum);
    w.copy(rows, 2, u + 2 * m, m, u, m);
    w.set(product, 0);
    w.gemv(1, rest, 1, dots, 1, v, 1, product);
    w.gemv(rows, 1, -1, u, m, product, 1, u + m);
    w.scale(rows, u + m, 1, f[rightTau + k], w.imag(rightTau + k));
    w.copy(rest, 1, dots, n, y + top, n);
    w.adjoint(rest, 1, v, n, y + n + top, 1);
    w.checkTime();
  }
}
