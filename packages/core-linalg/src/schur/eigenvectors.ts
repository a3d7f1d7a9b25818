import { largestPart, normalizeColumns } from "../dense/arithmetic.ts";
import { roughAbs } from "../dense/complex.ts";
import { adjoint, copy, zeros, type Matrix } from "../dense/matrix.ts";
import { UNIT_ROUNDOFF, normalizer } from "../dense/scalar.ts";
import { withWorkspace, type Interruptible, type Workspace } from "../kernels/workspace.ts";
import type { EigenvaluePairs } from "./iteration.ts";
import { ABSENT } from "./pencil.ts";

/** Rows are solved in blocks of this height. The rows above a block then follow by a matrix product. */
const BLOCK = 16;
/** A vector is scaled down when an entry passes this. */
const LARGEST_ENTRY = 1e100;

/**
 * Back substitution in (beta·S − alpha·T)·x = 0, for all eigenvalues at once; without T it is I. Column k of X is the
 * vector of eigenvalue k or, for a pair of a real form, its real part, with the imaginary part in the next column.
 */
class BackSubstitution {
  readonly x: number;
  private readonly w: Workspace;
  private readonly n: number;
  private readonly s: number;
  private readonly t: number;
  /** The rows of a block of X, times beta and times alpha. */
  private readonly byBeta: number;
  private readonly byAlpha: number;
  /** For each eigenvalue (Re alpha, Im alpha, beta), scaled to size 1. */
  private readonly points: Float64Array;
  /** A 2 × 2 system by columns, then its right side, as pairs of parts. */
  private readonly small = new Float64Array(12);

  constructor(w: Workspace, s: Matrix, t: Matrix | undefined, { alpha, beta }: EigenvaluePairs) {
    const n = s.rows,
      [sFactor, tFactor] = [s, t].map((a) => (a ? normalizer(largestPart(a)) : 1));
    [this.w, this.n] = [w, n];
    this.s = w.load(s);
    this.t = t ? w.load(t) : ABSENT;
    w.scale(n * n, this.s, 1, sFactor);
    if (t) w.scale(n * n, this.t, 1, tFactor);
    this.x = w.reserve(n * n);
    this.byBeta = w.reserve((BLOCK + 1) * n);
    this.byAlpha = w.reserve((BLOCK + 1) * n);
    this.points = new Float64Array(3 * n);
    alpha.forEach((z, k) => {
      const length = roughAbs(z) * sFactor + beta[k] * tFactor || 1;
      this.points.set(
        [(z.re * sFactor) / length, (z.im * sFactor) / length, (beta[k] * tFactor) / length],
        3 * k,
      );
    });
  }

  /** Whether rows j and j + 1 form a 2 × 2 block. */
  paired(j: number): boolean {
    return j >= 0 && j + 1 < this.n && this.w.f[this.s + j + 1 + j * this.n] !== 0;
  }

  run(): void {
    const { w, n, s, t, x, byBeta, byAlpha } = this;
    for (let end = n, top: number; end > 0; end = top) {
      top = Math.max(0, end - BLOCK);
      if (this.paired(top - 1)) top--;
      const height = end - top;
      for (let k = top; k < n; k += this.paired(k) ? 2 : 1) this.solveRows(k, top, end);
      w.gemm(top, n - top, height, -1, s + top * n, n, byBeta + top * (BLOCK + 1), BLOCK + 1, x + top * n, n);
      if (t !== ABSENT)
        w.gemm(
          top,
          n - top,
          height,
          1,
          t + top * n,
          n,
          byAlpha + top * (BLOCK + 1),
          BLOCK + 1,
          x + top * n,
          n,
        );
      w.checkTime();
    }
  }

