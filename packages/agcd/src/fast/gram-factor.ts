// The Cholesky factor of AᴴA + μI in O(n²), for an A whose blocks are matrices of multiplication: the
// generalised Schur algorithm (Kailath and Sayed 1995) on the displacement G − Z·G·Zᴴ = P·Pᴴ − Q·Qᴴ,
// where Z shifts within each block of columns.
import {
  adjoint,
  cholesky,
  columns,
  copy,
  modulus,
  selectColumns,
  setBlock,
  solveTriangular,
  transpose,
  vector,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { allocateDoubles } from "@rootsmith/polynomial/internal";
import type { BlockToeplitz } from "./block-toeplitz.ts";

/** The pivot of a dependent column is the root of the shift, over the last entry of its unit null vector. */
const SMALL_PIVOT = 1e-2;
const SAME_PIVOT = 0.02;
/** A pivot this small without a dip comes from ill-conditioning, and later ones show nothing. */
const BLURRED_PIVOT = 1e-5;

/** Turns a column's phase so that it is real in row `from`. Real rotations then serve both fields. */
function align({ re, im }: Matrix, from: number): void {
  if (im && im[from] !== 0) rotate(re, im, from, re[from], im[from]);
}

/** The rotation of two vectors, from row `from` on, that takes (a, b) to (length, 0). */
function rotate(first: Float64Array, other: Float64Array, from: number, a: number, b: number): void {
  const length = modulus(a, b),
    c = a / length,
    s = b / length;
  for (let i = from; i < first.length; i++) {
    const x = first[i],
      y = other[i];
    first[i] = c * x + s * y;
    other[i] = c * y - s * x;
  }
}

/** Rotates the generator's columns so that only the first is nonzero in row `from`. */
function gather(generator: readonly Matrix[], from: number): void {
  const first = generator[0];
  align(first, from);
  for (let j = 1; j < generator.length; j++) {
    const other = generator[j];
    align(other, from);
    const a = first.re[from],
      b = other.re[from];
    if (b === 0) continue;
    rotate(first.re, other.re, from, a, b);
    if (first.im && other.im) rotate(first.im, other.im, from, a, b);
  }
}

/** b[j + i] −= x·column[i], below the diagonal. */
function eliminate(b: Float64Array, j: number, x: number, column: Float64Array): void {
  const end = b.length - j;
  let i = 1;
  for (let at = j + 1; i + 3 < end; i += 4, at += 4) {
    b[at] -= x * column[i];
    b[at + 1] -= x * column[i + 1];
    b[at + 2] -= x * column[i + 2];
    b[at + 3] -= x * column[i + 3];
  }
  for (; i < end; i++) b[j + i] -= x * column[i];
}

/** Σ column[i]·b[j + i], below the diagonal. */
function tailDot(b: Float64Array, j: number, column: Float64Array): number {
  const end = b.length - j;
  let total = 0,
    i = 1;
  for (let at = j + 1; i + 3 < end; i += 4, at += 4)
    total +=
      column[i] * b[at] + column[i + 1] * b[at + 1] + (column[i + 2] * b[at + 2] + column[i + 3] * b[at + 3]);
  for (; i < end; i++) total += column[i] * b[j + i];
  return total;
}

/** The lower triangular L with L·Lᴴ = AᴴA + μI. Columns are computed when they are first needed. */
export class GramFactor {
  private readonly matrix: BlockToeplitz;
  /** Column j, from its diagonal on. */
  private readonly lower: Matrix[] = [];
  private readonly positive: Matrix[] = [];
  private readonly negative: Matrix[] = [];
  private broken = false;

  constructor(matrix: BlockToeplitz, shift: number) {
    this.matrix = matrix;
    const firsts = matrix.blocks.map(({ places }) => places[0]);
    const border = zeros(matrix.cols, firsts.length, matrix.complex);
    firsts.forEach((first, b) => {
      const unit = zeros(matrix.cols, 1);
      unit.re[first] = 1;
      const column = matrix.adjointTimes(matrix.times(unit));
      column.re[first] += shift;
      setBlock(border, 0, b, column);
    });
    const root = cholesky(transpose(selectColumns(transpose(border), firsts)));
    this.broken = root === undefined;
    if (!root) return;
    const generator = adjoint(solveTriangular(root, adjoint(border), { lower: true }));
    firsts.forEach((_, b) => {
      const [p, q] = [0, 1].map(() => copy(columns(generator, b)));
      for (const first of firsts) for (const part of [q.re, q.im]) part?.fill(0, first, first + 1);
      this.positive.push(p);
      this.negative.push(q);
    });
  }

  /** Computes the first `count` columns. False if rounding has made the matrix indefinite before that. */
  reach(count: number, context: Context): boolean {
    while (!this.broken && this.lower.length < count) {
      this.addColumn();
      if (this.lower.length % 64 === 0) context.progress(this.lower.length, this.matrix.cols);
    }
    return this.lower.length >= count;
  }

  /**
   * The columns that seem to depend on earlier ones. Such a pivot is far below both neighbours, and comes again in the
   * next column of its block, whose null vector is the same but shifted. Columns are computed only as far as needed.
   */
  *dependentColumns(context: Context): Generator<number, void, undefined> {
    const period = this.matrix.blocks.length;
    const pivot = (j: number): number => this.lower[j].re[0];
    for (let j = 1; j + period < this.matrix.cols && this.reach(j + period + 1, context); j++) {
      const dips = pivot(j) < Math.min(SMALL_PIVOT, pivot(j - 1) / 2, pivot(j + 1) / 2);
      if (dips && Math.abs(pivot(j + period) / pivot(j) - 1) < SAME_PIVOT) yield j;
      if (pivot(j) < BLURRED_PIVOT) return;
    }
  }

  private addColumn(): void {
    const from = this.lower.length;
    gather(this.positive, from);
    gather(this.negative, from);
    const [p, q] = [this.positive[0], this.negative[0]];
    const ratio = q.re[from] / p.re[from];
    this.broken = !(Math.abs(ratio) < 1);
    if (!this.broken)
      this.lower.push(vector(this.emit(p.re, q.re, ratio), p.im && q.im && this.emit(p.im, q.im, ratio)));
  }

  /** The hyperbolic rotation in mixed form, which is the stable one. It gives the new column, and shifts that into p. */
  private emit(p: Float64Array, q: Float64Array, ratio: number): Float64Array {
    const from = this.lower.length,
      c = Math.sqrt((1 - ratio) * (1 + ratio)),
      inverse = 1 / c;
    const column = allocateDoubles(p.length - from);
    for (let i = from; i < p.length; i++) {
      const x = (p[i] - ratio * q[i]) * inverse;
      q[i] = c * q[i] - ratio * x;
      column[i - from] = x;
    }
    for (const { places } of this.matrix.blocks) {
      let i = places.length - 1;
      for (; i > 0 && places[i - 1] >= from; i--) p[places[i]] = column[places[i - 1] - from];
      p[places[i]] = 0;
    }
    return column;
  }

  /** Solves L·Lᴴ·x = b, with the leading part of L that has the order of b. */
  solve(b: Matrix): Matrix {
    const x = copy(b, this.matrix.complex || b.im !== undefined),
      { re, im } = x;
    for (let j = 0; j < x.rows; j++) {
      const column = this.lower[j];
      eliminate(re, j, (re[j] /= column.re[0]), column.re);
      if (im) eliminate(im, j, (im[j] /= column.re[0]), column.re);
      if (!im || !column.im) continue;
      eliminate(re, j, -im[j], column.im);
      eliminate(im, j, re[j], column.im);
    }
    for (let j = x.rows - 1; j >= 0; j--) {
      const column = this.lower[j];
      if (im && column.im) {
        re[j] -= tailDot(im, j, column.im);
        im[j] += tailDot(re, j, column.im);
      }
      re[j] = (re[j] - tailDot(re, j, column.re)) / column.re[0];
      if (im) im[j] = (im[j] - tailDot(im, j, column.re)) / column.re[0];
    }
    return x;
  }
}

/** The least shift, for a matrix of norm near 1, that rounding seldom outweighs. */
export const GRAM_SHIFT = 1e-13;

/** The whole factor, with the shift raised until rounding lets it through. */
export function wholeFactor(matrix: BlockToeplitz, context: Context): GramFactor | undefined {
  for (let shift = GRAM_SHIFT; shift < 1e-8; shift *= 100) {
    const factor = new GramFactor(matrix, shift);
    if (factor.reach(matrix.cols, context)) return factor;
  }
  return undefined;
}
