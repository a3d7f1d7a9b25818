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

/** So many rows of a chain's columns stay in the first-level cache, and are enough to hide the latency of a reflection. */
const STRIP = 96;

export function reflectChains(m: i32, a: i32, lda: i32, log: i32, end: i32): void {
  const ld = bytes(lda);
  for (let top = 0; top < m; top += STRIP) {
    const rows = min(STRIP, m - top);
    for (let r = log; r < end;) {
      const last = r + 2 + 5 * (load<f64>(bytes(r + 1)) as i32);
      let corner = bytes(a + top + (load<f64>(bytes(r)) as i32) * lda);
      for (let s = bytes(r + 2); s < bytes(last); s += 40, corner += ld) {
        const v1 = v128.load64_splat(s),
          v2 = v128.load64_splat(s, 8),
          tau = v128.load64_splat(s, 16),
          t1 = v128.load64_splat(s, 24),
          t2 = v128.load64_splat(s, 32);
        let p = corner;
        for (const stop = corner + bytes(rows & ~1); p < stop; p += 16) {
          const q = p + ld,
            x = v128.load(p),
            y = v128.load(q),
            z = v128.load(q + ld),
            sum = mad(v1, y, mad(v2, z, x));
          v128.store(p, msub(tau, sum, x));
          v128.store(q, msub(t1, sum, y));
          v128.store(q + ld, msub(t2, sum, z));
        }
        if (rows & 1) reflectOne(p, ld, load<f64>(s), load<f64>(s, 8), load<f64>(s, 16));
      }
      r = last;
    }
  }
}