  /** Rows `top` to `end − 1` of vector k, which hold their right sides. */
  private solveRows(k: number, top: number, end: number): void {
    const { w, n, small } = this,
      { f } = w;
    const paired = this.paired(k),
      column = this.x + k * n;
    // The distance to the imaginary part; 0 for a real vector.
    const im = w.im || (paired ? n : 0);
    for (let j = Math.min(end, paired ? k + 2 : k + 1) - 1; j >= top; j--) {
      const width = this.paired(j - 1) ? 2 : 1;
      j -= width - 1;
      for (let i = 0; i < width; i++) {
        small[8 + 2 * i] = f[column + j + i];
        small[9 + 2 * i] = im ? f[column + j + i + im] : 0;
      }
      if (j === k) this.nullVector(k, width);
      else if (width === 2) this.solvePair(k, j);
      else divide(small, 8, this.raised(0, this.load(0, k, j, j)));
      for (let i = 0; i < width; i++)
        this.settle(column, im, k, j + i, top, j, small[8 + 2 * i], small[9 + 2 * i]);
      const grown =
        Math.abs(small[8]) + Math.abs(small[9]) + (width - 1) * (Math.abs(small[10]) + Math.abs(small[11]));
      if (grown > LARGEST_ENTRY) w.scale(paired ? 2 * n : n, column, 1, 1 / grown);
    }
    const [ar, ai, beta] = [this.points[3 * k], this.points[3 * k + 1], this.points[3 * k + 2]];
    const to = w.im || (paired ? BLOCK + 1 : 0);
    for (
      let i = top, p = this.byBeta + k * (BLOCK + 1), q = this.byAlpha + k * (BLOCK + 1);
      i < end;
      i++, p++, q++
    ) {
      const re = f[column + i],
        imaginary = im ? f[column + i + im] : 0;
      f[p + to] = beta * imaginary;
      f[p] = beta * re;
      f[q + to] = ar * imaginary + ai * re;
      f[q] = ar * re - ai * imaginary;
    }
  }

  /** Puts entry (i, j) of the matrix of eigenvalue k at `at` of the small system. Returns the size of its terms. */
  private load(at: number, k: number, i: number, j: number): number {
    const { w, points, small } = this,
      p = i + j * this.n;
    const ar = points[3 * k],
      ai = points[3 * k + 1],
      beta = points[3 * k + 2];
    const sr = beta * w.f[this.s + p],
      si = beta * w.imag(this.s + p);
    const tr = this.t === ABSENT ? Number(i === j) : w.f[this.t + p],
      ti = this.t === ABSENT ? 0 : w.imag(this.t + p);
    small[at] = sr - (ar * tr - ai * ti);
    small[at + 1] = si - (ar * ti + ai * tr);
    return Math.abs(sr) + Math.abs(si) + (Math.abs(ar) + Math.abs(ai)) * (Math.abs(tr) + Math.abs(ti));
  }

  /**
   * A repeated eigenvalue gives a zero pivot, which is replaced by a rounding error of its terms. One of the whole
   * matrix would swamp the small entries of a graded pencil.
   */
  private raised(at: number, terms: number): number {
    const { small } = this,
      least = Math.max(1e-180, UNIT_ROUNDOFF * (terms || 1));
    if (sizeAt(small, at) < least) [small[at], small[at + 1]] = [least, 0];
    return at;
  }

  /** The null vector of the diagonal block at k. */
  private nullVector(k: number, width: number): void {
    const { small } = this;
    if (width === 1) {
      [small[8], small[9]] = [1, 0];
      return;
    }
    for (let e = 0; e < 4; e++) this.load(2 * e, k, k + (e & 1), k + (e >> 1));
    const weights = [0, 2].map((row) => sizeAt(small, row) + sizeAt(small, row + 4)),
      row = weights[0] >= weights[1] ? 0 : 2;
    small.set(
      [-small[row + 4], -small[row + 5], small[row], small[row + 1]].map((part) => part / weights[row / 2]),
      8,
    );
  }

  /** Elimination with complete pivoting on the 2 × 2 block at j. */
  private solvePair(k: number, j: number): void {
    const { small } = this;
    let pivot = 0,
      terms = 0;
    for (let e = 0; e < 4; e++) {
      const own = this.load(2 * e, k, j + (e & 1), j + (e >> 1));
      if (e === 0 || sizeAt(small, 2 * e) > sizeAt(small, pivot)) [pivot, terms] = [2 * e, own];
    }
    const below = pivot ^ 2,
      beside = pivot ^ 4,
      across = pivot ^ 6,
      side = 8 + (pivot & 2),
      other = side ^ 2;
    divide(small, below, this.raised(pivot, terms));
    subtractProduct(small, across, below, beside);
    subtractProduct(small, other, below, side);
    divide(small, other, this.raised(across, terms));
    subtractProduct(small, side, beside, other);
    divide(small, side, pivot);
    // The unknown of the pivot's column now stands in the place of its row.
    if ((pivot & 2) !== (pivot & 4) >> 1)
      [small[8], small[9], small[10], small[11]] = [small[10], small[11], small[8], small[9]];
  }

