import { largestPart, multiply, normalizeColumns } from "../dense/arithmetic.ts";
import { negated, roughAbs } from "../dense/complex.ts";
import { adjoint, copy, entry, vector, zeros, type Matrix } from "../dense/matrix.ts";
import { UNIT_ROUNDOFF, complexQuotient, normalizer, type Complex } from "../dense/scalar.ts";
import { withWorkspace, type Interruptible, type Workspace } from "../kernels/workspace.ts";
import type { EigenvaluePairs } from "./iteration.ts";
import { minusProduct } from "./shifts.ts";

/** Back substitution in (beta·S − alpha·T)·x = 0. Takes 4n² + 2n + 8 entries of a real workspace, or 2n² less. */
class NullVector {
  /** The solution. */
  readonly re: Float64Array;
  readonly im: Float64Array;
  private readonly w: Workspace;
  /** Views of S and T, scaled to entries near 1. Their parts lie n² apart from `parts` on. */
  private readonly s: Matrix;
  private readonly t: Matrix;
  private readonly sFactor: number;
  private readonly tFactor: number;
  private readonly parts: number;
  private readonly x: number;
  private readonly weights: number;
  private alpha: Complex = { re: NaN, im: NaN };
  private beta = NaN;

  constructor(w: Workspace, s: Matrix, t: Matrix) {
    const n = s.rows;
    const view = (part: Float64Array, factor: number): Float64Array => {
      const at = w.load(vector(part));
      w.scale(n * n, at, 1, factor);
      return w.f.subarray(at, at + n * n);
    };
    this.w = w;
    this.sFactor = normalizer(largestPart(s));
    this.tFactor = normalizer(largestPart(t));
    this.weights = w.reserve(8);
    this.x = w.reserve(2 * n);
    this.re = w.f.subarray(this.x, this.x + n);
    this.im = w.f.subarray(this.x + n, this.x + 2 * n);
    this.parts = w.reserve(0);
    const sRe = view(s.re, this.sFactor),
      tRe = view(t.re, this.tFactor);
    this.s = { rows: n, cols: n, re: sRe, im: s.im && view(s.im, this.sFactor) };
    this.t = { rows: n, cols: n, re: tRe, im: t.im && view(t.im, this.tFactor) };
  }

  /** Finds the vector of the diagonal block of the given width at k. */
  solve(k: number, width: number, alpha: Complex, beta: number): void {
    const { s, sFactor, tFactor } = this;
    const length = roughAbs(alpha) * sFactor + beta * tFactor || 1;
    this.alpha = { re: (alpha.re * sFactor) / length, im: (alpha.im * sFactor) / length };
    this.beta = (beta * tFactor) / length;
    this.w.clear(this.x, 2 * s.rows);
    if (width === 1) this.settle(k, k, { re: 1, im: 0 });
    else {
      const weight = (i: number): number => roughAbs(this.at(i, k)) + roughAbs(this.at(i, k + 1));
      const row = weight(k) >= weight(k + 1) ? k : k + 1;
      const unit = { re: weight(row), im: 0 };
      this.settle(k + 1, k, complexQuotient(this.at(row, k), unit));
      this.settle(k, k, complexQuotient(negated(this.at(row, k + 1)), unit));
    }
    for (let j = k - 1; j >= 0; j--) {
      if (j > 0 && s.re[j + (j - 1) * s.rows] !== 0) this.solveBlock(--j);
      else this.settle(j, j, complexQuotient(this.side(j), this.pivot(this.at(j, j), j, j)));
      const grown = roughAbs(this.side(j)) + roughAbs(this.side(j + 1));
      if (grown > 1e100) for (const part of [this.re, this.im]) part.forEach((x, i) => (part[i] = x / grown));
    }
  }

  private at(i: number, j: number): Complex {
    const { re, im } = entry(this.s, i, j);
    return minusProduct({ re: this.beta * re, im: this.beta * im }, this.alpha, entry(this.t, i, j));
  }

