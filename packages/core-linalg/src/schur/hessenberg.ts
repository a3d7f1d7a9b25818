// The reduction to Hessenberg form. Most of its work goes through matrix products (Dongarra, Hammarling and Sorensen 1989).
import { makeReflector, reflectLeft, reflectRight } from "../factor/householder.ts";
import type { Workspace } from "../kernels/workspace.ts";

const PANEL = 16;
/** The last so many columns do not repay a panel. */
const UNBLOCKED = 48;

/** The entries of the workspace that {@link reduceToHessenberg} needs at `work`. */
export const hessenbergRoom = (n: number): number => 6 * PANEL * n + PANEL;

/**
 * Reduces columns k to k + PANEL − 1. Their reflectors multiply to Q = I − W·Vᴴ, and with Z = A·W the rest of the matrix
 * becomes Qᴴ·(A − Z·Vᴴ). Until the end, only the column at hand is brought up to date.
 */
function reducePanel(
  w: Workspace,
  n: number,
  a: number,
  ld: number,
  k: number,
  tau: number,
  work: number,
): void {
  const top = k + 1,
    m = n - top,
    size = PANEL * n;
  const [v, ww, z, vAdjoint, wAdjoint, product, short] = [0, 1, 2, 3, 4, 5, 6].map(
    (slot) => work + slot * size,
  );
  w.clear(work, hessenbergRoom(n));
  for (let j = 0; j < PANEL; j++) {
    const column = a + top + (k + j) * ld,
      [vj, wj, zj] = [v + j * m, ww + j * m, z + top + j * n];
    if (j > 0) {
      w.gemv(m, j, -1, z + top, n, v + j - 1, m, column, -1);
      w.clear(short, j);
      w.rowTimes(m, j, 1, column, ww, m, short, 1);
      w.gemv(m, j, -1, v, m, short, 1, column, -1);
    }
    makeReflector(w, m - j, column + j, tau + k + j);
    w.copy(m - j, 1, column + j, m, vj + j, m);
    w.set(vj + j, 1);
    w.clear(short, j);
    w.rowTimes(m - j, j, 1, vj + j, v + j, m, short, 1);
    w.copy(m, 1, vj, m, wj, m);
    w.gemv(m, j, -1, ww, m, short, 1, wj, -1);
    w.gemv(m, m - j, 1, column + ld, ld, vj + j, 1, zj);
    w.gemv(m, j, -1, z + top, n, short, 1, zj, -1);
    for (const at of [wj, zj]) w.scale(m, at, 1, w.f[tau + k + j], w.imag(tau + k + j));
  }
  w.adjoint(m, PANEL, v, m, vAdjoint, PANEL);
  w.adjoint(m, PANEL, ww, m, wAdjoint, PANEL);
  const rest = n - k - PANEL,
    trailing = a + top + (k + PANEL) * ld;
  w.gemm(top, PANEL, m, 1, a + top * ld, ld, ww, m, z, n);
  w.gemm(top, m, PANEL, -1, z, n, vAdjoint, PANEL, a + top * ld, ld);
  w.gemm(m, rest, PANEL, -1, z + top, n, vAdjoint + (PANEL - 1) * PANEL, PANEL, trailing, ld);
  w.gemm(PANEL, rest, m, 1, wAdjoint, PANEL, trailing, ld, product, PANEL);
  w.gemm(m, rest, PANEL, -1, v, m, product, PANEL, trailing, ld);
}

/** Leaves reflector k below the subdiagonal of column k, and its factor at `tau + k`. */
export function reduceToHessenberg(
  w: Workspace,
  n: number,
  a: number,
  ld: number,
  tau: number,
  work: number,
): void {
  let k = 0;
  for (; n - k > UNBLOCKED; k += PANEL) {
    reducePanel(w, n, a, ld, k, tau, work);
    w.checkTime();
  }
  for (; k < n - 2; k++) {
    const v = a + k * (ld + 1) + 1,
      m = n - k - 1;
    makeReflector(w, m, v, tau + k);
    reflectRight(w, n, m, v, tau + k, a + (k + 1) * ld, ld, work);
    reflectLeft(w, m, m, v, tau + k, -1, v + ld, ld, work);
  }
}