  /** Sets entry j of a vector, and takes its column off the right sides in rows `top` to `above − 1`. */
  private settle(
    column: number,
    im: number,
    k: number,
    j: number,
    top: number,
    above: number,
    re: number,
    imaginary: number,
  ): void {
    const { w, n, points } = this;
    w.f[column + j + im] = imaginary;
    w.f[column + j] = re;
    const ar = points[3 * k],
      ai = points[3 * k + 1],
      beta = points[3 * k + 2];
    addMultiple(w, above - top, -beta * re, -beta * imaginary, this.s + top + j * n, column + top, im);
    if (this.t !== ABSENT)
      addMultiple(
        w,
        above - top,
        ar * re - ai * imaginary,
        ar * imaginary + ai * re,
        this.t + top + j * n,
        column + top,
        im,
      );
  }
}

const sizeAt = (list: Float64Array, at: number): number => Math.abs(list[at]) + Math.abs(list[at + 1]);

/** Divides the complex number at `at` by that at `by`. */
function divide(list: Float64Array, at: number, by: number): void {
  const unit = 1 / sizeAt(list, by),
    r = list[by] * unit,
    i = list[by + 1] * unit;
  const factor = unit / (r * r + i * i),
    re = list[at];
  list[at] = (re * r + list[at + 1] * i) * factor;
  list[at + 1] = (list[at + 1] * r - re * i) * factor;
}

function subtractProduct(list: Float64Array, at: number, x: number, y: number): void {
  list[at] -= list[x] * list[y] - list[x + 1] * list[y + 1];
  list[at + 1] -= list[x] * list[y + 1] + list[x + 1] * list[y];
}

/** y += (re + i·imaginary)·a, for a y whose imaginary part, if any, lies `im` further on. */
function addMultiple(
  { f, im: plane }: Workspace,
  length: number,
  re: number,
  imaginary: number,
  a: number,
  y: number,
  im: number,
): void {
  for (let i = 0; i < length; i++) {
    const ar = f[a + i],
      ai = plane ? f[a + i + plane] : 0;
    f[y + i] += ar * re - ai * imaginary;
    if (im) f[y + i + im] += ar * imaginary + ai * re;
  }
}

/** Turns the real columns k and k + 1, for each k of `pairs`, into the vector with those parts and its conjugate. */
function unpacked({ rows, cols, re }: Matrix, pairs: readonly number[]): Matrix {
  const im = zeros(rows, cols).re;
  for (const k of pairs) {
    for (let p = k * rows, q = p + rows; p < (k + 1) * rows; p++, q++) {
      im[p] = re[q];
      im[q] = -re[q];
      re[q] = re[p];
    }
  }
  return { rows, cols, re, im };
}

/** The product with X takes so many of its columns at a time, and skips the zeros below them. */
const PANEL = 48;

/** Unit right eigenvectors, from a generalized Schur form (S, T) of one field and its right basis. Without T it is I. */
export function rightEigenvectors(
  s: Matrix,
  t: Matrix | undefined,
  basis: Matrix,
  pairs: EigenvaluePairs,
  options: Interruptible,
): Matrix {
  const n = s.rows,
    m = basis.rows;
  const paired: number[] = [];
  const vectors = withWorkspace(
    ((t ? 3 : 2) * n + 2 * (BLOCK + 1 + m)) * n,
    s.im !== undefined,
    options,
    (w) => {
      const solver = new BackSubstitution(w, s, t, pairs);
      solver.run();
      for (let k = 0; k < n; k++) if (solver.paired(k)) paired.push(k++);
      const [from, product] = [w.load(basis), w.reserve(m * n)];
      for (let j = 0; j < n; j += PANEL)
        w.gemm(
          m,
          Math.min(PANEL, n - j),
          Math.min(n, j + PANEL + 1),
          1,
          from,
          m,
          solver.x + j * n,
          n,
          product + j * m,
          m,
        );
      return w.read(product, m, n);
    },
  );
  return normalizeColumns(paired.length > 0 ? unpacked(vectors, paired) : vectors);
}

/** Reverses the order of the rows and of the columns, in place. */
function reversed(a: Matrix): Matrix {
  a.re.reverse();
  a.im?.reverse();
  return a;
}

/** Unit left eigenvectors: right ones of the adjoint, which is upper triangular when read backwards. */
export function leftEigenvectors(
  s: Matrix,
  t: Matrix | undefined,
  basis: Matrix,
  { alpha, beta }: EigenvaluePairs,
  options: Interruptible,
): Matrix {
  const pairs = { alpha: alpha.map(({ re, im }) => ({ re, im: -im })).reverse(), beta: beta.toReversed() };
  return reversed(
    rightEigenvectors(reversed(adjoint(s)), t && reversed(adjoint(t)), reversed(copy(basis)), pairs, options),
  );
}
