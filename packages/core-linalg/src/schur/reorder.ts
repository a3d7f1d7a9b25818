import { RootsmithError } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import { abs } from "../dense/complex.ts";
import { zeros, type Matrix } from "../dense/matrix.ts";
import { UNIT_ROUNDOFF, complexProduct } from "../dense/scalar.ts";
import { lu, luSolve } from "../factor/lu.ts";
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

/** The linear system of S₁₁R − L·S₂₂ = S₁₂ and T₁₁R − L·T₂₂ = T₁₂ for (R, L), blocks of sizes p and q at k. */
function sylvesterSystem(pencil: Pencil, k: number, p: number, q: number): [Matrix, Matrix] {
  const half = p * q,
    size = 2 * half;
  const system = zeros(size, size),
    side = zeros(size, 1);
  for (const part of [0, 1]) {
    const at = (i: number, j: number): number =>
      (part ? pencil.bEntry(k + i, k + j) : pencil.aEntry(k + i, k + j)).re;
    for (let e = 0; e < half; e++) {
      const i = e % p,
        j = Math.floor(e / p),
        row = part * half + e;
      side.re[row] = at(i, p + j);
      for (let l = 0; l < p; l++) system.re[row + (l + j * p) * size] = at(i, l);
      for (let l = 0; l < q; l++) system.re[row + (half + i + l * p) * size] = -at(p + l, p + j);
    }
  }
  return [system, side];
}

/** Exchanges real diagonal blocks of sizes p and q at k (Kågström 1993). */
function exchangeBlocks(pencil: Pencil, k: number, p: number, q: number, scratch: number): void {
  const { w, a, b, ld } = pencil;
  const m = p + q,
    end = k + m - 1;
  const [system, side] = sylvesterSystem(pencil, k, p, q);
  // This nests workspaces, which is safe here: withPencil has already made room for these small ones.
  const solution = luSolve(lu(system, { leastPivot: UNIT_ROUNDOFF ** 2 }), side).re;
  // The columns of [−R; I] and [−L; I] span the deflating subspaces of the second block.
  for (const left of [0, 1]) {
    const offset = b === ABSENT ? 0 : left * p * q;
    for (let j = 0; j < q; j++) {
      for (let i = 0; i < m; i++)
        w.set(scratch + i + j * m, i < p ? -solution[offset + i + j * p] : Number(i - p === j));
    }
    for (let j = 0; j < q; j++) {
      for (let i = p + j - 1; i >= j; i--) {
        pencil.rotation(w.f[scratch + i + j * m], 0, w.f[scratch + i + 1 + j * m], 0);
        pencil.turnRows(scratch + i, q, m);
        if (left) pencil.rotateLeft(k + i, k, k);
        else pencil.rotateRight(k + i, end, end);
      }
    }
  }
  for (const matrix of b === ABSENT ? [a] : [a, b]) {
    const tolerance =
      LEFT_OVER * Math.max(1, ...[0, 1, 2, 3].slice(0, m).map((j) => w.norm(m, matrix + k + (k + j) * ld)));
    for (let j = k; j < k + q; j++) {
      if (!(w.norm(p, matrix + k + q + j * ld) <= tolerance)) {
        throw new RootsmithError(
          "no-convergence",
          "Two eigenvalues are too close to be reordered in real arithmetic. Select both or neither, or use the complex Schur form.",
        );
      }
      w.clear(matrix + k + q + j * ld, p);
    }
  }
  if (b === ABSENT) return;
  if (q === 2) pencil.zeroFromLeft(b + k * (ld + 1) + 1, k, k, k);
  if (p === 2) pencil.zeroFromLeft(b + (k + q) * (ld + 1) + 1, k + q, k + q, k + q);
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
      if (other + size === 2) exchangeEntries(pencil, at);
      else exchangeBlocks(pencil, at, other, size, scratch);
    }
    w.checkTime();
  }
}
