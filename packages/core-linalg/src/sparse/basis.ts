import { requireShapes, zeros, type Matrix } from "../dense/matrix.ts";
import { UNIT_ROUNDOFF } from "../dense/scalar.ts";
import { ownMemory } from "../kernels/own-memory.ts";
import type { Interruptible, Workspace } from "../kernels/workspace.ts";
import { resultRoom } from "./matrix.ts";

/** So many rows of a basis stay in the cache while they are used several times. */
const STRIP = 512;
/** A product with a vector or two reads each entry about once, and long runs suit the prefetcher. */
const LONG_STRIP = 4096;

/**
 * A growing set of long orthonormal vectors, as Krylov methods keep. It lives in a kernel's memory of its
 * own, so that products copy nothing, and the memory goes when the basis does.
 *
 * @internal
 */
export class OrthonormalBasis {
  /** The number of vectors. Lower it to drop the last ones. */
  count = 0;
  readonly rows: number;
  readonly capacity: number;
  private readonly w: Workspace;
  private readonly at: number;
  private readonly short: number;
  private readonly strip: number;

  constructor(rows: number, capacity: number, complex: boolean, options: Interruptible = {}) {
    const plane =
      (rows + capacity) * (capacity + 1) + Math.max(STRIP * capacity, 3 * Math.min(rows, LONG_STRIP)) + 8;
    ({ w: this.w, start: this.at } = ownMemory(plane, complex, options));
    this.rows = rows;
    this.capacity = capacity;
    this.short = this.at + rows * capacity;
    this.strip = this.short + capacity * (capacity + 1);
  }

  /** Vectors `from` to `to − 1`, sharing the storage of the basis. By default one. */
  columns(from: number, to = from + 1): Matrix {
    const { rows, w } = this;
    const part = (at: number): Float64Array => w.f.subarray(at + from * rows, at + to * rows);
    return { rows, cols: to - from, re: part(this.at), im: w.im ? part(this.at + w.im) : undefined };
  }

  private write(a: Matrix, at: number): void {
    const { f, im } = this.w;
    requireShapes(im !== 0 || !a.im, "A real basis with complex data", a);
    f.set(a.re, at);
    if (a.im) f.set(a.im, at + im);
    else if (im) f.fill(0, at + im, at + im + a.re.length);
  }

  /** One pass of classical Gram-Schmidt on the vector at `x`; adds its coefficients to `sum`. */
  private sweep(x: number, sum: Matrix): void {
    const { w, rows, count, at, short } = this;
    w.clear(short, count);
    for (let i = 0; i < rows; i += LONG_STRIP)
      w.rowTimes(Math.min(LONG_STRIP, rows - i), count, 1, x + i, at + i, rows, short, 1);
    for (let i = 0; i < rows; i += LONG_STRIP)
      w.gemv(Math.min(LONG_STRIP, rows - i), count, -1, at + i, rows, short, 1, x + i, -1);
    for (let j = 0; j < count; j++) {
      sum.re[j] += w.f[short + j];
      if (sum.im) sum.im[j] -= w.imag(short + j);
    }
  }

  /**
   * Appends the part of x that is orthogonal to the basis, unless that is mere rounding, and returns the
   * coordinates of x. The last of these `count + 1` is the length of that part, or 0. Gram-Schmidt is repeated
   * after cancellation (Daniel, Gragg, Kaufman and Stewart 1976).
   */
  append(x: Matrix): Matrix {
    const { w, rows, count } = this;
    requireShapes(x.rows === rows && x.cols === 1 && count < this.capacity, "Appending to a basis", x);
    const place = this.at + count * rows,
      coordinates = zeros(count + 1, 1, w.im !== 0);
    this.write(x, place);
    let length = w.norm(rows, place);
    const noise = 4 * UNIT_ROUNDOFF * length;
    for (let pass = 0; pass < 3 && length > noise; pass++) {
      const before = length;
      this.sweep(place, coordinates);
      length = w.norm(rows, place);
      if (length < before / 2 || count === rows) continue;
      w.divide(rows, place, 1, length, 0);
      coordinates.re[this.count++] = length;
      break;
    }
    w.checkTime();
    return coordinates;
  }

  /** Calls `take` with each strip of the product of the first `c.rows` vectors with c. */
  private product(c: Matrix, take: (row: number, height: number, j: number, from: number) => void): void {
    const { w, rows, at, short, strip } = this;
    requireShapes(c.rows <= this.count && c.cols <= this.capacity, "Combining a basis", c);
    this.write(c, short);
    // The kernel of matrix products takes columns in pairs.
    const tiled = c.cols & ~1,
      stride = tiled > 0 ? STRIP : LONG_STRIP;
    for (let i = 0; i < rows; i += stride) {
      const height = Math.min(stride, rows - i);
      w.clear(strip, height * c.cols);
      if (tiled > 0) w.gemm(height, tiled, c.rows, 1, at + i, rows, short, c.rows, strip, height);
      for (let j = tiled; j < c.cols; j++)
        w.gemv(height, c.rows, 1, at + i, rows, short + j * c.rows, 1, strip + j * height);
      for (let j = 0; j < c.cols; j++) take(i, height, j, strip + j * height);
    }
  }

  /** The product of the first `c.rows` vectors with c, stored in `into` if that fits. */
  times(c: Matrix, into?: Matrix): Matrix {
    const {
      rows,
      w: { f, im },
    } = this;
    if (c.im && !im)
      return { ...this.times({ ...c, im: undefined }), im: this.times({ ...c, re: c.im, im: undefined }).re };
    const result = resultRoom(into, rows, c.cols, im !== 0);
    this.product(c, (i, height, j, from) => {
      result.re.set(f.subarray(from, from + height), i + j * rows);
      result.im?.set(f.subarray(from + im, from + im + height), i + j * rows);
    });
    return result;
  }

  /** Replaces the basis by its product with q, which has orthonormal columns. */
  rotate(q: Matrix): void {
    const {
      rows,
      at,
      w: { f, im },
    } = this;
    this.product(q, (i, height, j, from) => {
      f.copyWithin(at + i + j * rows, from, from + height);
      if (im) f.copyWithin(at + im + i + j * rows, from + im, from + im + height);
    });
    this.count = q.cols;
  }
}
