import { bytes, mad, msub } from "./memory";

/** The real part of w·b. @inline */
function productRe(wRe: v128, wIm: v128, bRe: v128, bIm: v128): v128 {
  return msub(wIm, bIm, f64x2.mul(wRe, bRe));
}

/** @inline */
function productIm(wRe: v128, wIm: v128, bRe: v128, bIm: v128): v128 {
  return mad(wIm, bRe, f64x2.mul(wRe, bIm));
}

/** Two levels of butterflies in one pass over a block of `length` bytes. @inline */
function splitInFour(x: usize, length: usize, block: usize, twiddles: usize, d: usize): void {
  const quarter = length >> 2;
  const wRe = v128.load64_splat(twiddles + 8 * block);
  const wIm = v128.load64_splat(twiddles + 8 * block + d);
  const vRe = v128.load64_splat(twiddles + 16 * block);
  const vIm = v128.load64_splat(twiddles + 16 * block + d);
  for (let a = x; a < x + quarter; a += 16) {
    const b = a + quarter;
    const c = b + quarter;
    const e = c + quarter;
    const cRe = productRe(wRe, wIm, v128.load(c), v128.load(c + d));
    const cIm = productIm(wRe, wIm, v128.load(c), v128.load(c + d));
    const eRe = productRe(wRe, wIm, v128.load(e), v128.load(e + d));
    const eIm = productIm(wRe, wIm, v128.load(e), v128.load(e + d));
    const bRe = v128.load(b);
    const bIm = v128.load(b + d);
    const sRe = productRe(vRe, vIm, f64x2.add(bRe, eRe), f64x2.add(bIm, eIm));
    const sIm = productIm(vRe, vIm, f64x2.add(bRe, eRe), f64x2.add(bIm, eIm));
    // The second half's twiddle is −i times the first's.
    const tIm = productRe(vRe, vIm, f64x2.sub(eRe, bRe), f64x2.sub(eIm, bIm));
    const tRe = productIm(vRe, vIm, f64x2.sub(bRe, eRe), f64x2.sub(bIm, eIm));
    const aRe = v128.load(a);
    const aIm = v128.load(a + d);
    v128.store(a, f64x2.add(f64x2.add(aRe, cRe), sRe));
    v128.store(a + d, f64x2.add(f64x2.add(aIm, cIm), sIm));
    v128.store(b, f64x2.sub(f64x2.add(aRe, cRe), sRe));
    v128.store(b + d, f64x2.sub(f64x2.add(aIm, cIm), sIm));
    v128.store(c, f64x2.add(f64x2.sub(aRe, cRe), tRe));
    v128.store(c + d, f64x2.add(f64x2.sub(aIm, cIm), tIm));
    v128.store(e, f64x2.sub(f64x2.sub(aRe, cRe), tRe));
    v128.store(e + d, f64x2.sub(f64x2.sub(aIm, cIm), tIm));
  }
}

/** @inline */
function splitInTwo(x: usize, length: usize, block: usize, twiddles: usize, d: usize): void {
  const half = length >> 1;
  const wRe = v128.load64_splat(twiddles + 8 * block);
  const wIm = v128.load64_splat(twiddles + 8 * block + d);
  for (let a = x; a < x + half; a += 16) {
    const re = productRe(wRe, wIm, v128.load(a + half), v128.load(a + half + d));
    const im = productIm(wRe, wIm, v128.load(a + half), v128.load(a + half + d));
    v128.store(a + half, f64x2.sub(v128.load(a), re));
    v128.store(a + half + d, f64x2.sub(v128.load(a + d), im));
    v128.store(a, f64x2.add(v128.load(a), re));
    v128.store(a + d, f64x2.add(v128.load(a + d), im));
  }
}

/** The last level, on two blocks of two entries: one block to a lane. @inline */
function splitPairs(x: usize, twiddle: usize, d: usize): void {
  const aRe = f64x2.shuffle(v128.load(x), v128.load(x, 16), 0, 2);
  const aIm = f64x2.shuffle(v128.load(x + d), v128.load(x + d, 16), 0, 2);
  const bRe = f64x2.shuffle(v128.load(x), v128.load(x, 16), 1, 3);
  const bIm = f64x2.shuffle(v128.load(x + d), v128.load(x + d, 16), 1, 3);
  const re = productRe(v128.load(twiddle), v128.load(twiddle + d), bRe, bIm);
  const im = productIm(v128.load(twiddle), v128.load(twiddle + d), bRe, bIm);
  v128.store(x, f64x2.shuffle(f64x2.add(aRe, re), f64x2.sub(aRe, re), 0, 2));
  v128.store(x, f64x2.shuffle(f64x2.add(aRe, re), f64x2.sub(aRe, re), 1, 3), 16);
  v128.store(x + d, f64x2.shuffle(f64x2.add(aIm, im), f64x2.sub(aIm, im), 0, 2));
  v128.store(x + d, f64x2.shuffle(f64x2.add(aIm, im), f64x2.sub(aIm, im), 1, 3), 16);
}

/** Depth first, so that a block stays in cache once it fits. */
function descend(x: usize, length: usize, block: usize, twiddles: usize, d: usize): void {
  if (ctz(length) & 1) {
    splitInTwo(x, length, block, twiddles, d);
    if (length === 32) return splitPairs(x, twiddles + 16 * block, d);
    descend(x, length >> 1, 2 * block, twiddles, d);
    descend(x + (length >> 1), length >> 1, 2 * block + 1, twiddles, d);
  } else if (length > 1024) {
    splitInFour(x, length, block, twiddles, d);
    for (let j: usize = 0; j < 4; j++)
      descend(x + j * (length >> 2), length >> 2, 4 * block + j, twiddles, d);
  } else {
    let first = block;
    for (let size = length; size > 16; size >>= 2, first *= 4) {
      for (let p = x, b = first; p < x + length; p += size, b++) splitInFour(p, size, b, twiddles, d);
    }
    for (let p = x, t = twiddles + 8 * first; p < x + length; p += 32, t += 16) splitPairs(p, t, d);
  }
}

export function butterflies(n: i32, x: i32, twiddles: i32, im: i32): void {
  descend(bytes(x), bytes(n), 0, bytes(twiddles), bytes(im));
}
