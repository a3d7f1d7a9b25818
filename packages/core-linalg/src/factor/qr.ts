import {
  anyComplex,
  block,
  fromBlocks,
  requireShapes,
  setBlock,
  upperTriangle,
  zeros,
  type Matrix,
} from "../dense/matrix.ts";
import { UNIT_ROUNDOFF, modulus } from "../dense/scalar.ts";
import { withWorkspace, type Interruptible, type Workspace } from "../kernels/workspace.ts";
import { accumulate, makeReflector, reflectLeft } from "./householder.ts";

/** A·P = Q·R, with Q kept as Householder reflectors. The diagonal of R is real. */
export interface Qr {
  /** R, and below the diagonal the reflectors' vectors. */
  readonly factors: Matrix;
  /** The reflectors' scalar factors. */
  readonly tau: Matrix;
  /** Column k of A·P is column `order[k]` of A. */
  readonly order: readonly number[];
}

/** Options of {@link qr}. */
export interface QrOptions extends Interruptible {
  /** Take the longest remaining column at each step, so that the diagonal of R reveals the rank. */
  readonly pivot?: boolean | undefined;
}

/** The norms of the columns' remainders, downdated as by Drmač and Bujanović (2008). */
class ColumnPivots {
  private readonly current: number[];
  private readonly computed: number[];
  private readonly w: Workspace;
  private readonly at: number;
  private readonly m: number;

  constructor(w: Workspace, at: number, m: number, n: number) {
    this.w = w;
    this.at = at;
    this.m = m;
    this.current = Array.from({ length: n }, (_, j) => w.norm(m, at + j * m));
    this.computed = [...this.current];
  }

  /** Takes row k − 1 out of the norms, and brings the longest column to place k. */
  choose(k: number, order: number[]): void {
    const { w, at, m, current, computed } = this;
    let best = k;
    for (let j = k; j < current.length; j++) {
      if (k > 0 && current[j] > 0) {
        const p = at + k - 1 + j * m;
        const left = Math.max(0, 1 - (modulus(w.f[p], w.imag(p)) / current[j]) ** 2);
        if (left * (current[j] / computed[j]) ** 2 > 1e-8) current[j] *= Math.sqrt(left);
        else current[j] = computed[j] = w.norm(m - k, p + 1);
      }
      if (current[j] > current[best]) best = j;
    }
    if (best === k) return;
    w.swap(m, at + k * m, at + best * m, 1);
    for (const list of [order, current, computed]) [list[k], list[best]] = [list[best], list[k]];
  }
}

/** The Householder QR factorization of a matrix of any shape. */
export function qr(a: Matrix, options: QrOptions = {}): Qr {
  const m = a.rows,
    n = a.cols,
    steps = Math.min(m, n);
  return withWorkspace(m * n + 2 * n, a.im !== undefined, options, (w) => {
    const at = w.load(a),
      tau = w.reserve(steps),
      work = w.reserve(n);
    const order: number[] = [];
    for (let j = 0; j < n; j++) order.push(j);
    const pivots = options.pivot ? new ColumnPivots(w, at, m, n) : undefined;
    for (let k = 0; k < steps; k++) {
      pivots?.choose(k, order);
      const corner = at + k * (m + 1);
      makeReflector(w, m - k, corner, tau + k);
      reflectLeft(w, m - k, n - k - 1, corner, tau + k, -1, corner + m, m, work);
      w.checkTime();
    }
    return { factors: w.read(at, m, n), tau: w.read(tau, steps, 1), order };
  });
}

/** The factor R, with min(rows, cols) rows. */
export function qrR({ factors, tau }: Qr): Matrix {
  return upperTriangle(factors, tau.rows);
}

/** The factor Q: its first min(rows, cols) columns, or with `full` all of them. */
export function qrQ({ factors, tau }: Qr, options: Interruptible & { readonly full?: boolean } = {}): Matrix {
  const m = factors.rows,
    n = options.full ? m : tau.rows;
  return withWorkspace(m * (factors.cols + n) + 2 * n, factors.im !== undefined, options, (w) => {
    const q = w.identity(m, n);
    accumulate(w, m, n, tau.rows, w.load(factors), m, w.load(tau), q, m, w.reserve(n));
    return w.read(q, m, n);
  });
}

/** Q·B or Qᴴ·B for the full Q, without forming it. */
export function applyQ(
  { factors, tau }: Qr,
  b: Matrix,
  options: Interruptible & { readonly adjoint?: boolean } = {},
): Matrix {
  const m = factors.rows,
    count = tau.rows;
  requireShapes(b.rows === m, "applyQ", factors, b);
  return withWorkspace((m + 1) * (factors.cols + b.cols), anyComplex(factors, b), options, (w) => {
    const v = w.load(factors),
      t = w.load(tau),
      x = w.load(b),
      work = w.reserve(b.cols);
    for (let step = 0; step < count; step++) {
      const k = options.adjoint ? step : count - 1 - step;
      reflectLeft(w, m - k, b.cols, v + k * (m + 1), t + k, options.adjoint ? -1 : 1, x + k, m, work);
      w.checkTime();
    }
    return w.read(x, m, b.cols);
  });
}

/**
 * The factorization of [A, added] from that of A, in O(rows·cols) for each new column. If `added` has more
 * rows than A, then A counts as padded with zeros below. A must not be wider than tall.
 */
export function appendColumns(old: Qr, added: Matrix, { context }: Interruptible = {}): Qr {
  const m = added.rows,
    n = old.factors.cols;
  requireShapes(m >= old.factors.rows && n <= old.factors.rows, "appendColumns", old.factors, added);
  const factors = zeros(m, n + added.cols, anyComplex(old.factors, added));
  setBlock(factors, 0, 0, old.factors);
  const reflected = applyQ({ ...old, factors }, added, { adjoint: true, context });
  const corner = qr(block(reflected, n, 0, m - n, added.cols), { context });
  setBlock(factors, 0, n, reflected);
  setBlock(factors, n, n, corner.factors);
  const order = [...old.order, ...corner.order.map((j) => n + j)];
  return { factors, tau: fromBlocks([[old.tau], [corner.tau]]), order };
}

/**
 * The rank that a pivoted factorization shows: the number of leading diagonal entries of R above
 * `tolerance`, which by default is 2u·max(rows, cols)·|R₀₀|.
 */
export function qrRank({ factors, tau }: Qr, tolerance?: number): number {
  const { rows, cols, re } = factors;
  const least = tolerance ?? 2 * UNIT_ROUNDOFF * Math.max(rows, cols) * Math.abs(re[0]);
  let rank = 0;
  while (rank < tau.rows && Math.abs(re[rank * (rows + 1)]) > least) rank++;
  return rank;
}
