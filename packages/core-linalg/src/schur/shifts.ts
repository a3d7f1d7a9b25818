import { roughAbs, timesReal } from "../dense/complex.ts";
import { complexProduct, complexQuotient, complexSqrt, modulus, type Complex } from "../dense/scalar.ts";
import type { Pencil } from "./pencil.ts";

/** x − y·z. */
export function minusProduct(x: Complex, y: Complex, z: Complex): Complex {
  return { re: x.re - (y.re * z.re - y.im * z.im), im: x.im - (y.re * z.im + y.im * z.re) };
}

/**
 * The eigenvalue of the 2 × 2 block at (k, k) that is nearer to its last diagonal quotient. It is found as an
 * offset from the smaller quotient, which keeps it accurate when B is nearly singular (Moler and Stewart 1973).
 */
export function blockEigenvalue(pencil: Pencil, k: number): Complex {
  const b11 = pencil.bEntry(k, k),
    b12 = pencil.bEntry(k, k + 1),
    b22 = pencil.bEntry(k + 1, k + 1);
  const first = complexQuotient(pencil.aEntry(k, k), b11);
  const second = complexQuotient(pencil.aEntry(k + 1, k + 1), b22);
  const origin = roughAbs(first) < roughAbs(second) ? first : second,
    other = origin === first ? second : first;
  const below = complexQuotient(pencil.aEntry(k + 1, k), b11);
  const gap = { re: other.re - origin.re, im: other.im - origin.im };
  const p = timesReal(minusProduct(gap, below, complexQuotient(b12, b22)), 0.5);
  const above = complexQuotient(minusProduct(pencil.aEntry(k, k + 1), origin, b12), b22);
  // The offsets solve x² − 2p·x − below·above = 0, here in units that keep the squares in range.
  const unit = roughAbs(p) + Math.sqrt(roughAbs(below)) * Math.sqrt(roughAbs(above));
  if (unit === 0) return origin;
  const half = timesReal(p, 1 / unit);
  const product = complexProduct(timesReal(below, -1 / unit), timesReal(above, 1 / unit));
  const root = complexSqrt(timesReal(minusProduct(product, half, half), -1));
  const sign = half.re * root.re + half.im * root.im < 0 ? -1 : 1;
  const large = { re: half.re + sign * root.re, im: half.im + sign * root.im };
  const small = complexQuotient(product, large);
  const x = { re: origin.re + unit * large.re, im: origin.im + unit * large.im },
    y = { re: origin.re + unit * small.re, im: origin.im + unit * small.im };
  return modulus(x.re - second.re, x.im - second.im) < modulus(y.re - second.re, y.im - second.im) ? x : y;
}

/** A shift unrelated to the block's eigenvalues, to break a symmetry on which the iteration cycles. */
export function exceptionalShift(pencil: Pencil, hi: number, stalled: number): Complex {
  const center = complexQuotient(pencil.aEntry(hi, hi), pencil.bEntry(hi, hi));
  const radius = roughAbs(pencil.aEntry(hi, hi - 1)) / roughAbs(pencil.bEntry(hi - 1, hi - 1));
  const turn = pencil.w.im ? Math.sin(stalled) : 0;
  return { re: center.re + radius * Math.cos(stalled), im: center.im + radius * turn };
}
