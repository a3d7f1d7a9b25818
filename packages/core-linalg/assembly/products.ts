import { bytes, mad, msub, total } from "./memory";

/** y += s·x over `length` bytes. @inline */
function axpy(length: usize, s: f64, x: usize, y: usize): void {
  const v = f64x2.splat(s);
  let i: usize = 0;
  for (; i + 16 <= length; i += 16) v128.store(y + i, mad(v, v128.load(x + i), v128.load(y + i)));
  if (i < length) store<f64>(y + i, load<f64>(y + i) + s * load<f64>(x + i));
}

export function gemv(m: i32, n: i32, alpha: f64, a: i32, lda: i32, x: i32, incx: i32, y: i32): void {
  const length = bytes(m);
  const ld = bytes(lda);
  const out = bytes(y);
  let j = 0;
  for (; j + 4 <= n; j += 4) {
    const s0 = alpha * load<f64>(bytes(x + j * incx));
    const s1 = alpha * load<f64>(bytes(x + (j + 1) * incx));
    const s2 = alpha * load<f64>(bytes(x + (j + 2) * incx));
    const s3 = alpha * load<f64>(bytes(x + (j + 3) * incx));
    const v0 = f64x2.splat(s0),
      v1 = f64x2.splat(s1),
      v2 = f64x2.splat(s2),
      v3 = f64x2.splat(s3);
    const p0 = bytes(a + j * lda),
      p1 = p0 + ld,
      p2 = p1 + ld,
      p3 = p2 + ld;
    let i: usize = 0;
    if (m > 1) {
      const even = bytes(m & ~1);
      do {
        const first = mad(v1, v128.load(p1 + i), mad(v0, v128.load(p0 + i), v128.load(out + i)));
        v128.store(out + i, mad(v3, v128.load(p3 + i), mad(v2, v128.load(p2 + i), first)));
        i += 16;
      } while (i < even);
    }
    if (i < length) {
      const first = load<f64>(out + i) + s0 * load<f64>(p0 + i) + s1 * load<f64>(p1 + i);
      store<f64>(out + i, first + s2 * load<f64>(p2 + i) + s3 * load<f64>(p3 + i));
    }
  }
  for (; j < n; j++) axpy(length, alpha * load<f64>(bytes(x + j * incx)), bytes(a + j * lda), out);
}

/** Adds alpha times a dot product, whose even part is in `sum`, to the double at `out`. @inline */
function finishDot(sum: v128, odd: bool, a: usize, x: usize, alpha: f64, out: usize): void {
  const last = odd ? load<f64>(a) * load<f64>(x) : 0;
  store<f64>(out, load<f64>(out) + alpha * (total(sum) + last));
}

export function gemvT(m: i32, n: i32, alpha: f64, a: i32, lda: i32, x: i32, y: i32, incy: i32): void {
  const even = bytes(m & ~1);
  const odd = (m & 1) != 0;
  const ld = bytes(lda);
  const px = bytes(x);
  const zero = f64x2.splat(0);
  let j = 0;
  for (; j + 4 <= n; j += 4) {
    const p0 = bytes(a + j * lda),
      p1 = p0 + ld,
      p2 = p1 + ld,
      p3 = p2 + ld;
    let s0 = zero,
      s1 = zero,
      s2 = zero,
      s3 = zero;
    for (let i: usize = 0; i < even; i += 16) {
      const v = v128.load(px + i);
      s0 = mad(v, v128.load(p0 + i), s0);
      s1 = mad(v, v128.load(p1 + i), s1);
      s2 = mad(v, v128.load(p2 + i), s2);
      s3 = mad(v, v128.load(p3 + i), s3);
    }
    finishDot(s0, odd, p0 + even, px + even, alpha, bytes(y + j * incy));
    finishDot(s1, odd, p1 + even, px + even, alpha, bytes(y + (j + 1) * incy));
    finishDot(s2, odd, p2 + even, px + even, alpha, bytes(y + (j + 2) * incy));
    finishDot(s3, odd, p3 + even, px + even, alpha, bytes(y + (j + 3) * incy));
  }
  for (; j < n; j++) {
    const p = bytes(a + j * lda);
    let s = zero;
    for (let i: usize = 0; i < even; i += 16) s = mad(v128.load(px + i), v128.load(p + i), s);
    finishDot(s, odd, p + even, px + even, alpha, bytes(y + j * incy));
  }
}

export function ger(m: i32, n: i32, alpha: f64, x: i32, y: i32, incy: i32, a: i32, lda: i32): void {
  const length = bytes(m);
  const ld = bytes(lda);
  const px = bytes(x);
  let j = 0;
  for (; j + 4 <= n; j += 4) {
    const s0 = alpha * load<f64>(bytes(y + j * incy));
    const s1 = alpha * load<f64>(bytes(y + (j + 1) * incy));
    const s2 = alpha * load<f64>(bytes(y + (j + 2) * incy));
    const s3 = alpha * load<f64>(bytes(y + (j + 3) * incy));
    const v0 = f64x2.splat(s0),
      v1 = f64x2.splat(s1),
      v2 = f64x2.splat(s2),
      v3 = f64x2.splat(s3);
    const p0 = bytes(a + j * lda),
      p1 = p0 + ld,
      p2 = p1 + ld,
      p3 = p2 + ld;
    let i: usize = 0;
    for (; i + 16 <= length; i += 16) {
      const v = v128.load(px + i);
      const r0 = mad(v, v0, v128.load(p0 + i)),
        r1 = mad(v, v1, v128.load(p1 + i));
      const r2 = mad(v, v2, v128.load(p2 + i)),
        r3 = mad(v, v3, v128.load(p3 + i));
      v128.store(p0 + i, r0);
      v128.store(p1 + i, r1);
      v128.store(p2 + i, r2);
      v128.store(p3 + i, r3);
    }
    if (i < length) {
      const v = load<f64>(px + i);
      store<f64>(p0 + i, load<f64>(p0 + i) + v * s0);
      store<f64>(p1 + i, load<f64>(p1 + i) + v * s1);
      store<f64>(p2 + i, load<f64>(p2 + i) + v * s2);
      store<f64>(p3 + i, load<f64>(p3 + i) + v * s3);
    }
  }
  for (; j < n; j++) axpy(length, alpha * load<f64>(bytes(y + j * incy)), px, bytes(a + j * lda));
}

