// Complex products with a vector in one pass over the matrix, where the real kernels would take four.
import { bytes, mad, msub, total } from "./memory";

export function gemvComplex(
  m: i32,
  n: i32,
  alpha: f64,
  a: i32,
  lda: i32,
  x: i32,
  incx: i32,
  y: i32,
  im: i32,
  conjX: f64,
): void {
  const length = bytes(m),
    d = bytes(im),
    out = bytes(y);
  for (let j = 0; j < n; j += 2) {
    // An odd last column is paired with itself, times zero.
    const pair = j + 1 < n,
      first = bytes(x + j * incx),
      second = first + bytes(incx);
    const r0 = alpha * load<f64>(first),
      i0 = alpha * conjX * load<f64>(first + d);
    const r1 = pair ? alpha * load<f64>(second) : 0,
      i1 = pair ? alpha * conjX * load<f64>(second + d) : 0;
    const vr0 = f64x2.splat(r0),
      vi0 = f64x2.splat(i0),
      vr1 = f64x2.splat(r1),
      vi1 = f64x2.splat(i1);
    const p = bytes(a + j * lda),
      q = pair ? p + bytes(lda) : p,
      pi = p + d,
      qi = q + d,
      outIm = out + d;
    let i: usize = 0;
    for (; i + 16 <= length; i += 16) {
      const ar = v128.load(p + i),
        ai = v128.load(pi + i),
        br = v128.load(q + i),
        bi = v128.load(qi + i);
      v128.store(out + i, msub(vi1, bi, mad(vr1, br, msub(vi0, ai, mad(vr0, ar, v128.load(out + i))))));
      v128.store(outIm + i, mad(vi1, br, mad(vr1, bi, mad(vi0, ar, mad(vr0, ai, v128.load(outIm + i))))));
    }
    if (i < length) {
      const ar = load<f64>(p + i),
        ai = load<f64>(pi + i),
        br = load<f64>(q + i),
        bi = load<f64>(qi + i);
      store<f64>(out + i, load<f64>(out + i) + r0 * ar - i0 * ai + r1 * br - i1 * bi);
      store<f64>(outIm + i, load<f64>(outIm + i) + r0 * ai + i0 * ar + r1 * bi + i1 * br);
    }
  }
}

/** Adds alpha times a dot product, whose even part is in `re` and `im`, to the complex number at `out`. @inline */
function finishComplexDot(
  re: v128,
  im: v128,
  odd: bool,
  a: usize,
  x: usize,
  d: usize,
  alpha: f64,
  out: usize,
): void {
  const lastRe = odd ? load<f64>(x) * load<f64>(a) + load<f64>(x + d) * load<f64>(a + d) : 0;
  const lastIm = odd ? load<f64>(x) * load<f64>(a + d) - load<f64>(x + d) * load<f64>(a) : 0;
  store<f64>(out, load<f64>(out) + alpha * (total(re) + lastRe));
  store<f64>(out + d, load<f64>(out + d) + alpha * (total(im) + lastIm));
}

export function rowTimesComplex(
  m: i32,
  n: i32,
  alpha: f64,
  a: i32,
  lda: i32,
  x: i32,
  y: i32,
  incy: i32,
  im: i32,
): void {
  const even = bytes(m & ~1),
    odd = (m & 1) != 0,
    d = bytes(im),
    px = bytes(x),
    pxi = px + d;
  const zero = f64x2.splat(0);
  for (let j = 0; j < n; j += 2) {
    const pair = j + 1 < n,
      p = bytes(a + j * lda),
      q = pair ? p + bytes(lda) : p,
      pi = p + d,
      qi = q + d;
    let r0 = zero,
      i0 = zero,
      r1 = zero,
      i1 = zero;
    for (let i: usize = 0; i < even; i += 16) {
      const xr = v128.load(px + i),
        xi = v128.load(pxi + i);
      const ar = v128.load(p + i),
        ai = v128.load(pi + i),
        br = v128.load(q + i),
        bi = v128.load(qi + i);
      r0 = f64x2.add(r0, mad(xi, ai, f64x2.mul(xr, ar)));
      i0 = f64x2.add(i0, msub(xi, ar, f64x2.mul(xr, ai)));
      r1 = f64x2.add(r1, mad(xi, bi, f64x2.mul(xr, br)));
      i1 = f64x2.add(i1, msub(xi, br, f64x2.mul(xr, bi)));
    }
    finishComplexDot(r0, i0, odd, p + even, px + even, d, alpha, bytes(y + j * incy));
    if (pair) finishComplexDot(r1, i1, odd, q + even, px + even, d, alpha, bytes(y + (j + 1) * incy));
  }
}
