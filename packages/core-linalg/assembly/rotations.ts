import { bytes, mad, msub, swap } from "./memory";

/** Rotates the two pairs of doubles at p and q. @inline */
function rotatePairs(p: usize, q: usize, c: v128, s: v128): void {
  const x = v128.load(p),
    y = v128.load(q);
  v128.store(p, mad(s, y, f64x2.mul(c, x)));
  v128.store(q, msub(s, x, f64x2.mul(c, y)));
}

export function rotateColumns(m: i32, x: i32, y: i32, c: f64, s: f64): void {
  const vc = f64x2.splat(c),
    vs = f64x2.splat(s);
  let p = bytes(x),
    q = bytes(y);
  for (const end = bytes(x + (m & ~3)); p < end; p += 32, q += 32) {
    rotatePairs(p, q, vc, vs);
    rotatePairs(p + 16, q + 16, vc, vs);
  }
  for (const end = bytes(x + m); p < end; p += 8, q += 8) {
    const a = load<f64>(p),
      b = load<f64>(q);
    store<f64>(p, c * a + s * b);
    store<f64>(q, c * b - s * a);
  }
}

/** Rotates the two lanes at p against each other; `s` holds (s, −s). @inline */
function rotateLanes(p: usize, c: v128, s: v128): void {
  const v = v128.load(p);
  v128.store(p, mad(s, swap(v), f64x2.mul(c, v)));
}

export function rotateRows(n: i32, a: i32, lda: i32, c: f64, s: f64): void {
  const vc = f64x2.splat(c),
    vs = f64x2(s, -s);
  const ld = bytes(lda);
  let p = bytes(a);
  for (let left = n; left > 1; left -= 2, p += 2 * ld) {
    rotateLanes(p, vc, vs);
    rotateLanes(p + ld, vc, vs);
  }
  if (n & 1) rotateLanes(p, vc, vs);
}

export function rotateComplexColumns(m: i32, x: i32, y: i32, im: i32, c: f64, sr: f64, si: f64): void {
  const vc = f64x2.splat(c),
    vr = f64x2.splat(sr),
    vi = f64x2.splat(si);
  const d = bytes(im);
  let p = bytes(x),
    q = bytes(y);
  for (const end = bytes(x + (m & ~1)); p < end; p += 16, q += 16) {
    const xr = v128.load(p),
      xi = v128.load(p + d),
      yr = v128.load(q),
      yi = v128.load(q + d);
    v128.store(p, msub(vi, yi, mad(vr, yr, f64x2.mul(vc, xr))));
    v128.store(p + d, mad(vi, yr, mad(vr, yi, f64x2.mul(vc, xi))));
    v128.store(q, msub(vi, xi, msub(vr, xr, f64x2.mul(vc, yr))));
    v128.store(q + d, mad(vi, xr, msub(vr, xi, f64x2.mul(vc, yi))));
  }
  if (m & 1) {
    const xr = load<f64>(p),
      xi = load<f64>(p + d),
      yr = load<f64>(q),
      yi = load<f64>(q + d);
    store<f64>(p, c * xr + sr * yr - si * yi);
    store<f64>(p + d, c * xi + sr * yi + si * yr);
    store<f64>(q, c * yr - sr * xr - si * xi);
    store<f64>(q + d, c * yi - sr * xi + si * xr);
  }
}

export function rotateComplexRows(n: i32, a: i32, lda: i32, im: i32, c: f64, sr: f64, si: f64): void {
  const vc = f64x2.splat(c),
    vr = f64x2(sr, -sr),
    vi = f64x2.splat(si);
  const d = bytes(im),
    ld = bytes(lda);
  for (let p = bytes(a), left = n; left > 0; left--, p += ld) {
    const real = v128.load(p),
      imaginary = v128.load(p + d);
    const r = swap(real),
      i = swap(imaginary);
    v128.store(p, msub(vi, i, mad(vr, r, f64x2.mul(vc, real))));
    v128.store(p + d, mad(vi, r, mad(vr, i, f64x2.mul(vc, imaginary))));
  }
}

/** One link of a chain: stores the finished pair at p, and returns the pair that is carried on. @inline */
function link(carried: v128, p: usize, q: usize, a: v128, b: v128): v128 {
  const y = v128.load(q);
  v128.store(p, mad(a, y, carried));
  return msub(b, carried, y);
}

/** A chain on sixteen rows. The column that two links share stays in registers. */
function wideChain(p: usize, ld: usize, first: usize, end: usize): void {
  let x0 = v128.load(p, 0);
  let x1 = v128.load(p, 16);
  let x2 = v128.load(p, 32);
  let x3 = v128.load(p, 48);
  let x4 = v128.load(p, 64);
  let x5 = v128.load(p, 80);
  let x6 = v128.load(p, 96);
  let x7 = v128.load(p, 112);
  for (let r = first; r < end; r += 16, p += ld) {
    const a = v128.load64_splat(r),
      b = v128.load64_splat(r, 8),
      q = p + ld;
    let y = v128.load(q, 0);
    v128.store(p, mad(a, y, x0), 0);
    x0 = msub(b, x0, y);
    y = v128.load(q, 16);
    v128.store(p, mad(a, y, x1), 16);
    x1 = msub(b, x1, y);
    y = v128.load(q, 32);
    v128.store(p, mad(a, y, x2), 32);
    x2 = msub(b, x2, y);
    y = v128.load(q, 48);
    v128.store(p, mad(a, y, x3), 48);
    x3 = msub(b, x3, y);
    y = v128.load(q, 64);
    v128.store(p, mad(a, y, x4), 64);
    x4 = msub(b, x4, y);
    y = v128.load(q, 80);
    v128.store(p, mad(a, y, x5), 80);
    x5 = msub(b, x5, y);
    y = v128.load(q, 96);
    v128.store(p, mad(a, y, x6), 96);
    x6 = msub(b, x6, y);
    y = v128.load(q, 112);
    v128.store(p, mad(a, y, x7), 112);
    x7 = msub(b, x7, y);
  }
  v128.store(p, x0, 0);
  v128.store(p, x1, 16);
  v128.store(p, x2, 32);
  v128.store(p, x3, 48);
  v128.store(p, x4, 64);
  v128.store(p, x5, 80);
  v128.store(p, x6, 96);
  v128.store(p, x7, 112);
}

export function shearChain(m: i32, count: i32, a: i32, lda: i32, factors: i32): void {
  const ld = bytes(lda);
  const first = bytes(factors),
    end = bytes(factors + 2 * count);
  let i = 0;
  for (; i + 16 <= m; i += 16) wideChain(bytes(a + i), ld, first, end);
  for (; i + 4 <= m; i += 4) {
    let p = bytes(a + i);
    let upper = v128.load(p),
      lower = v128.load(p, 16);
    for (let r = first; r < end; r += 16, p += ld) {
      const s = v128.load64_splat(r),
        t = v128.load64_splat(r, 8);
      upper = link(upper, p, p + ld, s, t);
      lower = link(lower, p + 16, p + ld + 16, s, t);
    }
    v128.store(p, upper);
    v128.store(p, lower, 16);
  }
  for (; i < m; i++) {
    let p = bytes(a + i);
    let x = load<f64>(p);
    for (let r = first; r < end; r += 16, p += ld) {
      const y = load<f64>(p + ld);
      store<f64>(p, x + load<f64>(r) * y);
      x = y - load<f64>(r, 8) * x;
    }
    store<f64>(p, x);
  }
}
