import { columnNorms, finiteSize, normalizeColumns } from "../dense/arithmetic.ts";
import { block, columns, copy, requireShapes, type Matrix } from "../dense/matrix.ts";
import type { Complex } from "../dense/scalar.ts";
import { accumulateInPanels, panelRoom } from "../factor/householder.ts";
import { withWorkspace, type Interruptible } from "../kernels/workspace.ts";
import { leftEigenvectors, rightEigenvectors } from "./eigenvectors.ts";
import { hessenbergRoom, reduceToHessenberg } from "./hessenberg.ts";
import { iterate } from "./iteration.ts";
import { multishiftRoom, multishiftStep } from "./multishift.ts";
import { withPencil, type Pencil, type PencilData } from "./pencil.ts";
import { moveToFront } from "./reorder.ts";

/**
 * A = Q·T·Qᴴ with T upper triangular. For real A both are real, and T has a 2 × 2 diagonal block for each
 * pair of complex eigenvalues, of which the one with positive imaginary part is listed first.
 */
export interface Schur {
  readonly t: Matrix;
  readonly q: Matrix;
  readonly values: Complex[];
}

/** Eigenvectors, as unit columns in the order of the eigenvalues. */
export interface Eigenvectors {
  readonly right: Matrix;
  /** Present on request: yᴴA = λ·yᴴ, or λ·yᴴB for a pencil. */
  readonly left?: Matrix;
}

/** Options of {@link eigenvalues} and {@link eigen}. */
export interface EigenOptions extends Interruptible {
  /** First even out the norms of rows and columns by a diagonal similarity. Default true. */
  readonly balance?: boolean | undefined;
}

function reduce(a: Matrix, basis: boolean, options: Interruptible): { h: Matrix; q: Matrix } {
  const n = a.rows,
    width = basis ? n : 0;
  requireShapes(a.cols === n, "The eigenvalue problem", a);
  const room = Math.max(hessenbergRoom(n), panelRoom(n));
  return withWorkspace(n * (n + width + 1) + room, a.im !== undefined, options, (w) => {
    const at = w.load(a),
      q = w.identity(n, width),
      tau = w.reserve(n),
      work = w.reserve(room);
    reduceToHessenberg(w, n, at, n, tau, work);
    if (basis) accumulateInPanels(w, n - 1, n - 1, n - 2, at + 1, n, tau, q + n + 1, n, work);
    for (let k = 0; k < n - 2; k++) w.clear(at + k * (n + 1) + 2, n - k - 2);
    return { h: w.read(at, n, n), q: w.read(q, n, width) };
  });
}

/** A = Q·H·Qᴴ, with H zero below its first subdiagonal. */
export function hessenberg(a: Matrix, options: Interruptible = {}): { h: Matrix; q: Matrix } {
  return reduce(a, true, options);
}

function scaleEntries({ re, im }: Matrix, start: number, step: number, count: number, factor: number): void {
  for (let k = 0, p = start; k < count; k++, p += step) {
    re[p] *= factor;
    if (im) im[p] *= factor;
  }
}

/** D⁻¹AD for a diagonal D of powers of two, with the 2-norms of James, Langou and Lowery (2014). */
function balanced(a: Matrix, { balance = true, context }: EigenOptions): { matrix: Matrix; d: Float64Array } {
  const n = a.rows;
  requireShapes(a.cols === n, "The eigenvalue problem", a);
  finiteSize(a, "The eigenvalue problem");
  const matrix = balance ? copy(a) : a,
    d = new Float64Array(n).fill(1);
  for (let changed = balance; changed; context?.checkTime()) {
    changed = false;
    for (let k = 0; k < n; k++) {
      const [column] = columnNorms(columns(matrix, k));
      const [row] = columnNorms({ ...block(matrix, k, 0, 1, n), rows: n, cols: 1 });
      const factor = 2 ** Math.round((Math.log2(row) - Math.log2(column)) / 2);
      const next = d[k] * factor;
      if (!(column * factor + row / factor < 0.95 * (column + row) && next > 1e-140 && next < 1e140))
        continue;
      scaleEntries(matrix, k * n, 1, n, factor);
      scaleEntries(matrix, k, n, n, 1 / factor);
      d[k] = next;
      changed = true;
    }
  }
  return { matrix, d };
}

/** Runs the QR iteration on a Hessenberg matrix, and then `read`. */
function withIterated<Result>(
  data: PencilData,
  options: Interruptible,
  read: (pencil: Pencil, values: Complex[]) => Result,
): Result {
  const room = multishiftRoom(data.a.rows);
  const work = (pencil: Pencil): Result => {
    const scratch = pencil.w.reserve(room),
      manyShifts = (lo: number, hi: number): boolean => multishiftStep(pencil, lo, hi, scratch);
    return read(pencil, iterate(pencil, data.q !== undefined, undefined, manyShifts).alpha);
  };
  return withPencil(data, options, work, room);
}

function finish(pencil: Pencil, values: Complex[]): Schur {
  return { t: pencil.read(pencil.a, pencil.aFactor), q: pencil.read(pencil.q), values };
}

/** The Schur form, by the multishift QR iteration with early deflation, in real arithmetic for real data. */
export function schur(a: Matrix, options: Interruptible = {}): Schur {
  const { h, q } = hessenberg(a, options);
  return withIterated({ a: h, q }, options, finish);
}

/** Moves the selected eigenvalues to the front, so that the leading columns of Q span their invariant subspace. */
export function reorderSchur(
  { t, q }: Schur,
  selected: readonly boolean[],
  options: Interruptible = {},
): Schur {
  return withPencil({ a: t, q }, options, (pencil) => {
    moveToFront(pencil, selected);
    return finish(pencil, iterate(pencil, true).alpha);
  });
}

/** The eigenvalues of a square matrix. Those of a real one come in exactly conjugate pairs. */
export function eigenvalues(a: Matrix, options: EigenOptions = {}): Complex[] {
  const { h } = reduce(balanced(a, options).matrix, false, options);
  return withIterated({ a: h }, options, (_, values) => values);
}

/** The eigenvalues with right eigenvectors, and left ones on request. */
export function eigen(
  a: Matrix,
  options: EigenOptions & { readonly left?: boolean } = {},
): Eigenvectors & { readonly values: Complex[] } {
  const { matrix, d } = balanced(a, options);
  const { t, q, values } = schur(matrix, options);
  const n = a.rows;
  const vectors = (find: typeof rightEigenvectors, power: number): Matrix => {
    const x = find(t, undefined, q, { alpha: values, beta: values.map(() => 1) }, options);
    if (d.every((factor) => factor === 1)) return x;
    for (let k = 0; k < n; k++) scaleEntries(x, k, n, n, d[k] ** power);
    return normalizeColumns(x);
  };
  return {
    values,
    right: vectors(rightEigenvectors, 1),
    left: options.left ? vectors(leftEigenvectors, -1) : undefined,
  };
}
