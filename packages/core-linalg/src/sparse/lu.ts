import { RootsmithError } from "@rootsmith/strategy";
import { largestPart } from "../dense/arithmetic.ts";
import { requireShapes, vector, type Matrix } from "../dense/matrix.ts";
import { UNIT_ROUNDOFF, complexQuotient } from "../dense/scalar.ts";
import type { Interruptible } from "../kernels/workspace.ts";
import { resultRoom, type SparseMatrix, type SparseProductOptions } from "./matrix.ts";
import { minimumDegreeOrder } from "./ordering.ts";

/** A(rowOrder, columnOrder) = L·D·U, with unit triangles whose diagonals are not stored. */
export interface SparseLu {
  readonly lower: SparseMatrix;
  readonly upper: SparseMatrix;
  /** The diagonal of D⁻¹. */
  readonly inversePivots: Matrix;
  readonly rowOrder: Int32Array;
  readonly columnOrder: Int32Array;
  /** Whether a zero pivot was met. It is replaced by u times the largest entry, as inverse iteration needs. */
  readonly singular: boolean;
  /** Room for the solves to work in. @internal */
  readonly scratch: readonly [Float64Array, Float64Array];
}

/** Options of {@link sparseLu}. */
export interface SparseLuOptions extends Interruptible {
  /** The order of the columns, to share it among matrices of one pattern. By default minimum degree. */
  readonly order?: Int32Array | undefined;
}

/** The diagonal entry, which the order counts on, is the pivot unless it is this much smaller than the largest. */
const PIVOT_THRESHOLD = 0.01;
const MOST_ENTRIES = 5e7;

/** A triangle that grows by columns. */
class Triangle implements SparseMatrix {
  readonly size: number;
  readonly start: Int32Array;
  row: Int32Array;
  re: Float64Array;
  im: Float64Array | undefined;
  used = 0;

  constructor({ size, row, im }: SparseMatrix) {
    this.size = size;
    this.start = new Int32Array(size + 1);
    this.row = new Int32Array(row.length + size);
    this.re = new Float64Array(this.row.length);
    this.im = im && new Float64Array(this.row.length);
  }

  private grow(): void {
    if (this.used > MOST_ENTRIES) {
      throw new RootsmithError(
        "limit-exceeded",
        `A sparse LU factor has grown past ${MOST_ENTRIES} entries. Reduce the model, or supply a solver of your own.`,
      );
    }
    const { row, re, im } = this,
      room = Math.min(2 * this.used, MOST_ENTRIES + 1);
    (this.row = new Int32Array(room)).set(row);
    (this.re = new Float64Array(room)).set(re);
    if (im) (this.im = new Float64Array(room)).set(im);
  }

  push(i: number, re: number, im: number): void {
    if (this.used === this.row.length) this.grow();
    if (this.im) this.im[this.used] = im;
    this.re[this.used] = re;
    this.row[this.used++] = i;
  }

  swap(p: number, q: number): void {
    const { row, re, im } = this;
    [row[p], row[q]] = [row[q], row[p]];
    [re[p], re[q]] = [re[q], re[p]];
    if (im) [im[p], im[q]] = [im[q], im[p]];
  }

  finished(): SparseMatrix {
    const { size, start, row, re, im, used } = this;
    return { size, start, row: row.subarray(0, used), re: re.subarray(0, used), im: im?.subarray(0, used) };
  }
}

/** x −= (sr + i·si)·(column j). */
function subtractColumn(
  { start, row, re, im }: SparseMatrix,
  j: number,
  sr: number,
  si: number,
  xr: Float64Array,
  xi: Float64Array,
): void {
  const end = start[j + 1];
  if (im) {
    for (let p = start[j]; p < end; p++) {
      const i = row[p],
        a = re[p],
        b = im[p];
      xr[i] -= a * sr - b * si;
      xi[i] -= a * si + b * sr;
    }
    return;
  }
  for (let p = start[j]; p < end; p++) xr[row[p]] -= re[p] * sr;
  if (si !== 0) for (let p = start[j]; p < end; p++) xi[row[p]] -= re[p] * si;
}

/** xⱼ −= (column j)ᴴ·x. */
function subtractDot(
  { start, row, re, im }: SparseMatrix,
  j: number,
  xr: Float64Array,
  xi: Float64Array,
): void {
  for (let p = start[j]; p < start[j + 1]; p++) {
    const i = row[p],
      b = im ? im[p] : 0;
    xr[j] -= re[p] * xr[i] + b * xi[i];
    xi[j] -= re[p] * xi[i] - b * xr[i];
  }
}

