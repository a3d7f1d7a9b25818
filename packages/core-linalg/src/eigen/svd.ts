import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import { finiteSize } from "../dense/arithmetic.ts";
import { adjoint, identity, setBlock, zeros, type Matrix } from "../dense/matrix.ts";
import { normalizer } from "../dense/scalar.ts";
import { accumulateInPanels, panelRoom } from "../factor/householder.ts";
import { applyQ, qr, qrR } from "../factor/qr.ts";
import { withWorkspace, type Interruptible, type Workspace } from "../kernels/workspace.ts";
import { diagonalizeBidiagonal } from "./bidiagonal.ts";
import { roughSingularValues } from "./root-free.ts";
import { ROOM_PER_COLUMN, RotatedBasis } from "./rotated-basis.ts";
import { twistedRoom, twistedVectors, type Placed } from "./twisted.ts";
import { bidiagonalize, reductionRoom, type Diagonals, type TwoSides } from "./two-sided.ts";

/** A = U·diag(values)·Vᴴ, with the values in descending order. */
export interface Svd {
  readonly values: Float64Array;
  readonly u: Matrix;
  readonly v: Matrix;
}

/** From this ratio of rows to columns, a QR factorization first saves work. */
const TALL = 1.7;

/** From this size on, vectors from twisted factorizations are faster than accumulated rotations. */
const DIRECT_SIZE = 128;

interface Bidiagonal extends Diagonals, TwoSides {
  /** The power of two by which the matrix was multiplied. */
  readonly factor: number;
}

/** The entries of the workspace that {@link reduced} takes. */
const reducedRoom = (m: number, n: number): number => (m + n + 2) * n + reductionRoom(m, n);

/** The real bidiagonal form of a matrix with m ≥ n. */
function reduced(w: Workspace, a: Matrix): Bidiagonal {
  const m = a.rows,
    n = a.cols;
  const form = {
    d: allocateDoubles(n),
    e: allocateDoubles(n),
    factor: normalizer(finiteSize(a, "svd")),
    left: w.load(a),
    right: w.reserve(n * n),
    leftTau: w.reserve(n),
    rightTau: w.reserve(n),
  };
  w.scale(m * n, form.left, 1, form.factor);
  bidiagonalize(w, m, form, form, w.reserve(reductionRoom(m, n)));
  return form;
}

/** The singular values in descending order, each with an error of a few u·‖A‖₂. */
export function singularValues(a: Matrix, options: Interruptible = {}): Float64Array {
  const m = a.rows,
    n = a.cols;
  if (m < n) return singularValues(adjoint(a), options);
  if (n > 0 && m > TALL * n) return singularValues(qrR(qr(a, options)), options);
  return withWorkspace(reducedRoom(m, n) + 4 * n, a.im !== undefined, options, (w) => {
    const { d, e, factor } = reduced(w, a);
    diagonalizeBidiagonal(w, d, e, undefined);
    for (let i = 0; i < n; i++) d[i] = Math.abs(d[i]) / factor;
    return d.sort().reverse();
  });
}

/** The 2-norm: the largest singular value. */
export function norm2(a: Matrix, options: Interruptible = {}): number {
  return singularValues(a, options).at(0) ?? 0;
}

/** Tries to turn two identities into the bidiagonal's vectors, and its diagonal into its values. */
function directVectors(w: Workspace, { d, e }: Bidiagonal, u: Placed, v: Placed, work: number): boolean {
  const values = roughSingularValues(d, e);
  if (twistedVectors(w, { d, e }, values, u, v, work)) {
    d.set(values);
    return true;
  }
  for (const [at, ld] of [u, v])
    for (let j = 0; j < d.length; j++) {
      w.clear(at + j * ld, ld);
      w.set(at + j * (ld + 1), 1);
    }
  return false;
}

/** The singular value decomposition. U and V have min(rows, cols) columns, or with `full` are square. */
export function svd(a: Matrix, options: Interruptible & { readonly full?: boolean } = {}): Svd {
  const m = a.rows,
    n = a.cols;
  const { full, context } = options;
  if (m < n) {
    const { values, u, v } = svd(adjoint(a), options);
    return { values, u: v, v: u };
  }
  const width = full ? m : n;
  if (m > TALL * n) {
    const factored = qr(a, { context });
    const { values, u, v } = svd(qrR(factored), { context });
    const padded = full ? identity(m, a.im !== undefined) : zeros(m, n, a.im !== undefined);
    setBlock(padded, 0, 0, u);
    return { values, u: applyQ(factored, padded, { context }), v };
  }
  const scratch = Math.max(panelRoom(m + 1), twistedRoom(n)),
    room = reducedRoom(m, n) + m * width + scratch + (n + 4 + 2 * ROOM_PER_COLUMN) * n;
  return withWorkspace(room, a.im !== undefined, options, (w) => {
    const u = w.identity(m, width),
      v = w.identity(n, n);
    const bidiagonal = reduced(w, a),
      { d, e, factor, left, leftTau, right, rightTau } = bidiagonal;
    const work = w.reserve(scratch);
    const direct = n >= DIRECT_SIZE && directVectors(w, bidiagonal, [u, m], [v, n], work);
    accumulateInPanels(w, m, width, n, left, m, leftTau, u, m, work, direct);
    // The right reflectors leave the first row alone, and of an identity the first column too.
    const skipped = direct ? 0 : 1;
    accumulateInPanels(
      w,
      n - 1,
      n - skipped,
      n - 1,
      right,
      n,
      rightTau,
      v + skipped * n + 1,
      n,
      work,
      direct,
    );
    if (!direct)
      diagonalizeBidiagonal(w, d, e, { u: new RotatedBasis(w, u, m, n), v: new RotatedBasis(w, v, n, n) });
    for (let j = 0; j < n; j++) if (d[j] < 0) w.scale(n, v + j * n, 1, -1);
    const order = Array.from(d, (_, j) => j).sort((i, j) => Math.abs(d[j]) - Math.abs(d[i]));
    const all = Array.from({ length: width }, (_, j) => (j < n ? order[j] : j));
    return {
      values: Float64Array.from(order, (j) => Math.abs(d[j]) / factor),
      u: w.readColumns(u, m, all),
      v: w.readColumns(v, n, order),
    };
  });
}
