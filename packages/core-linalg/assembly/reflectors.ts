import { bytes, mad, msub } from "./memory";

/** Reflects the three doubles at p, p + step and p + 2·step. @inline */
function reflectOne(p: usize, step: usize, v1: f64, v2: f64, tau: f64): void {
  const x = load<f64>(p),
    y = load<f64>(p + step),
    z = load<f64>(p + 2 * step);
  const sum = tau * (x + v1 * y + v2 * z);
  store<f64>(p, x - sum);
  store<f64>(p + step, y - sum * v1);
  store<f64>(p + 2 * step, z - sum * v2);
}

export function reflectColumns(m: i32, a: i32, lda: i32, v1: f64, v2: f64, tau: f64): void {
  const ld = bytes(lda);
  const w1 = f64x2.splat(v1),
    w2 = f64x2.splat(v2),
    t = f64x2.splat(tau);
  let p = bytes(a);
  for (const end = bytes(a + (m & ~1)); p < end; p += 16) {
    const q = p + ld,
      r = q + ld;
    const x = v128.load(p),
      y = v128.load(q),
      z = v128.load(r);
    const sum = f64x2.mul(t, mad(w2, z, mad(w1, y, x)));
    v128.store(p, f64x2.sub(x, sum));
    v128.store(q, msub(sum, w1, y));
    v128.store(r, msub(sum, w2, z));
  }
  if (m & 1) reflectOne(p, ld, v1, v2, tau);
}

export function reflectRows(n: i32, a: i32, lda: i32, v1: f64, v2: f64, tau: f64): void {
  const ld = bytes(lda);
  const w1 = f64x2.splat(v1),
    w2 = f64x2.splat(v2),
    t = f64x2.splat(tau);
  let p = bytes(a);
  for (let left = n; left > 1; left -= 2, p += 2 * ld) {
    const q = p + ld;
    const x = v128.load64_lane(q, v128.load64_zero(p), 1);
    const y = v128.load64_lane(q, v128.load64_zero(p, 8), 1, 8);
    const z = v128.load64_lane(q, v128.load64_zero(p, 16), 1, 16);
    const sum = f64x2.mul(t, mad(w2, z, mad(w1, y, x)));
    const nx = f64x2.sub(x, sum),
      ny = msub(sum, w1, y),
      nz = msub(sum, w2, z);
    v128.store(p, v128.shuffle<f64>(nx, ny, 0, 2));
    v128.store64_lane(p, nz, 0, 16);
    v128.store(q, v128.shuffle<f64>(nx, ny, 1, 3));
    v128.store64_lane(q, nz, 1, 16);
  }
  if (n & 1) reflectOne(p, 8, v1, v2, tau);
}

/** One chain on eight rows. Two of the three columns stay in registers, so each entry is loaded and stored once. */
function wideChain(first: usize, ld: usize, log: usize, end: usize): void {
  let p = first;
  let x0 = v128.load(p, 0),
    x1 = v128.load(p, 16),
    x2 = v128.load(p, 32),
    x3 = v128.load(p, 48);
  let y0 = v128.load(p + ld, 0),
    y1 = v128.load(p + ld, 16),
    y2 = v128.load(p + ld, 32),
    y3 = v128.load(p + ld, 48);
  for (let r = log; r < end; r += 40, p += ld) {
    const q = p + 2 * ld;
    const v1 = v128.load64_splat(r),
      v2 = v128.load64_splat(r, 8),
      tau = v128.load64_splat(r, 16);
    const t1 = v128.load64_splat(r, 24),
      t2 = v128.load64_splat(r, 32);
    let z = v128.load(q, 0);
    let sum = mad(v1, y0, mad(v2, z, x0));
    v128.store(p, msub(tau, sum, x0), 0);
    x0 = msub(t1, sum, y0);
    y0 = msub(t2, sum, z);
    z = v128.load(q, 16);
    sum = mad(v1, y1, mad(v2, z, x1));
    v128.store(p, msub(tau, sum, x1), 16);
    x1 = msub(t1, sum, y1);
    y1 = msub(t2, sum, z);
    z = v128.load(q, 32);
    sum = mad(v1, y2, mad(v2, z, x2));
    v128.store(p, msub(tau, sum, x2), 32);
    x2 = msub(t1, sum, y2);
    y2 = msub(t2, sum, z);
    z = v128.load(q, 48);
    sum = mad(v1, y3, mad(v2, z, x3));
    v128.store(p, msub(tau, sum, x3), 48);
    x3 = msub(t1, sum, y3);
    y3 = msub(t2, sum, z);
  }
  v128.store(p, x0, 0);
  v128.store(p, x1, 16);
  v128.store(p, x2, 32);
  v128.store(p, x3, 48);
  v128.store(p + ld, y0, 0);
  v128.store(p + ld, y1, 16);
  v128.store(p + ld, y2, 32);
  v128.store(p + ld, y3, 48);
}

export function reflectChains(m: i32, a: i32, lda: i32, log: i32, end: i32): void {
  const ld = bytes(lda);
  for (let i = 0; i < m; i += 8) {
    for (let r = log; r < end;) {
      const corner = a + i + (load<f64>(bytes(r)) as i32) * lda,
        last = r + 2 + 5 * (load<f64>(bytes(r + 1)) as i32);
      if (i + 8 <= m) wideChain(bytes(corner), ld, bytes(r + 2), bytes(last));
      else {
        for (let at = corner, s = bytes(r + 2); s < bytes(last); s += 40, at += lda)
          reflectColumns(m - i, at, lda, load<f64>(s), load<f64>(s, 8), load<f64>(s, 16));
      }
      r = last;
    }
  }
}