  /**
   * A repeated eigenvalue gives a zero pivot, which is replaced by a rounding error of entry (i, j). One of the
   * whole matrix would swamp the small entries of a graded pencil.
   */
  private pivot(value: Complex, i: number, j: number): Complex {
    const terms =
      this.beta * roughAbs(entry(this.s, i, j)) + roughAbs(this.alpha) * roughAbs(entry(this.t, i, j));
    const least = Math.max(1e-180, UNIT_ROUNDOFF * (terms || 1));
    return roughAbs(value) < least ? { re: least, im: 0 } : value;
  }

  private side(i: number): Complex {
    return { re: this.re[i], im: this.im[i] };
  }

  /** Elimination with complete pivoting on the 2 × 2 block at k. */
  private solveBlock(k: number): void {
    let row = k,
      col = k;
    for (let e = 1; e < 4; e++) {
      const i = k + (e & 1),
        j = k + (e >> 1);
      if (roughAbs(this.at(i, j)) > roughAbs(this.at(row, col))) [row, col] = [i, j];
    }
    const otherRow = 2 * k + 1 - row,
      otherCol = 2 * k + 1 - col;
    const first = this.pivot(this.at(row, col), row, col),
      beside = this.at(row, otherCol);
    const ratio = complexQuotient(this.at(otherRow, col), first);
    const second = this.pivot(minusProduct(this.at(otherRow, otherCol), ratio, beside), row, col);
    const y = complexQuotient(minusProduct(this.side(otherRow), ratio, this.side(row)), second);
    this.settle(col, k, complexQuotient(minusProduct(this.side(row), beside, y), first));
    this.settle(otherCol, k, y);
  }

  /** Sets x[j], and takes its column off the right-hand side in the rows above `above`. */
  private settle(j: number, above: number, { re, im }: Complex): void {
    const { s, alpha, beta, weights, x } = this;
    const { f, kernels } = this.w;
    const n = s.rows,
      count = s.im ? 4 : 2;
    this.re[j] = re;
    this.im[j] = im;
    // The weights of Re S, Re T, Im S and Im T in the real part, and then in the imaginary part.
    f[weights] = f[weights + 6] = -beta * re;
    f[weights + 1] = f[weights + 7] = alpha.re * re - alpha.im * im;
    f[weights + 4] = -beta * im;
    f[weights + 5] = alpha.re * im + alpha.im * re;
    f[weights + 2] = -f[weights + 4];
    f[weights + 3] = -f[weights + 5];
    kernels.gemv(above, count, 1, this.parts + j * n, n * n, weights, 1, x);
    if (s.im || alpha.im !== 0)
      kernels.gemv(above, count, 1, this.parts + j * n, n * n, weights + 4, 1, x + n);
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

/** Unit right eigenvectors, from a generalized Schur form (S, T) of one field and its right basis. */
export function rightEigenvectors(
  s: Matrix,
  t: Matrix,
  basis: Matrix,
  { alpha, beta }: EigenvaluePairs,
  options: Interruptible,
): Matrix {
  const n = s.rows;
  const x = zeros(n, n, s.im !== undefined);
  const pairs: number[] = [];
  withWorkspace((s.im ? 4 : 2) * n * n + 2 * n + 8, false, options, (w) => {
    const solver = new NullVector(w, s, t);
    for (let k = 0; k < n; k++) {
      const paired = k + 1 < n && s.re[k + 1 + k * n] !== 0;
      solver.solve(k, paired ? 2 : 1, alpha[k], beta[k]);
      x.re.set(solver.re, k * n);
      x.im?.set(solver.im, k * n);
      w.checkTime();
      if (!paired) continue;
      pairs.push(k++);
      x.re.set(solver.im, k * n);
    }
  });
  const vectors = multiply(basis, x, options);
  return normalizeColumns(pairs.length > 0 ? unpacked(vectors, pairs) : vectors);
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
  t: Matrix,
  basis: Matrix,
  { alpha, beta }: EigenvaluePairs,
  options: Interruptible,
): Matrix {
  const pairs = { alpha: alpha.map(({ re, im }) => ({ re, im: -im })).reverse(), beta: beta.toReversed() };
  return reversed(
    rightEigenvectors(reversed(adjoint(s)), reversed(adjoint(t)), reversed(copy(basis)), pairs, options),
  );
}
