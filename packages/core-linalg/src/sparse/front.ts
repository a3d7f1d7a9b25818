// The partial factorization of one dense front, with threshold pivoting. A column without a safe pivot is left in the
// remainder, for the parent front (Duff and Reid 1983).
import { ONE, abs, minus, negated } from "../dense/complex.ts";
import { UNIT_ROUNDOFF, complexProduct, complexQuotient, type Complex } from "../dense/scalar.ts";
import type { OwnMemory } from "../kernels/own-memory.ts";
import type { SparseKernels } from "../kernels/sparse-kernels.ts";
import type { Workspace } from "../kernels/workspace.ts";

/** A pivot may be this much smaller than the rest of its column. */
const THRESHOLD = 0.1;
/** Pivots are taken in panels of this width, and the rest of the front follows by a matrix product. */
const PANEL = 32;
/** That product covers a symmetric front's lower triangle in strips of this width. */
const STRIP = 12;

/** The entries of the workspace for a front of size m. */
export const frontRoom = (m: number): number => m * (m + 2 * (PANEL + 2));

/** D⁻¹ for all fronts, step by step. */
export class Pivots {
  /** The parts of its diagonal entry, and then those of the entry below that, which only a 2 × 2 pivot has. */
  readonly inverse: Float64Array;
  steps = 0;
  /** The negative eigenvalues of a real D. */
  negatives = 0;
  singular = false;

  constructor(size: number) {
    this.inverse = new Float64Array(4 * size);
  }

  push({ re, im }: Complex, below?: Complex): void {
    const at = 4 * this.steps++;
    this.inverse[at] = re;
    this.inverse[at + 1] = im;
    if (below) [this.inverse[at + 2], this.inverse[at + 3]] = [below.re, below.im];
  }
}

/**
 * A square matrix whose first `ready` rows and columns have all their terms. Elimination leaves the columns of a unit
 * lower triangle in it and, unless it is symmetric, the rows of a unit upper one. A symmetric front is its lower half.
 */
export class DenseFront {
  /** The pivots so far. */
  done = 0;
  private readonly w: Workspace;
  private readonly sparse: SparseKernels;
  private readonly at: number;
  private readonly m: number;
  private readonly ready: number;
  private readonly rows: Int32Array;
  private readonly cols: Int32Array;
  private readonly pivots: Pivots;
  /** The panel's pivot rows, not divided by their pivots, as columns. The rest of the front does not yet show them. */
  private readonly held: number;
  private panel = 0;
  /** The row of the largest entry that {@link largest} saw among the ready ones. */
  private where = 0;

  /** `rows` and `cols` label the front, and follow its exchanges. They are one list if it is symmetric. */
  constructor(
    { w, sparse }: OwnMemory,
    at: number,
    ready: number,
    rows: Int32Array,
    cols: Int32Array,
    pivots: Pivots,
  ) {
    this.w = w;
    this.sparse = sparse;
    this.at = at;
    this.m = rows.length;
    this.ready = ready;
    this.rows = rows;
    this.cols = cols;
    this.pivots = pivots;
    this.held = at + this.m * this.m;
  }

  /** Takes every safe pivot. The columns that failed are tried again for as long as that helps. */
  eliminate(): void {
    const symmetric = this.rows === this.cols;
    for (let before = -1; this.done > before && this.done < this.ready;) {
      before = this.done;
      for (let candidates = this.ready; this.done < candidates;) {
        const quick = symmetric && !this.w.im && this.takeDiagonal(candidates);
        if (!quick && !(symmetric ? this.pivotSymmetric() : this.pivotGeneral()))
          this.exchangeColumns(this.done, --candidates);
        if (this.done - this.panel >= PANEL) this.update();
      }
    }
    this.update();
  }

  /** Writes column j, from row `from` on and up to date, to the same rows at `into`. */
  private currentColumn(j: number, from: number, into: number): void {
    const { w, at, m, panel, held } = this;
    w.copy(m - from, 1, at + from + j * m, m, into + from, m);
    if (this.done > panel)
      w.gemv(m - from, this.done - panel, -1, at + from + panel * m, m, held + j, m, into + from);
  }

  private largest(column: number, from: number): number {
    const { m, ready } = this,
      { f, im } = this.w;
    let most = 0;
    this.where = -1;
    for (let i = from; i < m; i++) {
      const size = Math.abs(f[column + i]) + (im ? Math.abs(f[column + i + im]) : 0);
      if (size <= most) continue;
      most = size;
      if (i < ready) this.where = i;
    }
    return most;
  }

  private entry(p: number): Complex {
    return { re: this.w.f[p], im: this.w.imag(p) };
  }

  /** Takes entry `done` of a column for the pivot, and gives its reciprocal. A zero becomes a rounding error. */
  private takeSingle(column: number): Complex {
    const { w, at, m, pivots } = this,
      k = this.done++;
    if (w.size(column + k) < 1e-290) [w.f[column + k], pivots.singular] = [UNIT_ROUNDOFF, true];
    if (w.f[column + k] < 0) pivots.negatives++;
    const inverse = complexQuotient(ONE, this.entry(column + k));
    pivots.push(inverse);
    w.copy(m - k, 1, column + k, m, at + k * (m + 1), m);
    w.scale(m - k, at + k * (m + 1), 1, inverse.re, inverse.im);
    return inverse;
  }

