/**
 * The inner loops, on one array of doubles. Matrices and vectors are indices into it; `ld…` is the distance
 * between columns, `inc…` that between entries, and `im` that from a real part to its imaginary part.
 * A rotation maps (x, y) to (c·x + s·y, c·y − s̄·x). A reflector is I − tau·vvᵀ with v = (1, v1, v2).
 */
export interface Kernels {
  /** y += alpha·A·x, with A of size m × n. */
  gemv(m: number, n: number, alpha: number, a: number, lda: number, x: number, incx: number, y: number): void;
  /** y += alpha·Aᵀ·x. */
  gemvT(
    m: number,
    n: number,
    alpha: number,
    a: number,
    lda: number,
    x: number,
    y: number,
    incy: number,
  ): void;
  /** y += alpha·A·x for complex data; with `conjX` −1, x is conjugated. */
  gemvComplex(
    m: number,
    n: number,
    alpha: number,
    a: number,
    lda: number,
    x: number,
    incx: number,
    y: number,
    im: number,
    conjX: number,
  ): void;
  /** y += alpha·xᴴA for complex data. */
  rowTimesComplex(
    m: number,
    n: number,
    alpha: number,
    a: number,
    lda: number,
    x: number,
    y: number,
    incy: number,
    im: number,
  ): void;
  /** A += alpha·x·yᵀ. */
  ger(m: number, n: number, alpha: number, x: number, y: number, incy: number, a: number, lda: number): void;
  /** A −= x₀·y₀ᵀ + x₁·y₁ᵀ, and then out = Aᵀ·x₂, in one pass. The vectors are the columns of X and Y. */
  updateDots(
    m: number,
    n: number,
    a: number,
    lda: number,
    x: number,
    ldx: number,
    y: number,
    ldy: number,
    out: number,
  ): void;
  /**
   * Solves (T − shift)·z = γ·eₖ with zₖ = 1, for the k that makes γ least, and for four shifts. T has size n, a zero
   * diagonal and the off-diagonal `b`. The four γ and the four ‖z‖² are written after the shifts. `lists` has 12n entries, of
   * which the last third gets the four z, interleaved.
   */
  twistedSolves(n: number, b: number, shifts: number, lists: number): void;
  /** C += alpha·A·B, with A of size m × k. */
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
  ): void;
  rotateColumns(m: number, x: number, y: number, c: number, s: number): void;
  /** Rotates two adjacent rows of length n. */
  rotateRows(n: number, a: number, lda: number, c: number, s: number): void;
  rotateComplexColumns(m: number, x: number, y: number, im: number, c: number, sr: number, si: number): void;
  rotateComplexRows(n: number, a: number, lda: number, im: number, c: number, sr: number, si: number): void;
  /**
   * For j = 0 … count − 1, maps columns j and j + 1 to (x + s·y, y − t·x), with the j-th pair (s, t) at `first`;
   * then does the same with the pairs at `second`. `count` is positive.
   */
  shearChains(m: number, count: number, a: number, lda: number, first: number, second: number): void;
  /** Reflects three adjacent columns of length m. */
  reflectColumns(m: number, a: number, lda: number, v1: number, v2: number, tau: number): void;
  /** Reflects three adjacent rows of length n. */
  reflectRows(n: number, a: number, lda: number, v1: number, v2: number, tau: number): void;
  /**
   * Applies chains of reflectors to the columns. From `log` to `end` stand, for each chain, its first column and its
   * length, and then (v1, v2, tau, tau·v1, tau·v2) for each reflector, which starts one column after the last.
   */
  reflectChains(m: number, a: number, lda: number, log: number, end: number): void;
  /** B = alpha·A, with A of size m × n. They may be the same. */
  copy(m: number, n: number, alpha: number, a: number, lda: number, b: number, ldb: number): void;
  /** B = alpha·Aᵀ. */
  transpose(m: number, n: number, alpha: number, a: number, lda: number, b: number, ldb: number): void;
  /** All radix-2 passes of an FFT of length n ≥ 4. Each block b of a pass has the one twiddle b. */
  butterflies(n: number, x: number, twiddles: number, im: number): void;
}

/** The TypeScript twin of the WebAssembly kernels. */
export class PlainKernels implements Kernels {
  private readonly f: Float64Array;

  constructor(memory: Float64Array) {
    this.f = memory;
  }

