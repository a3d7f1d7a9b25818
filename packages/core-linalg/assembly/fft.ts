import { bytes, mad, msub } from "./memory";

export function butterflies(n: i32, half: i32, x: i32, twiddles: i32, im: i32): void {
  const h = bytes(half);
  const d = bytes(im);
  for (let start = bytes(x), end = bytes(x + n); start < end; start += 2 * h) {
    for (let p = start, t = bytes(twiddles); p < start + h; p += 16, t += 16) {
      const wr = v128.load(t);
      const wi = v128.load(t + d);
      const br = v128.load(p + h);
      const bi = v128.load(p + h + d);
      const tr = msub(wi, bi, f64x2.mul(wr, br));
      const ti = mad(wi, br, f64x2.mul(wr, bi));
      const ar = v128.load(p);
      const ai = v128.load(p + d);
      v128.store(p, f64x2.add(ar, tr));
      v128.store(p + d, f64x2.add(ai, ti));
      v128.store(p + h, f64x2.sub(ar, tr));
      v128.store(p + h + d, f64x2.sub(ai, ti));
    }
  }
}