/** Adds factor·first to the pair at p, and factor·second to the pair at q. @inline */
function addPairs(p: usize, q: usize, factor: v128, first: v128, second: v128): void {
  v128.store(p, mad(factor, first, v128.load(p)));
  v128.store(q, mad(factor, second, v128.load(q)));
}

/** The factor, but 0 in each of the rows `row` and `row + 1` that is below `skipped`. @inline */
function fromRow(factor: v128, row: f64, skipped: v128): v128 {
  return v128.and(factor, f64x2.ge(f64x2(row, row + 1), skipped));
}

// Tiles of 8 × 2 need the fewest addresses. A loop that is tested at its end lets the engine keep their sums in registers.
export function gemm(
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: i32,
  lda: i32,
  b: i32,
  ldb: i32,
  c: i32,
  ldc: i32,
): void {
  const la = bytes(lda),
    lb = bytes(ldb),
    lc = bytes(ldc);
  const zero = f64x2.splat(0);
  let j = 0;
  for (; m >= 8 && k > 0 && j + 2 <= n; j += 2) {
    const column = bytes(b + j * ldb),
      end = column + bytes(k);
    for (let next = 0; next < m; next += 8) {
      // The last tile may overlap the one before, and then adds nothing to the rows that they share.
      const i = min(next, m - 8);
      let l0 = zero,
        l1 = zero,
        l2 = zero,
        l3 = zero,
        r0 = zero,
        r1 = zero,
        r2 = zero,
        r3 = zero;
      let p = bytes(a + i),
        q = column;
      do {
        const a0 = v128.load(p),
          a1 = v128.load(p, 16),
          a2 = v128.load(p, 32),
          a3 = v128.load(p, 48);
        let s = v128.load64_splat(q);
        l0 = mad(a0, s, l0);
        l1 = mad(a1, s, l1);
        l2 = mad(a2, s, l2);
        l3 = mad(a3, s, l3);
        s = v128.load64_splat(q + lb);
        r0 = mad(a0, s, r0);
        r1 = mad(a1, s, r1);
        r2 = mad(a2, s, r2);
        r3 = mad(a3, s, r3);
        p += la;
        q += 8;
      } while (q < end);
      const out = bytes(c + i + j * ldc),
        scale = f64x2.splat(alpha);
      let s0 = scale,
        s1 = scale,
        s2 = scale,
        s3 = scale;
      if (i < next) {
        const skipped = f64x2.splat((next - i) as f64);
        s0 = fromRow(scale, 0, skipped);
        s1 = fromRow(scale, 2, skipped);
        s2 = fromRow(scale, 4, skipped);
        s3 = fromRow(scale, 6, skipped);
      }
      addPairs(out, out + lc, s0, l0, r0);
      addPairs(out + 16, out + lc + 16, s1, l1, r1);
      addPairs(out + 32, out + lc + 32, s2, l2, r2);
      addPairs(out + 48, out + lc + 48, s3, l3, r3);
    }
  }
  for (; j < n; j++) gemv(m, k, alpha, a, lda, b + j * ldb, 1, c + j * ldc);
}

export function updateDots(
  m: i32,
  n: i32,
  a: i32,
  lda: i32,
  x: i32,
  ldx: i32,
  y: i32,
  ldy: i32,
  out: i32,
): void {
  const even = bytes(m & ~1),
    p = bytes(x),
    q = p + bytes(ldx),
    u = q + bytes(ldx);
  for (let j = 0; j < n; j += 2) {
    // An odd last column is paired with itself.
    const k = min(j + 1, n - 1),
      first = bytes(a + j * lda),
      second = bytes(a + k * lda);
    const s0 = v128.load64_splat(bytes(y + j)),
      t0 = v128.load64_splat(bytes(y + j + ldy)),
      s1 = v128.load64_splat(bytes(y + k)),
      t1 = v128.load64_splat(bytes(y + k + ldy));
    let sum0 = f64x2.splat(0),
      sum1 = sum0;
    for (let i: usize = 0; i < even; i += 16) {
      const vp = v128.load(p + i),
        vq = v128.load(q + i),
        vu = v128.load(u + i);
      const a0 = msub(vq, t0, msub(vp, s0, v128.load(first + i))),
        a1 = msub(vq, t1, msub(vp, s1, v128.load(second + i)));
      v128.store(first + i, a0);
      v128.store(second + i, a1);
      sum0 = mad(a0, vu, sum0);
      sum1 = mad(a1, vu, sum1);
    }
    let sums = f64x2(total(sum0), total(sum1));
    if (m & 1) {
      const old = f64x2(load<f64>(first + even), load<f64>(second + even));
      const half = msub(v128.load64_splat(p + even), v128.shuffle<f64>(s0, s1, 0, 2), old),
        last = msub(v128.load64_splat(q + even), v128.shuffle<f64>(t0, t1, 0, 2), half);
      v128.store64_lane(first + even, last, 0);
      v128.store64_lane(second + even, last, 1);
      sums = mad(last, v128.load64_splat(u + even), sums);
    }
    v128.store64_lane(bytes(out + j), sums, 0);
    v128.store64_lane(bytes(out + k), sums, 1);
  }
}