  gemv(
    m: number,
    n: number,
    alpha: number,
    a: number,
    lda: number,
    x: number,
    incx: number,
    y: number,
  ): void {
    for (let j = 0; j < n; j++) this.axpy(m, alpha * this.f[x + j * incx], a + j * lda, y);
  }

  gemvT(
    m: number,
    n: number,
    alpha: number,
    a: number,
    lda: number,
    x: number,
    y: number,
    incy: number,
  ): void {
    const { f } = this;
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let i = 0, p = a + j * lda; i < m; i++) sum += f[p + i] * f[x + i];
      f[y + j * incy] += alpha * sum;
    }
  }

  gemvComplex(
    m: number,
    n: number,
    alpha: number,
    a: number,
    lda: number,
    x: number,
    incx: number,
    y: number,
    im: number,
    conjX: number,
  ): void {
    this.gemv(m, n, alpha, a, lda, x, incx, y);
    this.gemv(m, n, alpha * conjX, a, lda, x + im, incx, y + im);
    this.gemv(m, n, -alpha * conjX, a + im, lda, x + im, incx, y);
    this.gemv(m, n, alpha, a + im, lda, x, incx, y + im);
  }

  rowTimesComplex(
    m: number,
    n: number,
    alpha: number,
    a: number,
    lda: number,
    x: number,
    y: number,
    incy: number,
    im: number,
  ): void {
    this.gemvT(m, n, alpha, a, lda, x, y, incy);
    this.gemvT(m, n, -alpha, a, lda, x + im, y + im, incy);
    this.gemvT(m, n, alpha, a + im, lda, x + im, y, incy);
    this.gemvT(m, n, alpha, a + im, lda, x, y + im, incy);
  }

  ger(m: number, n: number, alpha: number, x: number, y: number, incy: number, a: number, lda: number): void {
    for (let j = 0; j < n; j++) this.axpy(m, alpha * this.f[y + j * incy], x, a + j * lda);
  }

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
  ): void {
    for (let j = 0; j < n; j++) this.gemv(m, k, alpha, a, lda, b + j * ldb, 1, c + j * ldc);
  }

  updateDots(
    m: number,
    n: number,
    a: number,
    lda: number,
    x: number,
    ldx: number,
    y: number,
    ldy: number,
    out: number,
  ): void {
    this.ger(m, n, -1, x, y, 1, a, lda);
    this.ger(m, n, -1, x + ldx, y + ldy, 1, a, lda);
    this.f.fill(0, out, out + n);
    this.gemvT(m, n, 1, a, lda, x + 2 * ldx, out, 1);
  }

  twistedSolves(n: number, b: number, shifts: number, lists: number): void {
    const { f } = this,
      down = lists,
      up = lists + n;
    for (let lane = 0, z = lists + 8 * n; lane < 4; lane++, z++) {
      const diagonal = -f[shifts + lane];
      for (let j = n - 1; j > 0; j--)
        f[up + j] = -f[b + j - 1] / (diagonal + (j < n - 1 ? f[b + j] * f[up + j + 1] : 0));
      let twist = 0,
        gamma = Infinity,
        square = 0;
      for (let i = 0, pivot = diagonal; i < n; pivot = diagonal + f[b + i] * f[down + i++]) {
        const own = pivot + (i < n - 1 ? f[b + i] * f[up + i + 1] : 0);
        if (Math.abs(own) < Math.abs(gamma)) [twist, gamma] = [i, own];
        f[down + i] = -f[b + i] / pivot;
      }
      for (let i = twist, x = 1; i >= 0; x *= f[down + --i]) square += (f[z + 4 * i] = x) * x;
      for (let i = twist + 1, x = 1; i < n; i++) square += (f[z + 4 * i] = x *= f[up + i]) * x;
      [f[shifts + 4 + lane], f[shifts + 8 + lane]] = [gamma, square];
    }
  }

  rotateColumns(m: number, x: number, y: number, c: number, s: number): void {
    this.rotate(m, x, y, 1, c, s);
  }

  rotateRows(n: number, a: number, lda: number, c: number, s: number): void {
    this.rotate(n, a, a + 1, lda, c, s);
  }

  rotateComplexColumns(m: number, x: number, y: number, im: number, c: number, sr: number, si: number): void {
    this.rotateComplex(m, x, y, 1, im, c, sr, si);
  }

  rotateComplexRows(n: number, a: number, lda: number, im: number, c: number, sr: number, si: number): void {
    this.rotateComplex(n, a, a + 1, lda, im, c, sr, si);
  }

  shearChains(m: number, count: number, a: number, lda: number, first: number, second: number): void {
    this.shearChain(m, count, a, lda, first);
    this.shearChain(m, count, a, lda, second);
  }

  private shearChain(m: number, count: number, a: number, lda: number, factors: number): void {
    const { f } = this;
    for (let j = 0; j < count; j++) {
      const s = f[factors + 2 * j],
        t = f[factors + 2 * j + 1];
      for (let p = a + j * lda, end = p + m; p < end; p++) {
        const x = f[p];
        f[p] = x + s * f[p + lda];
        f[p + lda] -= t * x;
      }
    }
  }

  reflectColumns(m: number, a: number, lda: number, v1: number, v2: number, tau: number): void {
    this.reflect(m, a, 1, lda, v1, v2, tau);
  }

  reflectRows(n: number, a: number, lda: number, v1: number, v2: number, tau: number): void {
    this.reflect(n, a, lda, 1, v1, v2, tau);
  }

  reflectChains(m: number, a: number, lda: number, log: number, end: number): void {
    const { f } = this;
    for (let r = log; r < end;) {
      const [first, count] = [f[r++], f[r++]];
      for (let j = first; j < first + count; j++, r += 5)
        this.reflectColumns(m, a + j * lda, lda, f[r], f[r + 1], f[r + 2]);
    }
  }

  copy(m: number, n: number, alpha: number, a: number, lda: number, b: number, ldb: number): void {
    const { f } = this;
    for (let j = 0; j < n; j++) for (let i = 0; i < m; i++) f[b + i + j * ldb] = alpha * f[a + i + j * lda];
  }

  transpose(m: number, n: number, alpha: number, a: number, lda: number, b: number, ldb: number): void {
    const { f } = this;
    for (let j = 0; j < n; j++) for (let i = 0; i < m; i++) f[b + j + i * ldb] = alpha * f[a + i + j * lda];
  }

  butterflies(n: number, x: number, twiddles: number, im: number): void {
    const { f } = this;
    for (let half = n / 2; half >= 1; half /= 2) {
      for (let start = x, t = twiddles; start < x + n; start += 2 * half, t++) {
        for (let p = start, q = start + half; p < start + half; p++, q++) {
          const tr = f[t] * f[q] - f[t + im] * f[q + im];
          const ti = f[t] * f[q + im] + f[t + im] * f[q];
          f[q] = f[p] - tr;
          f[q + im] = f[p + im] - ti;
          f[p] += tr;
          f[p + im] += ti;
        }
      }
    }
  }

  private axpy(m: number, s: number, x: number, y: number): void {
    const { f } = this;
    for (let i = 0; i < m; i++) f[y + i] += s * f[x + i];
  }

  private rotate(n: number, p: number, q: number, inc: number, c: number, s: number): void {
    const { f } = this;
    for (let i = 0; i < n; i++, p += inc, q += inc) {
      const x = f[p];
      f[p] = c * x + s * f[q];
      f[q] = c * f[q] - s * x;
    }
  }

  private rotateComplex(
    n: number,
    p: number,
    q: number,
    inc: number,
    im: number,
    c: number,
    sr: number,
    si: number,
  ): void {
    const { f } = this;
    for (let i = 0; i < n; i++, p += inc, q += inc) {
      const xr = f[p],
        xi = f[p + im],
        yr = f[q],
        yi = f[q + im];
      f[p] = c * xr + sr * yr - si * yi;
      f[p + im] = c * xi + sr * yi + si * yr;
      f[q] = c * yr - sr * xr - si * xi;
      f[q + im] = c * yi - sr * xi + si * xr;
    }
  }

  private reflect(
    n: number,
    p: number,
    inc: number,
    step: number,
    v1: number,
    v2: number,
    tau: number,
  ): void {
    const { f } = this;
    for (let i = 0; i < n; i++, p += inc) {
      const sum = tau * (f[p] + v1 * f[p + step] + v2 * f[p + 2 * step]);
      f[p] -= sum;
      f[p + step] -= sum * v1;
      f[p + 2 * step] -= sum * v2;
    }
  }
}