/** Finds the rows that a column fills, by a search through the columns of L. */
class Reach {
  /** The step at which each row became a pivot, or −1. */
  readonly stepOf: Int32Array;
  readonly rows: Int32Array;
  /** Where the search may stop in each column of L; −1 until that column is pruned. */
  private readonly stop: Int32Array;
  private readonly visited: Int32Array;
  private readonly path: Int32Array;
  private readonly resume: Int32Array;
  private readonly lower: Triangle;

  constructor(lower: Triangle) {
    const unset = (): Int32Array => new Int32Array(lower.size).fill(-1);
    this.lower = lower;
    this.stepOf = unset();
    this.rows = unset();
    this.stop = unset();
    this.visited = unset();
    this.path = unset();
    this.resume = unset();
  }

  /** Lists them in `rows`, each after those that depend on it, and returns their number. */
  search(a: SparseMatrix, column: number): number {
    const { stepOf, rows, stop, visited, path, resume } = this,
      { start, row } = this.lower;
    let count = 0;
    for (let q = a.start[column]; q < a.start[column + 1]; q++) {
      if (visited[a.row[q]] === column) continue;
      path[0] = a.row[q];
      for (let depth = 0; depth >= 0;) {
        const i = path[depth],
          j = stepOf[i];
        const end = j < 0 ? 0 : stop[j] < 0 ? start[j + 1] : stop[j];
        let p = j < 0 ? 0 : visited[i] === column ? resume[depth] : start[j];
        visited[i] = column;
        while (p < end && visited[row[p]] === column) p++;
        if (p < end) {
          resume[depth] = p + 1;
          path[++depth] = row[p];
        } else rows[count++] = path[depth--];
      }
    }
    return count;
  }

  /** If column j holds the new pivot row, its later rows are reached through that (Eisenstat and Liu 1992). */
  prune(j: number, pivotRow: number): void {
    if (this.stop[j] >= 0) return;
    const { start, row } = this.lower;
    let p = start[j],
      end = start[j + 1];
    while (p < end && row[p] !== pivotRow) p++;
    if (p === end) return;
    for (p = start[j]; p < end;) {
      if (this.stepOf[row[p]] >= 0) p++;
      else this.lower.swap(p, --end);
    }
    this.stop[j] = end;
  }
}

/** The row to pivot on among the first `count` of the reach, or −1 if all candidates are zero. */
function choosePivot(
  { rows, stepOf }: Reach,
  count: number,
  diagonal: number,
  xr: Float64Array,
  xi: Float64Array,
): number {
  let best = -1,
    largest = 0;
  for (let c = 0; c < count; c++) {
    const i = rows[c],
      size = Math.abs(xr[i]) + Math.abs(xi[i]);
    if (stepOf[i] >= 0 || !(size > largest)) continue;
    best = i;
    largest = size;
  }
  const keep =
    stepOf[diagonal] < 0 && Math.abs(xr[diagonal]) + Math.abs(xi[diagonal]) > PIVOT_THRESHOLD * largest;
  return keep ? diagonal : best;
}

