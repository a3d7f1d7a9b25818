import { RootsmithError } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import { abs } from "../dense/complex.ts";
import { UNIT_ROUNDOFF, complexProduct } from "../dense/scalar.ts";
import { ABSENT, type Pencil } from "./pencil.ts";
import { minusProduct } from "./shifts.ts";

/** What an exchange may leave below the diagonal, relative to entries near 1. */
const LEFT_OVER = 100 * UNIT_ROUNDOFF;

/** Exchanges the eigenvalues at k and k + 1, by rotating the eigenvector of the second to the front. */
function exchangeEntries(pencil: Pencil, k: number): void {
  const { w, a, b, ld } = pencil;
  const s = pencil.aEntry(k + 1, k + 1),
    t = pencil.bEntry(k + 1, k + 1);
  const [f, g] = [k, k + 1].map((j) =>
    minusProduct(complexProduct(t, pencil.aEntry(k, j)), s, pencil.bEntry(k, j)),
  );
  const byA = abs(s) * abs(pencil.bEntry(k, k)) >= abs(t) * abs(pencil.aEntry(k, k));
  const below = k + 1 + k * ld;
  pencil.rotation(g.re, g.im, -f.re, -f.im);
  pencil.rotateRight(k, k + 1, k + 1);
  if (b === ABSENT) pencil.rotateLeft(k, k, k);
  else pencil.zeroFromLeft((byA && abs(s) > 0 ? a : b) + below, k, k, k);
  w.set(a + below, 0);
  if (b !== ABSENT) w.set(b + below, 0);
}

/** Room for the largest Sylvester system, by rows, with its right side last. */
const system = /* @__PURE__ */ new Float64Array(8 * 9);
const solution = /* @__PURE__ */ new Float64Array(8);

/** Gaussian elimination with partial pivoting. It runs thousands of times in a QR iteration, so it allocates nothing. */
function solveSystem(size: number): void {
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++)
      if (Math.abs(system[9 * i + k]) > Math.abs(system[9 * best + k])) best = i;
    for (let j = k; j <= size && best > k; j++) {
      const kept = system[9 * k + j];
      system[9 * k + j] = system[9 * best + j];
      system[9 * best + j] = kept;
    }
    if (Math.abs(system[10 * k]) < UNIT_ROUNDOFF ** 2) system[10 * k] = UNIT_ROUNDOFF ** 2;
    for (let i = k + 1; i < size; i++) {
      const ratio = system[9 * i + k] / system[10 * k];
      for (let j = k + 1; j <= size; j++) system[9 * i + j] -= ratio * system[9 * k + j];
    }
  }
  for (let k = size - 1; k >= 0; k--) {
    let sum = system[9 * k + size];
    for (let j = k + 1; j < size; j++) sum -= system[9 * k + j] * solution[j];
    solution[k] = sum / system[10 * k];
  }
}

/** Solves S₁₁R − L·S₂₂ = S₁₂ and T₁₁R − L·T₂₂ = T₁₂ for (R, L), blocks of sizes p and q at k. Without T, L is R. */
function solveSylvester({ w: { f }, a, b, ld }: Pencil, k: number, p: number, q: number): void {
  const half = p * q,
    size = b === ABSENT ? half : 2 * half;
  for (let row = 0; row < size; row++) {
    const corner = (row < half ? a : b) + k * (ld + 1),
      i = row % p,
      j = Math.floor((row % half) / p);
    for (let l = 0; l < size; l++) system[9 * row + l] = 0;
    system[9 * row + size] = f[corner + i + (p + j) * ld];
    for (let l = 0; l < p; l++) system[9 * row + l + j * p] = f[corner + i + l * ld];
    for (let l = 0; l < q; l++) system[9 * row + size - half + i + l * p] -= f[corner + p + l + (p + j) * ld];
  }
  solveSystem(size);
}

/** Exchanges real diagonal blocks of sizes p and q at k (Kågström 1993), and says whether that was stable. */
function exchangeBlocks(pencil: Pencil, k: number, p: number, q: number, scratch: number): boolean {
  const { w, a, b, ld } = pencil;
  const m = p + q,
    end = k + m - 1;
  solveSylvester(pencil, k, p, q);
  // The columns of [−R; I] and [−L; I] span the deflating subspaces of the second block.
  for (let left = 0; left < (b === ABSENT ? 1 : 2); left++) {
    const offset = left * p * q;
    for (let j = 0; j < q; j++) {
      for (let i = 0; i < m; i++)
        w.set(scratch + i + j * m, i < p ? -solution[offset + i + j * p] : Number(i - p === j));
    }
    for (let j = 0; j < q; j++) {
      for (let i = p + j - 1; i >= j; i--) {
        pencil.rotation(w.f[scratch + i + j * m], 0, w.f[scratch + i + 1 + j * m], 0);
        pencil.turnRows(scratch + i, q, m);
        if (left || b === ABSENT) pencil.rotateLeft(k + i, k, k);
        if (!left) pencil.rotateRight(k + i, end, end);
      }
    }
  }
  for (const matrix of b === ABSENT ? [a] : [a, b]) {
    let largest = 1;
    for (let j = k; j <= end; j++) largest = Math.max(largest, w.norm(m, matrix + k + j * ld));
    for (let j = k; j < k + q; j++) {
      if (!(w.size(matrix + k + q + j * ld) + w.size(matrix + end + j * ld) <= 2 * LEFT_OVER * largest))
        return false;
      w.clear(matrix + k + q + j * ld, p);
    }
  }
  if (b === ABSENT) return true;
  if (q === 2) pencil.zeroFromLeft(b + k * (ld + 1) + 1, k, k, k);
  if (p === 2) pencil.zeroFromLeft(b + (k + q) * (ld + 1) + 1, k + q, k + q, k + q);
  return true;
}

/** Exchanges the adjacent diagonal blocks of sizes p and q at k, or spoils the pencil and gives false. `scratch` has 8 entries. */
export function exchange(pencil: Pencil, k: number, p: number, q: number, scratch: number): boolean {
  if (p + q > 2) return exchangeBlocks(pencil, k, p, q, scratch);
  exchangeEntries(pencil, k);
  return true;
}

/** Moves the selected eigenvalues of a Schur form to the front. Selecting one of a real form's pair moves both. */
export function moveToFront(pencil: Pencil, selected: readonly boolean[]): void {
  const { w, n, a, ld } = pencil;
  if (selected.length !== n) {
    throw invalid(`There are ${n} eigenvalues, but ${selected.length} are marked as selected or not.`);
  }
  const scratch = w.reserve(8);
  const passed: number[] = [];
  for (let k = 0, size: number; k < n; k += size) {
    size = k + 1 < n && w.size(a + k * (ld + 1) + 1) !== 0 ? 2 : 1;
    if (!selected[k] && !selected[k + size - 1]) {
      passed.push(size);
      continue;
    }
    let at = k;
    for (const other of passed.toReversed()) {
      at -= other;
      if (exchange(pencil, at, other, size, scratch)) continue;
      throw new RootsmithError(
        "no-convergence",
        "Two eigenvalues are too close to be reordered in real arithmetic. Select both or neither, or use the complex Schur form.",
      );
    }
    w.checkTime();
  }
}
