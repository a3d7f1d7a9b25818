import { largestPart, multiply, normalizeColumns, scale } from "../dense/arithmetic.ts";
import { adjoint, columns, copy, entry, setEntry, zeros, type Matrix } from "../dense/matrix.ts";
import { UNIT_ROUNDOFF, complexProduct, complexQuotient, normalizer, type Complex } from "../dense/scalar.ts";
import type { Interruptible } from "../kernels/workspace.ts";
import type { EigenvaluePairs } from "./iteration.ts";
import { minusProduct } from "./shifts.ts";

const size = ({ re, im }: Complex): number => Math.abs(re) + Math.abs(im);
const negated = ({ re, im }: Complex): Complex => ({ re: -re, im: -im });

/** Back substitution in (beta·S − alpha·T)·x = 0, for S and T with entries near 1. */
class NullVector {
  private readonly s: Matrix;
  private readonly t: Matrix;
  private readonly alpha: Complex;
  private readonly beta: number;
  private readonly re: Float64Array;
  private readonly im: Float64Array;

  constructor(s: Matrix, t: Matrix, alpha: Complex, beta: number, x: Matrix) {
    const unit = size(alpha) + beta || 1;
    this.s = s;
    this.t = t;
    this.alpha = { re: alpha.re / unit, im: alpha.im / unit };
    this.beta = beta / unit;
    this.re = x.re;
    this.im = x.im ?? new Float64Array(x.rows);
  }

  /** Finds the vector of the diagonal block of the given width at k. */
  solve(k: number, width: number): void {
    const { s } = this;
    if (width === 1) this.settle(k, k, { re: 1, im: 0 });
    else {
      const weight = (i: number): number => size(this.at(i, k)) + size(this.at(i, k + 1));
      const row = weight(k) >= weight(k + 1) ? k : k + 1;
      const unit = { re: weight(row), im: 0 };
      this.settle(k + 1, k, complexQuotient(this.at(row, k), unit));
      this.settle(k, k, complexQuotient(negated(this.at(row, k + 1)), unit));
    }
    for (let j = k - 1; j >= 0; j--) {
      if (j > 0 && s.re[j + (j - 1) * s.rows] !== 0) this.solveBlock(--j);
      else this.settle(j, j, complexQuotient(this.side(j), this.pivot(this.at(j, j), j, j)));
      const grown = size(this.side(j)) + size(this.side(j + 1));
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
    const terms = this.beta * size(entry(this.s, i, j)) + size(this.alpha) * size(entry(this.t, i, j));
    const least = Math.max(1e-180, UNIT_ROUNDOFF * (terms || 1));
    return size(value) < least ? { re: least, im: 0 } : value;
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
      if (size(this.at(i, j)) > size(this.at(row, col))) [row, col] = [i, j];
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
  private settle(j: number, above: number, x: Complex): void {
    const { s, t, re, im } = this;
    re[j] = x.re;
    im[j] = x.im;
    const start = j * s.rows;
    const sr = -this.beta * x.re,
      si = -this.beta * x.im;
    const { re: tr, im: ti } = complexProduct(this.alpha, x);
    this.addColumns(s.re, t.re, start, above, sr, si, tr, ti);
    if (s.im && t.im) this.addColumns(s.im, t.im, start, above, -si, sr, -ti, tr);
  }

  private addColumns(
    s: Float64Array,
    t: Float64Array,
    start: number,
    count: number,
    sr: number,
    si: number,
    tr: number,
    ti: number,
  ): void {
    const { re, im } = this;
    for (let i = 0; i < count; i++) {
      const x = s[start + i],
        y = t[start + i];
      re[i] += sr * x + tr * y;
      im[i] += si * x + ti * y;
    }
  }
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
  const sFactor = normalizer(largestPart(s)),
    tFactor = normalizer(largestPart(t));
  const unitS = scale(s, sFactor),
    unitT = scale(t, tFactor);
  const x = zeros(n, n, s.im !== undefined || alpha.some(({ im }) => im !== 0));
  for (let k = 0; k < n; k++) {
    const paired = k + 1 < n && s.re[k + 1 + k * n] !== 0;
    const value = { re: alpha[k].re * sFactor, im: alpha[k].im * sFactor };
    new NullVector(unitS, unitT, value, beta[k] * tFactor, columns(x, k)).solve(k, paired ? 2 : 1);
    options.context?.checkTime();
    if (!paired) continue;
    for (let i = 0; i <= k + 1; i++) setEntry(x, i, k + 1, x.re[i + k * n], -entry(x, i, k).im);
    k++;
  }
  return normalizeColumns(multiply(basis, x, options));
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