  /** The usual case, in one call of a kernel: real pivots on the diagonal, up to the panel's end. Says whether it took any. */
  private takeDiagonal(candidates: number): boolean {
    const { m, held, panel, pivots, done: from } = this,
      { f } = this.w;
    this.done = this.sparse.diagonalPivots(
      m,
      this.at,
      held,
      panel,
      from,
      Math.min(candidates, panel + PANEL),
      THRESHOLD,
    );
    for (let k = from; k < this.done; k++) {
      const pivot = f[held + k + (k - panel) * m];
      pivots.inverse[4 * pivots.steps++] = 1 / pivot;
      if (pivot < 0) pivots.negatives++;
    }
    return this.done > from;
  }

  private pivotSymmetric(): boolean {
    const { w, m, done: k } = this,
      column = this.held + (k - this.panel) * m;
    this.currentColumn(k, k, column);
    if (!(w.size(column + k) < THRESHOLD * this.largest(column, k + 1))) {
      this.takeSingle(column);
      return true;
    }
    const partner = this.where;
    if (partner < 0) return false;
    this.exchangeColumns(k + 1, partner);
    w.swap(1, column + k + 1, column + partner, 1);
    this.currentColumn(k + 1, k + 1, column + m);
    return this.takePair(column, column + m);
  }

  /** Takes the 2 × 2 pivot of two columns, if it keeps the entries of L within the threshold. */
  private takePair(first: number, second: number): boolean {
    const { w, at, m, done: k, pivots } = this;
    const [a, b, c] = [first + k, first + k + 1, second + k + 1].map((p) => this.entry(p));
    const determinant = minus(complexProduct(a, c), complexProduct(b, b));
    const [x, y, z] = [c, negated(b), a].map((entry) => complexQuotient(entry, determinant));
    const [u, v] = [first, second].map((column) => THRESHOLD * this.largest(column, k + 2));
    if (!(abs(x) * u + abs(y) * v <= 1 && abs(y) * u + abs(z) * v <= 1)) return false;
    const weights = this.held + (PANEL + 2) * m;
    for (const [j, { re, im }] of [x, y, z].entries()) w.set(weights + j, re, im);
    for (let j = 0; j < 2; j++) {
      w.clear(at + k + (k + j) * m, m - k);
      w.gemv(m - k - 2, 2, 1, first + k + 2, m, weights + j, 1, at + k + 2 + (k + j) * m);
    }
    pivots.push(x, y);
    pivots.push(z);
    pivots.negatives += determinant.re < 0 ? 1 : a.re < 0 ? 2 : 0;
    this.done += 2;
    return true;
  }

  private pivotGeneral(): boolean {
    const { w, at, m, done: k, panel, held, rows } = this,
      column = held + (PANEL + 1) * m,
      row = held + (k - panel) * m;
    this.currentColumn(k, k, column);
    const least = THRESHOLD * this.largest(column, k),
      best = this.where;
    // The order counts on the diagonal.
    if (w.size(column + k) < least) {
      if (best < 0 || w.size(column + best) < least) return false;
      w.swap(m, at + k, at + best, m);
      w.swap(1, column + k, column + best, 1);
      [rows[k], rows[best]] = [rows[best], rows[k]];
    }
    const rest = m - k - 1,
      beside = at + k + (k + 1) * m;
    w.adjoint(1, rest, beside, m, row + k + 1, m, 1);
    w.gemv(rest, k - panel, -1, held + k + 1, m, at + k + panel * m, m, row + k + 1);
    const { re, im } = this.takeSingle(column);
    w.adjoint(rest, 1, row + k + 1, m, beside, m, 1);
    w.scale(rest, beside, m, re, im);
    return true;
  }

  /** Exchanges columns i ≤ j, and in a symmetric front those rows too. */
  private exchangeColumns(i: number, j: number): void {
    const { w, at, m, cols } = this;
    if (i === j) return;
    [cols[i], cols[j]] = [cols[j], cols[i]];
    w.swap(this.done - this.panel, this.held + i, this.held + j, m);
    if (cols !== this.rows) {
      w.swap(m, at + i * m, at + j * m, 1);
      return;
    }
    w.swap(i, at + i, at + j, m);
    w.swap(1, at + i * (m + 1), at + j * (m + 1), 1);
    for (let k = i + 1; k < j; k++) w.swap(1, at + k + i * m, at + j + k * m, 1);
    w.swap(m - j - 1, at + j + 1 + i * m, at + j + 1 + j * m, 1);
  }

  /** Brings the rest of the front up to date with the panel. */
  private update(): void {
    const { w, at, m, done, panel, held } = this,
      width = done - panel,
      turned = held + (PANEL + 2) * m;
    this.panel = done;
    if (width === 0) return;
    w.adjoint(m - done, width, held + done, m, turned, width, 1);
    const symmetric = this.rows === this.cols,
      strip = symmetric ? STRIP : m;
    for (let j = done; j < m; j += strip) {
      const top = symmetric ? j : done;
      w.gemm(
        m - top,
        Math.min(strip, m - j),
        width,
        -1,
        at + top + panel * m,
        m,
        turned + (j - done) * width,
        width,
        at + top + j * m,
        m,
      );
    }
  }
}
