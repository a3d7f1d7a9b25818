import { zeros, type Complex, type Matrix } from "@rootsmith/core-linalg";
import { ADJOINT_ON_ROWS, CORE, ON_COLUMNS, makeCore, read, turn, write } from "./core.ts";
import type { WorkCounter } from "./work-counter.ts";

const core = /* @__PURE__ */ new Float64Array(CORE);

/** A thin or small complex matrix, stored by rows, since cores act on rows. @internal */
export class Panel {
  readonly rows: number;
  readonly cols: number;
  readonly data: Float64Array;

  constructor(rows: number, cols: number, counter: WorkCounter) {
    this.rows = rows;
    this.cols = cols;
    this.data = counter.complex(rows * cols);
  }

  /** The matrices side by side. */
  static of(parts: readonly Matrix[], counter: WorkCounter): Panel {
    const panel = new Panel(
      parts[0].rows,
      parts.reduce((sum, part) => sum + part.cols, 0),
      counter,
    );
    let col = 0;
    for (const { rows, cols, re, im } of parts) {
      for (let j = 0; j < cols; j++, col++) {
        for (let i = 0; i < rows; i++)
          panel.set(i, col, { re: re[i + j * rows], im: im?.[i + j * rows] ?? 0 });
      }
    }
    return panel;
  }

  /** The offset of an entry. */
  at(i: number, j: number): number {
    return 2 * (i * this.cols + j);
  }

  get(i: number, j: number): Complex {
    return read(this.data, this.at(i, j));
  }

  set(i: number, j: number, z: Complex): void {
    write(this.data, this.at(i, j), z);
  }

  setIdentity(): this {
    const { data } = this;
    for (let p = 0; p < data.length; p++) data[p] = 0;
    for (let i = 0; i < this.rows; i++) data[this.at(i, i)] = 1;
    return this;
  }

  /** A copy of the first `rows` rows of some columns. */
  toMatrix(rows: number, from: number, to = this.cols): Matrix {
    const matrix = zeros(rows, to - from, true);
    for (let j = from, p = 0; j < to; j++) {
      for (let i = 0; i < rows; i++, p++) {
        matrix.re[p] = this.data[this.at(i, j)];
        if (matrix.im) matrix.im[p] = this.data[this.at(i, j) + 1];
      }
    }
    return matrix;
  }

  /** Applies a core's adjoint to rows i and i + 1, from a column on. */
  turnRows(i: number, g: Float64Array, at: number, from = 0): void {
    turn(this.data, this.at(i, from), this.at(i + 1, from), 2, this.cols - from, g, at, ADJOINT_ON_ROWS);
  }

  /** Applies a core to columns j and j + 1. */
  turnColumns(j: number, g: Float64Array, at: number): void {
    turn(this.data, 2 * j, 2 * j + 2, 2 * this.cols, this.rows, g, at, ON_COLUMNS);
  }

  /** Clears entry (i + 1, j) against the one above it, and stores the core. Earlier columns must be zero there. */
  eliminate(i: number, j: number, g: Float64Array, at: number): void {
    const { data } = this;
    const p = this.at(i, j),
      q = this.at(i + 1, j);
    data[p] = makeCore(g, at, data, p, q);
    data[p + 1] = data[q] = data[q + 1] = 0;
    this.turnRows(i, g, at, j + 1);
  }

  /** The QR factorization of the first `cols` columns within rows `top` to `end − 1`. Multiplies `q` by its Q. */
  triangularize(top: number, end: number, cols: number, q: Panel): void {
    for (let j = 0; j < cols; j++) {
      for (let i = end - 2; i >= top + j; i--) {
        this.eliminate(i, j, core, 0);
        q.turnColumns(i - top, core, 0);
      }
    }
  }

  /** Multiplies `size` rows from `top` on, in the columns from `from` on, by the leading part of f or of fᴴ. */
  multiplyRows(
    f: Panel,
    adjoint: boolean,
    top: number,
    size: number,
    from: number,
    scratch: Float64Array,
  ): void {
    const { data } = this,
      a = f.data;
    const step = 2 * this.cols,
      sign = adjoint ? -1 : 1;
    const along = adjoint ? 2 * f.cols : 2,
      across = adjoint ? 2 : 2 * f.cols;
    for (let j = from; j < this.cols; j++) {
      const start = this.at(top, j);
      for (let i = 0, p = start; i < size; i++, p += step) {
        scratch[2 * i] = data[p];
        scratch[2 * i + 1] = data[p + 1];
      }
      for (let i = 0, p = start; i < size; i++, p += step) {
        let re = 0,
          im = 0;
        for (let t = 0, q = i * across; t < 2 * size; t += 2, q += along) {
          const ar = a[q],
            ai = sign * a[q + 1];
          re += ar * scratch[t] - ai * scratch[t + 1];
          im += ar * scratch[t + 1] + ai * scratch[t];
        }
        data[p] = re;
        data[p + 1] = im;
      }
    }
  }

  /** Copies a square block of another panel to (row, col). */
  place(row: number, col: number, source: Panel, corner: number, size: number): void {
    for (let i = 0; i < size; i++) {
      const p = this.at(row + i, col),
        q = source.at(corner + i, corner);
      for (let t = 0; t < 2 * size; t++) this.data[p + t] = source.data[q + t];
    }
  }

  /** Restores the orthonormality of the first `size` rows of a nearly unitary matrix, by Gram and Schmidt. */
  reorthonormalize(size: number): void {
    const x = this.data;
    for (let i = 0; i < size; i++) {
      const p = this.at(i, 0);
      for (let j = 0; j <= i; j++) {
        const q = this.at(j, 0);
        let re = 0,
          im = 0;
        for (let t = 0; t < 2 * size; t += 2) {
          re += x[p + t] * x[q + t] + x[p + t + 1] * x[q + t + 1];
          im += x[p + t + 1] * x[q + t] - x[p + t] * x[q + t + 1];
        }
        if (j === i) re = (re - 1) / 2;
        for (let t = 0; t < 2 * size; t += 2) {
          const ar = x[q + t],
            ai = x[q + t + 1];
          x[p + t] -= re * ar - im * ai;
          x[p + t + 1] -= re * ai + im * ar;
        }
      }
    }
  }
}

/** Adds sign·Σ x[p + t]·conj(y[q + t]) over `count` entries to `out[at]`. */
export function addDot(
  out: Float64Array,
  at: number,
  sign: number,
  x: Float64Array,
  p: number,
  y: Float64Array,
  q: number,
  count: number,
): void {
  let re = 0,
    im = 0;
  for (let t = 0; t < 2 * count; t += 2) {
    re += x[p + t] * y[q + t] + x[p + t + 1] * y[q + t + 1];
    im += x[p + t + 1] * y[q + t] - x[p + t] * y[q + t + 1];
  }
  out[at] += sign * re;
  out[at + 1] += sign * im;
}

/** Adds x[p + t]·conj(z[0]) to `out[at + t]`, for `count` entries. */
export function addMultiple(
  out: Float64Array,
  at: number,
  x: Float64Array,
  p: number,
  count: number,
  z: Float64Array,
): void {
  const re = z[0],
    im = z[1];
  for (let t = 0; t < 2 * count; t += 2) {
    out[at + t] += x[p + t] * re + x[p + t + 1] * im;
    out[at + t + 1] += x[p + t + 1] * re - x[p + t] * im;
  }
}
