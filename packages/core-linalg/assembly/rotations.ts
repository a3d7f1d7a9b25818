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

/**
 * Two chains on eight rows. The second runs one column behind the first, and takes its results from registers, so
 * each entry is loaded and stored once for both.
 */
function wideChains(p: usize, ld: usize, first: usize, second: usize, length: usize): void {
  let a = v128.load64_splat(first),
    b = v128.load64_splat(first, 8);
  let x0 = v128.load(p + ld, 0);
  let z0 = mad(a, x0, v128.load(p, 0));
  x0 = msub(b, v128.load(p, 0), x0);
  let x1 = v128.load(p + ld, 16);
  let z1 = mad(a, x1, v128.load(p, 16));
  x1 = msub(b, v128.load(p, 16), x1);
  let x2 = v128.load(p + ld, 32);
  let z2 = mad(a, x2, v128.load(p, 32));
  x2 = msub(b, v128.load(p, 32), x2);
  let x3 = v128.load(p + ld, 48);
  let z3 = mad(a, x3, v128.load(p, 48));
  x3 = msub(b, v128.load(p, 48), x3);
  for (let r: usize = 16; r < length; r += 16, p += ld) {
    a = v128.load64_splat(first + r);
    b = v128.load64_splat(first + r, 8);
    const c = v128.load64_splat(second + r - 16),
      d = v128.load64_splat(second + r - 8),
      q = p + 2 * ld;
    let y = v128.load(q, 0);
    let t = mad(a, y, x0);
    x0 = msub(b, x0, y);
    v128.store(p, mad(c, t, z0), 0);
    z0 = msub(d, z0, t);
    y = v128.load(q, 16);
    t = mad(a, y, x1);
    x1 = msub(b, x1, y);
    v128.store(p, mad(c, t, z1), 16);
    z1 = msub(d, z1, t);
    y = v128.load(q, 32);
    t = mad(a, y, x2);
    x2 = msub(b, x2, y);
    v128.store(p, mad(c, t, z2), 32);
    z2 = msub(d, z2, t);
    y = v128.load(q, 48);
    t = mad(a, y, x3);
    x3 = msub(b, x3, y);
    v128.store(p, mad(c, t, z3), 48);
    z3 = msub(d, z3, t);
  }
  a = v128.load64_splat(second + length - 16);
  b = v128.load64_splat(second + length - 8);
  v128.store(p, mad(a, x0, z0), 0);
  v128.store(p + ld, msub(b, z0, x0), 0);
  v128.store(p, mad(a, x1, z1), 16);
  v128.store(p + ld, msub(b, z1, x1), 16);
  v128.store(p, mad(a, x2, z2), 32);
  v128.store(p + ld, msub(b, z2, x2), 32);
  v128.store(p, mad(a, x3, z3), 48);
  v128.store(p + ld, msub(b, z3, x3), 48);
}

/** One chain on one row. */
function narrowChain(p: usize, ld: usize, factors: usize, length: usize): void {
  let x = load<f64>(p);
  for (let r = factors; r < factors + length; r += 16, p += ld) {
    const y = load<f64>(p + ld);
    store<f64>(p, x + load<f64>(r) * y);
    x = y - load<f64>(r, 8) * x;
  }
  store<f64>(p, x);
}

export function shearChains(m: i32, count: i32, a: i32, lda: i32, first: i32, second: i32): void {
  const ld = bytes(lda),
    length = bytes(2 * count);
  let i = 0;
  for (; i + 8 <= m; i += 8) wideChains(bytes(a + i), ld, bytes(first), bytes(second), length);
  for (; i < m; i++) {
    narrowChain(bytes(a + i), ld, bytes(first), length);
    narrowChain(bytes(a + i), ld, bytes(second), length);
  }
}