/** Left-looking elimination with threshold pivoting, in time proportional to its arithmetic (Gilbert and Peierls 1988). */
export function sparseLu(a: SparseMatrix, options: SparseLuOptions = {}): SparseLu {
  const { size } = a,
    { context, order: columnOrder = minimumDegreeOrder(a, options) } = options;
  const lower = new Triangle(a),
    upper = new Triangle(a),
    reach = new Reach(lower);
  const { stepOf, rows } = reach,
    rowOrder = new Int32Array(size);
  const [xr, xi, dr, di] = Array.from({ length: 4 }, () => new Float64Array(size));
  const tiny = UNIT_ROUNDOFF * (largestPart(vector(a.re, a.im)) || 1);
  let singular = false,
    spare = 0;
  for (let k = 0; k < size; k++) {
    const column = columnOrder[k],
      count = reach.search(a, column);
    subtractColumn(a, column, -1, 0, xr, xi);
    for (let c = count - 1; c >= 0; c--) {
      const i = rows[c],
        j = stepOf[i];
      if (j < 0) continue;
      subtractColumn(lower, j, xr[i], xi[i], xr, xi);
      upper.push(j, xr[i] * dr[j] - xi[i] * di[j], xr[i] * di[j] + xi[i] * dr[j]);
    }
    let pivot = choosePivot(reach, count, column, xr, xi);
    const zero = pivot < 0;
    if (zero) {
      while (stepOf[spare] >= 0) spare++;
      pivot = stepOf[column] < 0 ? column : spare;
    }
    const { re, im } = complexQuotient({ re: 1, im: 0 }, { re: zero ? tiny : xr[pivot], im: xi[pivot] });
    singular ||= zero;
    dr[k] = re;
    di[k] = im;
    stepOf[(rowOrder[k] = pivot)] = k;
    for (let c = 0; c < count; c++) {
      const i = rows[c];
      if (stepOf[i] < 0) lower.push(i, xr[i] * re - xi[i] * im, xr[i] * im + xi[i] * re);
      xr[i] = xi[i] = 0;
    }
    lower.start[k + 1] = lower.used;
    upper.start[k + 1] = upper.used;
    for (let p = upper.start[k]; p < upper.used; p++) reach.prune(upper.row[p], pivot);
    if (count > 64 || k % 256 === 0) context?.checkTime();
  }
  for (let p = 0; p < lower.used; p++) lower.row[p] = stepOf[lower.row[p]];
  const inversePivots = vector(dr, a.im && di);
  return {
    lower: lower.finished(),
    upper: upper.finished(),
    inversePivots,
    rowOrder,
    columnOrder,
    singular,
    scratch: [xr, xi],
  };
}

/** Substitution with a unit triangle or its adjoint, in place, through its columns in the given direction. */
function substitute(
  triangle: SparseMatrix,
  direction: 1 | -1,
  adjoint: boolean,
  xr: Float64Array,
  xi: Float64Array,
): void {
  const { size, start, row, re, im } = triangle,
    first = direction > 0 ? 0 : size - 1;
  if (adjoint || !im) {
    for (let k = first; k >= 0 && k < size; k += direction) {
      if (adjoint) subtractDot(triangle, k, xr, xi);
      else subtractColumn(triangle, k, xr[k], xi[k], xr, xi);
    }
    return;
  }
  // Written out, since a call costs more than a short column does.
  for (let k = first; k >= 0 && k < size; k += direction) {
    const sr = xr[k],
      si = xi[k],
      end = start[k + 1];
    for (let p = start[k]; p < end; p++) {
      const i = row[p],
        a = re[p],
        b = im[p];
      xr[i] -= a * sr - b * si;
      xi[i] -= a * si + b * sr;
    }
  }
}

function gather({ re, im }: Matrix, order: Int32Array, xr: Float64Array, xi: Float64Array): void {
  for (let k = 0; k < order.length; k++) {
    const i = order[k];
    xr[k] = re[i];
    xi[k] = im ? im[i] : 0;
  }
}

function scatter(xr: Float64Array, xi: Float64Array, order: Int32Array, { re, im }: Matrix): void {
  for (let k = 0; k < order.length; k++) {
    const i = order[k];
    re[i] = xr[k];
    if (im) im[i] = xi[k];
  }
}

function scaleEntries({ re, im }: Matrix, sign: number, xr: Float64Array, xi: Float64Array): void {
  for (let k = 0; k < re.length; k++) {
    const x = xr[k],
      y = xi[k],
      a = re[k],
      b = im ? sign * im[k] : 0;
    xr[k] = x * a - y * b;
    xi[k] = x * b + y * a;
  }
}

/** Solves A·x = b, or Aᴴ·x = b, for a vector b. */
export function sparseLuSolve(
  { lower, upper, inversePivots, rowOrder, columnOrder, scratch: [xr, xi] }: SparseLu,
  b: Matrix,
  { adjoint = false, into }: SparseProductOptions = {},
): Matrix {
  requireShapes(b.rows === lower.size && b.cols === 1, "sparseLuSolve", b);
  const [from, to] = adjoint ? [columnOrder, rowOrder] : [rowOrder, columnOrder];
  gather(b, from, xr, xi);
  substitute(adjoint ? upper : lower, 1, adjoint, xr, xi);
  scaleEntries(inversePivots, adjoint ? -1 : 1, xr, xi);
  substitute(adjoint ? lower : upper, -1, adjoint, xr, xi);
  const x = resultRoom(into, b.rows, 1, (inversePivots.im ?? b.im) !== undefined);
  scatter(xr, xi, to, x);
  return x;
}
