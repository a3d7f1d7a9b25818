import { bytes } from "./memory";

export function transpose(m: i32, n: i32, alpha: f64, a: i32, lda: i32, b: i32, ldb: i32): void {
  const la = bytes(lda),
    lb = bytes(ldb),
    scale = f64x2.splat(alpha);
  for (let j = 0; j + 1 < n; j += 2) {
    let p = bytes(a + j * lda),
      q = bytes(b + j);
    for (const end = p + bytes(m & ~1); p < end; p += 16, q += 2 * lb) {
      const x = f64x2.mul(scale, v128.load(p)),
        y = f64x2.mul(scale, v128.load(p + la));
      v128.store(q, v128.shuffle<f64>(x, y, 0, 2));
      v128.store(q + lb, v128.shuffle<f64>(x, y, 1, 3));
    }
    if (m & 1) v128.store(q, f64x2.mul(scale, f64x2(load<f64>(p), load<f64>(p + la))));
  }
  if (n & 1)
    for (let i = 0; i < m; i++)
      store<f64>(bytes(b + n - 1 + i * ldb), alpha * load<f64>(bytes(a + i + (n - 1) * lda)));
}

export function copy(m: i32, n: i32, alpha: f64, a: i32, lda: i32, b: i32, ldb: i32): void {
  const scale = f64x2.splat(alpha);
  for (let j = 0; j < n; j++) {
    let p = bytes(a + j * lda),
      q = bytes(b + j * ldb);
    for (const end = p + bytes(m & ~1); p < end; p += 16, q += 16)
      v128.store(q, f64x2.mul(scale, v128.load(p)));
    if (m & 1) store<f64>(q, alpha * load<f64>(p));
  }
}
