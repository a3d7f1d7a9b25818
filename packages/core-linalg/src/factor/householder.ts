// A reflector is H = I − tau·vvᴴ with v[0] = 1. Where v is stored in a matrix, its first place holds
// another number, which the functions here step around.
import { modulus } from "../dense/scalar.ts";
import type { Workspace } from "../kernels/workspace.ts";

/** Doubles that stay in the first-level cache between the two passes of a reflection. */
const CACHED_ENTRIES = 2048;

/** Makes H with Hᴴx = beta·e₁, beta real. Overwrites x with (beta, v[1], v[2], …) and stores tau. */
export function makeReflector(w: Workspace, n: number, x: number, tau: number): void {
  const rest = w.norm(n - 1, x + 1);
  const re = w.f[x],
    im = w.imag(x);
  if (rest === 0 && im === 0) {
    w.set(tau, 0);
    return;
  }
  const length = modulus(modulus(re, im), rest);
  if (length < 2 ** -900) {
    // Subnormal numbers have too few bits to make a unitary reflector.
    w.scale(n, x, 1, 2 ** 200);
    makeReflector(w, n, x, tau);
    w.f[x] *= 2 ** -200;
    return;
  }
  const beta = re < 0 ? length : -length;
  w.set(tau, (beta - re) / beta, -im / beta);
  w.divide(n - 1, x + 1, 1, re - beta, im);
  w.set(x, beta);
}

/** A ← H·A, or Hᴴ·A if `conj` is −1, for A of size m × n. `work` has n entries. */
export function reflectLeft(
  w: Workspace,
  m: number,
  n: number,
  v: number,
  tau: number,
  conj: number,
  a: number,
  lda: number,
  work: number,
): void {
  if (n === 0 || w.size(tau) === 0) return;
  // Banded and block matrices give vectors that end in zeros.
  while (m > 1 && w.size(v + m - 1) === 0) m--;
  const re = w.f[v],
    im = w.imag(v);
  w.set(v, 1);
  const width = Math.max(4, (CACHED_ENTRIES / (w.im ? 2 * m : m)) & ~3);
  w.clear(work, n);
  for (let j = 0; j < n; j += width) {
    const count = Math.min(width, n - j);
    w.rowTimes(m, count, 1, v, a + j * lda, lda, work + j, 1);
    w.scale(count, work + j, 1, w.f[tau], conj * w.imag(tau));
    w.ger(m, count, -1, v, work + j, 1, a + j * lda, lda);
  }
  w.set(v, re, im);
}

/** A ← A·H, for A of size m × n. `work` has m entries. */
export function reflectRight(
  w: Workspace,
  m: number,
  n: number,
  v: number,
  tau: number,
  a: number,
  lda: number,
  work: number,
): void {
  if (m === 0 || w.size(tau) === 0) return;
  const re = w.f[v],
    im = w.imag(v);
  w.set(v, 1);
  w.clear(work, m);
  w.gemv(m, n, 1, a, lda, v, 1, work);
  w.scale(m, work, 1, w.f[tau], w.imag(tau));
  w.ger(m, n, -1, work, v, 1, a, lda, -1);
  w.set(v, re, im);
}

/**
 * Turns the m × n identity at `q` into the leading columns of H₀·H₁·…, where reflector k starts on the
 * diagonal of the matrix at `v`.
 */
export function accumulate(
  w: Workspace,
  m: number,
  n: number,
  count: number,
  v: number,
  ldv: number,
  tau: number,
  q: number,
  ldq: number,
  work: number,
): void {
  for (let k = Math.min(count, n) - 1; k >= 0; k--) {
    reflectLeft(w, m - k, n - k, v + k * (ldv + 1), tau + k, 1, q + k * (ldq + 1), ldq, work);
    w.checkTime();
  }
}

const PANEL = 16;

/** The entries of the workspace that {@link accumulateInPanels} needs, for an identity of at most m columns. */
export const panelRoom = (m: number): number => 3 * PANEL * m;

/** Writes Y and Vᴴ of the PANEL reflectors that start at `v`. `gram` has PANEL² entries. */
function gatherPanel(
  w: Workspace,
  rows: number,
  v: number,
  ldv: number,
  tau: number,
  y: number,
  adjoint: number,
  gram: number,
): void {
  w.copy(rows, PANEL, v, ldv, y, rows);
  for (let j = 0; j < PANEL; j++) {
    w.clear(y + j * rows, j);
    w.set(y + j * (rows + 1), 1);
  }
  w.adjoint(rows, PANEL, y, rows, adjoint, PANEL);
  w.clear(gram, PANEL * PANEL);
  w.gemm(PANEL, PANEL, rows, 1, adjoint, PANEL, y, rows, gram, PANEL);
  for (let j = 0; j < PANEL; j++) {
    const column = y + j * rows;
    w.gemv(rows, j, -1, y, rows, gram + j * PANEL, 1, column);
    w.scale(rows, column, 1, w.f[tau + j], w.imag(tau + j));
  }
}

/**
 * As {@link accumulate}, but a panel of reflectors is applied as I − Y·Vᴴ, by two matrix products (Bischof and
 * Van Loan 1987). With `filled`, any matrix may stand at `q`, and is multiplied by the reflectors.
 */
export function accumulateInPanels(
  w: Workspace,
  m: number,
  n: number,
  count: number,
  v: number,
  ldv: number,
  tau: number,
  q: number,
  ldq: number,
  work: number,
  filled = false,
): void {
  // Reflector k leaves alone the leading columns that are 0 from row k on.
  const heights: number[] = [];
  for (let j = 0; filled && j < n && heights.at(-1) !== m; j++) {
    let height = m;
    while (height > (heights.at(-1) ?? 0) && w.size(q + height - 1 + j * ldq) === 0) height--;
    heights.push(height);
  }
  const firstOf = (k: number): number =>
    filled
      ? Math.max(
          0,
          heights.findIndex((height) => height > k),
        )
      : k;
  // The last reflectors are short, and go one by one.
  const end = Math.max(0, Math.min(count, n) - 2 * PANEL) & -PANEL;
  for (let k = Math.min(count, n) - 1; k >= end; k--) {
    const first = firstOf(k);
    reflectLeft(w, m - k, n - first, v + k * (ldv + 1), tau + k, 1, q + k + first * ldq, ldq, work);
    w.checkTime();
  }
  const y = work,
    adjoint = y + PANEL * m,
    product = adjoint + PANEL * m;
  for (let k = end - PANEL; k >= 0; k -= PANEL) {
    const rows = m - k,
      cols = n - firstOf(k),
      corner = q + k + firstOf(k) * ldq;
    gatherPanel(w, rows, v + k * (ldv + 1), ldv, tau + k, y, adjoint, product);
    w.clear(product, PANEL * cols);
    w.gemm(PANEL, cols, rows, 1, adjoint, PANEL, corner, ldq, product, PANEL);
    w.gemm(rows, cols, PANEL, -1, y, rows, product, PANEL, corner, ldq);
    w.checkTime();
  }
}
