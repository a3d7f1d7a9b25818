import type { Complex } from "../dense/scalar.ts";
import { ABSENT, type Pencil } from "./pencil.ts";
import { minusProduct } from "./shifts.ts";

/** One implicit step with a single shift on rows lo to hi. */
export function singleShiftSweep(pencil: Pencil, lo: number, hi: number, shift: Complex): void {
  const { a, ld } = pencil;
  const f = minusProduct(pencil.aEntry(lo, lo), shift, pencil.bEntry(lo, lo));
  const g = pencil.aEntry(lo + 1, lo);
  pencil.rotation(f.re, f.im, g.re, g.im);
  pencil.rotateLeft(lo, lo, lo);
  pencil.restoreB(lo, Math.min(lo + 2, hi));
  for (let k = lo + 1; k < hi; k++) {
    pencil.zeroFromLeft(a + k + 1 + (k - 1) * ld, k, k - 1, k);
    pencil.restoreB(k, Math.min(k + 2, hi));
  }
}

/** Makes current the reflector of the first column of (AB⁻¹ − re)² + im². A negative im stands for the real shifts re ± im. */
export function startDoubleShift(pencil: Pencil, lo: number, { re, im }: Complex): void {
  const a = (i: number, j: number): number => pencil.aEntry(lo + i, lo + j).re;
  const b = (i: number, j: number): number => pencil.bEntry(lo + i, lo + j).re;
  const m11 = a(0, 0) / b(0, 0),
    m21 = a(1, 0) / b(0, 0);
  const m12 = (a(0, 1) - m11 * b(0, 1)) / b(1, 1),
    m22 = (a(1, 1) - m21 * b(0, 1)) / b(1, 1);
  const unit = Math.abs(m11 - re) + Math.abs(im) + Math.abs(m21) || 1;
  const x = (m11 - re) * ((m11 - re) / unit) + im * (Math.abs(im) / unit) + m12 * (m21 / unit);
  const y = (m21 / unit) * (m11 - re + (m22 - re));
  const z = (m21 / unit) * (a(2, 1) / b(1, 1));
  const sum = Math.abs(x) + Math.abs(y) + Math.abs(z) || 1;
  pencil.reflector(x / sum, y / sum, z / sum);
}

/**
 * Makes current the reflector that clears the first column of the 3 × 3 bulge of B at `corner`: its first
 * column is a null vector of the bulge's lower two rows. Elimination first makes the cross product stable.
 */
function reflectorFromNullVector(pencil: Pencil, corner: number): void {
  const { ld } = pencil;
  const { f } = pencil.w;
  const exchange = Math.abs(f[corner + 2]) > Math.abs(f[corner + 1]);
  const p = exchange ? corner + 2 : corner + 1,
    q = exchange ? corner + 1 : corner + 2;
  if (f[p] === 0) {
    pencil.reflector(1, 0, 0);
    return;
  }
  const ratio = f[q] / f[p];
  let d = f[q + ld] - ratio * f[p + ld],
    e = f[q + 2 * ld] - ratio * f[p + 2 * ld];
  const lower = Math.abs(d) + Math.abs(e);
  d = lower === 0 ? 0 : d / lower;
  e = lower === 0 ? 1 : e / lower;
  pencil.reflector(f[p + ld] * e - f[p + 2 * ld] * d, -f[p] * e, f[p] * d);
}

/** One implicit step with a complex shift and its conjugate, in real arithmetic (Francis 1961; Moler and Stewart 1973). */
export function doubleShiftSweep(pencil: Pencil, lo: number, hi: number, shift: Complex): void {
  const { a, b, ld } = pencil;
  const { f } = pencil.w;
  startDoubleShift(pencil, lo, { re: shift.re, im: Math.abs(shift.im) });
  for (let k = lo; k < hi - 1; k++) {
    if (k > lo) {
      const bulge = a + k + (k - 1) * ld;
      f[bulge] = pencil.reflector(f[bulge], f[bulge + 1], f[bulge + 2]);
      f[bulge + 1] = f[bulge + 2] = 0;
    }
    pencil.reflectLeft(k);
    const corner = b + k * (ld + 1);
    if (b !== ABSENT) reflectorFromNullVector(pencil, corner);
    pencil.reflectRight(k, Math.min(k + 3, hi));
    if (b !== ABSENT) f[corner + 1] = f[corner + 2] = 0;
  }
  pencil.zeroFromLeft(a + hi + (hi - 2) * ld, hi - 1, hi - 2, hi - 1);
  pencil.restoreB(hi - 1, hi);
}

/** Splits off the infinite eigenvalue of a zero at B[k, k], at the top of rows lo to hi or else at the bottom. */
export function deflateInfinite(pencil: Pencil, lo: number, hi: number, k: number): void {
  const { a, b, ld } = pencil;
  if (k === lo) {
    pencil.zeroFromLeft(a + lo * (ld + 1) + 1, lo, lo, lo + 1);
    return;
  }
  for (let j = k; j < hi; j++) {
    pencil.zeroFromLeft(b + (j + 1) * (ld + 1), j, j - 1, j + 1);
    pencil.zeroFromRight(a + j + 1 + (j - 1) * ld, j - 1, j + 1, j - 1);
  }
  pencil.zeroFromRight(a + hi + (hi - 1) * ld, hi - 1, hi, hi - 1);
}

/** Brings A to Hessenberg form by rotations that keep B triangular. Z must start as the identity. */
export function reduceToHessenbergTriangular(pencil: Pencil): void {
  const { w, n, a, ld } = pencil;
  for (let j = 0; j < n - 2; j++) {
    for (let i = n - 2; i > j; i--) {
      const gone = a + i + 1 + j * ld;
      if (w.size(gone) === 0) continue;
      pencil.zeroFromLeft(gone, i, j, i);
      pencil.zTop = i - j;
      pencil.restoreB(i, n - 1);
    }
    w.checkTime();
  }
  pencil.zTop = 0;
}
