import { lazyKernel } from "@rootsmith/wasm-runtime";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import { SHORT_COPY, zeros, type Matrix } from "../dense/matrix.ts";
import { WASM_BASE64 } from "../wasm.generated.ts";
import { PlainKernels, type Kernels } from "./kernels.ts";

/** The option that every long computation takes. */
export interface Interruptible {
  /** Its `checkTime` is called every few milliseconds, and stops the work by throwing. A run context fits. */
  readonly context?: { checkTime(): void };
}

const simdKernel = /* @__PURE__ */ lazyKernel<Kernels>(WASM_BASE64);

/** The block of A that a product keeps in the cache has so many entries, in at most so many columns. */
const GEMM_BLOCK = 24576;
const GEMM_DEPTH = 128;

/**
 * The kernels' memory during one computation. Entry p has its real part at `f[p]` and, if the data are
 * complex, its imaginary part at `f[p + im]`, so that one driver serves both fields. In the products a
 * `conj…` argument of −1 conjugates that operand.
 */
export class Workspace {
  readonly f: Float64Array;
  readonly kernels: Kernels;
  /** 0 for real data. */
  readonly im: number;
  private next: number;
  private readonly context: Interruptible["context"];

  constructor(
    f: Float64Array,
    kernels: Kernels,
    start: number,
    im: number,
    context: Interruptible["context"],
  ) {
    this.f = f;
    this.kernels = kernels;
    this.im = im;
    this.next = start;
    this.context = context;
  }

  checkTime(): void {
    this.context?.checkTime();
  }

  /** Reserves entries, set to zero. */
  reserve(length: number): number {
    const at = this.next;
    this.next += length;
    this.clear(at, length);
    return at;
  }

  clear(at: number, length: number): void {
    const { f, im } = this;
    if (length < SHORT_COPY) {
      for (let p = at; p < at + length; p++) f[p] = f[p + im] = 0;
      return;
    }
    f.fill(0, at, at + length);
    if (im) f.fill(0, at + im, at + im + length);
  }

  /** Copies a matrix in, with columns `ld` apart. */
  load(a: Matrix, ld = a.rows): number {
    const { f, im } = this;
    const at = this.next;
    if (ld === a.rows) {
      this.next += a.re.length;
      f.set(a.re, at);
      if (a.im) f.set(a.im, at + im);
      else if (im) f.fill(0, at + im, this.next + im);
      return at;
    }
    this.reserve(ld * a.cols);
    for (let j = 0; j < a.cols; j++) {
      f.set(a.re.subarray(j * a.rows, (j + 1) * a.rows), at + j * ld);
      if (a.im) f.set(a.im.subarray(j * a.rows, (j + 1) * a.rows), at + im + j * ld);
    }
    return at;
  }

  identity(rows: number, cols: number, ld = rows): number {
    const at = this.reserve(ld * cols);
    for (let j = 0; j < Math.min(rows, cols); j++) this.f[at + j * (ld + 1)] = 1;
    return at;
  }

  /** Copies a matrix out. */
  read(at: number, rows: number, cols: number, ld = rows): Matrix {
    const a = zeros(rows, cols, this.im !== 0);
    const runs = ld === rows ? 1 : cols;
    const length = ld === rows ? rows * cols : rows;
    for (let j = 0; j < runs; j++) {
      this.copyOut(at + j * ld, length, a.re, j * rows);
      if (a.im) this.copyOut(at + this.im + j * ld, length, a.im, j * rows);
    }
    return a;
  }

  /** Copies out the given columns of a matrix. */
  readColumns(at: number, rows: number, order: readonly number[]): Matrix {
    const a = zeros(rows, order.length, this.im !== 0);
    order.forEach((j, k) => {
      this.copyOut(at + j * rows, rows, a.re, k * rows);
      if (a.im) this.copyOut(at + this.im + j * rows, rows, a.im, k * rows);
    });
    return a;
  }

  private copyOut(from: number, length: number, target: Float64Array, to: number): void {
    const { f } = this;
    if (length >= SHORT_COPY) target.set(f.subarray(from, from + length), to);
    else for (let i = 0; i < length; i++) target[to + i] = f[from + i];
  }

  /** B = A, of size m × n. */
  copy(m: number, n: number, a: number, lda: number, b: number, ldb: number): void {
    const { kernels, im } = this;
    kernels.copy(m, n, 1, a, lda, b, ldb);
    if (im) kernels.copy(m, n, 1, a + im, lda, b + im, ldb);
  }

  /** B = Aᴴ, or with `conj` 1 Aᵀ, for A of size m × n. */
  adjoint(m: number, n: number, a: number, lda: number, b: number, ldb: number, conj = -1): void {
    const { kernels, im } = this;
    kernels.transpose(m, n, 1, a, lda, b, ldb);
    if (im) kernels.transpose(m, n, conj, a + im, lda, b + im, ldb);
  }

  imag(p: number): number {
    return this.im ? this.f[p + this.im] : 0;
  }

  /** |Re| + |Im|: a cheap stand-in for the modulus. */
  size(p: number): number {
    return Math.abs(this.f[p]) + Math.abs(this.imag(p));
  }

  set(p: number, re: number, im = 0): void {
    this.f[p + this.im] = im;
    this.f[p] = re;
  }

  /** Multiplies a vector by re + i·im. */
  scale(n: number, x: number, inc: number, re: number, im = 0): void {
    const { f, im: d } = this;
    if (!d && inc === 1 && n >= SHORT_COPY) this.kernels.copy(n, 1, re, x, n, x, n);
    else if (!d) for (let i = 0, p = x; i < n; i++, p += inc) f[p] *= re;
    else {
      for (let i = 0, p = x; i < n; i++, p += inc) {
        const real = f[p];
        f[p] = real * re - f[p + d] * im;
        f[p + d] = real * im + f[p + d] * re;
      }
    }
  }

