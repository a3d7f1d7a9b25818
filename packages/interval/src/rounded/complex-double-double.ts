// Complex double-double. Results go into `out`, which may be an operand, so a loop allocates nothing.
// The error bounds assume that nothing overflows or underflows.
import { ddAdd, ddDivide, ddMultiply, type DoubleDouble } from "./double-double.ts";

/** The complex number (re + reLo) + i·(im + imLo). */
export interface ComplexDoubleDouble {
  re: number;
  reLo: number;
  im: number;
  imLo: number;
}

type Operand = Readonly<ComplexDoubleDouble>;

const part: DoubleDouble = { hi: 0.5, lo: 0.5 };

/** A cell for operands and results. */
export function complexDoubleDouble(re = 0, im = 0, reLo = 0, imLo = 0): ComplexDoubleDouble {
  return { re, reLo, im, imLo };
}

function addSigned(out: ComplexDoubleDouble, a: Operand, b: Operand, sign: number): void {
  ddAdd(part, a.re, a.reLo, sign * b.re, sign * b.reLo);
  out.re = part.hi;
  out.reLo = part.lo;
  ddAdd(part, a.im, a.imLo, sign * b.im, sign * b.imLo);
  out.im = part.hi;
  out.imLo = part.lo;
}

/** out = a + b, with error below 4u²·|a + b|. */
export function cddAdd(out: ComplexDoubleDouble, a: Operand, b: Operand): void {
  addSigned(out, a, b, 1);
}

/** out = a − b, with error below 4u²·|a − b|. */
export function cddSubtract(out: ComplexDoubleDouble, a: Operand, b: Operand): void {
  addSigned(out, a, b, -1);
}

/** out = a·b, or a·conj(b) if `sign` is −1. */
function multiplySigned(out: ComplexDoubleDouble, a: Operand, b: Operand, sign: number): void {
  const bIm = sign * b.im;
  const bImLo = sign * b.imLo;
  ddMultiply(part, a.re, a.reLo, b.re, b.reLo);
  const { hi: straight, lo: straightLo } = part;
  ddMultiply(part, a.im, a.imLo, bIm, bImLo);
  ddAdd(part, straight, straightLo, -part.hi, -part.lo);
  const { hi: re, lo: reLo } = part;
  ddMultiply(part, a.re, a.reLo, bIm, bImLo);
  const { hi: cross, lo: crossLo } = part;
  ddMultiply(part, a.im, a.imLo, b.re, b.reLo);
  ddAdd(part, cross, crossLo, part.hi, part.lo);
  out.re = re;
  out.reLo = reLo;
  out.im = part.hi;
  out.imLo = part.lo;
}

/** out = a·b, with error below 16u²·|a·b|. */
export function cddMultiply(out: ComplexDoubleDouble, a: Operand, b: Operand): void {
  multiplySigned(out, a, b, 1);
}

/** out = a/b, with error below 48u²·|a/b|. It forms |b|² and a·conj(b), which must stay in range. */
export function cddDivide(out: ComplexDoubleDouble, a: Operand, b: Operand): void {
  ddMultiply(part, b.re, b.reLo, b.re, b.reLo);
  const { hi: square, lo: squareLo } = part;
  ddMultiply(part, b.im, b.imLo, b.im, b.imLo);
  ddAdd(part, square, squareLo, part.hi, part.lo);
  const { hi: norm, lo: normLo } = part;
  multiplySigned(out, a, b, -1);
  ddDivide(part, out.re, out.reLo, norm, normLo);
  out.re = part.hi;
  out.reLo = part.lo;
  ddDivide(part, out.im, out.imLo, norm, normLo);
  out.im = part.hi;
  out.imLo = part.lo;
}