  /** Divides a vector by re + i·im, also where the reciprocal would overflow. */
  divide(n: number, x: number, inc: number, re: number, im: number): void {
    const size = Math.abs(re) + Math.abs(im);
    if (size > 0 && size < 2 ** -900) {
      this.scale(n, x, inc, 2 ** 200);
      this.divide(n, x, inc, re * 2 ** 200, im * 2 ** 200);
    } else if (!this.im) for (let i = 0, p = x; i < n; i++, p += inc) this.f[p] /= re;
    else {
      const r = re / size,
        i = im / size;
      const denominator = (r * r + i * i) * size;
      this.scale(n, x, inc, r / denominator, -i / denominator);
    }
  }

  swap(n: number, x: number, y: number, inc: number): void {
    const { f, im } = this;
    for (let plane = 0; plane <= im; plane += im || 1) {
      for (let i = 0, p = x + plane, q = y + plane; i < n; i++, p += inc, q += inc) {
        const kept = f[p];
        f[p] = f[q];
        f[q] = kept;
      }
    }
  }

  /** The 2-norm of a contiguous vector, safe from overflow and underflow. */
  norm(n: number, x: number): number {
    const { f, im } = this;
    let sum = 0;
    for (let p = x; p < x + n; p++) sum += f[p] * f[p];
    if (im) for (let p = x + im; p < x + im + n; p++) sum += f[p] * f[p];
    if (sum > 1e-280 && sum < Infinity) return Math.sqrt(sum);
    const factor = sum < 1 ? 2 ** 600 : 2 ** -600;
    sum = 0;
    for (let p = x; p < x + n; p++) sum += (f[p] * factor) ** 2 + (this.imag(p) * factor) ** 2;
    return Math.sqrt(sum) / factor;
  }

  /** y += alpha·A·x. */
  gemv(
    m: number,
    n: number,
    alpha: number,
    a: number,
    lda: number,
    x: number,
    incx: number,
    y: number,
    conjX = 1,
  ): void {
    const { kernels, im } = this;
    if (im) kernels.gemvComplex(m, n, alpha, a, lda, x, incx, y, im, conjX);
    else kernels.gemv(m, n, alpha, a, lda, x, incx, y);
  }

  /** y += alpha·xᴴA, as a row. */
  rowTimes(
    m: number,
    n: number,
    alpha: number,
    x: number,
    a: number,
    lda: number,
    y: number,
    incy: number,
  ): void {
    const { kernels, im } = this;
    if (im) kernels.rowTimesComplex(m, n, alpha, a, lda, x, y, incy, im);
    else kernels.gemvT(m, n, alpha, a, lda, x, y, incy);
  }

  /** A += alpha·x·yᵀ. */
  ger(
    m: number,
    n: number,
    alpha: number,
    x: number,
    y: number,
    incy: number,
    a: number,
    lda: number,
    conjY = 1,
  ): void {
    const { kernels, im } = this;
    kernels.ger(m, n, alpha, x, y, incy, a, lda);
    if (!im) return;
    kernels.ger(m, n, -alpha * conjY, x + im, y + im, incy, a, lda);
    kernels.ger(m, n, alpha, x + im, y, incy, a + im, lda);
    kernels.ger(m, n, alpha * conjY, x, y + im, incy, a + im, lda);
  }

  /** C += alpha·A·B, in blocks of A that stay in the cache. A factor known to be real saves half the work. */
  gemm(
    m: number,
    n: number,
    k: number,
    alpha: number,
    a: number,
    lda: number,
    b: number,
    ldb: number,
    c: number,
    ldc: number,
    realA = false,
    realB = false,
  ): void {
    const { kernels, im } = this;
    for (let p = 0; p < k; p += GEMM_DEPTH) {
      const depth = Math.min(GEMM_DEPTH, k - p),
        height = (GEMM_BLOCK / depth) & -8;
      for (let i = 0; i < m; i += height) {
        const rows = Math.min(height, m - i);
        const from = a + i + p * lda;
        if (i + p > 0) this.checkTime();
        kernels.gemm(rows, n, depth, alpha, from, lda, b + p, ldb, c + i, ldc);
        if (!im) continue;
        if (!realB) kernels.gemm(rows, n, depth, alpha, from, lda, b + p + im, ldb, c + i + im, ldc);
        if (!realA) kernels.gemm(rows, n, depth, alpha, from + im, lda, b + p, ldb, c + i + im, ldc);
        if (!realA && !realB)
          kernels.gemm(rows, n, depth, -alpha, from + im, lda, b + p + im, ldb, c + i, ldc);
      }
    }
  }
}

/** Runs `work` with room for `entries` numbers. Workspaces must not nest: growth would detach `f`. */
export function withWorkspace<Result>(
  entries: number,
  complex: boolean,
  { context }: Interruptible,
  work: (w: Workspace) => Result,
): Result {
  const plane = 8 * Math.ceil(entries / 8) + 8;
  const length = complex ? 2 * plane : plane;
  const im = complex ? plane : 0;
  const simd = simdKernel();
  if (!simd) {
    const memory = allocateDoubles(length);
    return work(new Workspace(memory, new PlainKernels(memory), 0, im, context));
  }
  const offset = simd.push(8 * length);
  try {
    return work(new Workspace(simd.f64, simd.exports, offset >> 3, im, context));
  } finally {
    simd.release(offset);
  }
}
