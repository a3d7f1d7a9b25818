// Complex numbers with an exponent of their own, since products over a thousand factors leave the range of doubles.
import { binaryExponent, timesPowerOfTwo } from "../rational/doubles.ts";

/** The complex number (re + i·im)·2^exponent: double precision with an exponent of any size. */
export interface ScaledComplex {
  re: number;
  im: number;
  exponent: number;
}

/** The same number with its larger part in [1, 2), or zero. */
export function scaledComplex(re: number, im: number, exponent: number): ScaledComplex {
  const size = Math.max(Math.abs(re), Math.abs(im));
  const shift = size === 0 ? 0 : binaryExponent(size);
  return { re: timesPowerOfTwo(re, -shift), im: timesPowerOfTwo(im, -shift), exponent: exponent + shift };
}

export function scaledProduct(a: ScaledComplex, b: ScaledComplex): ScaledComplex {
  return scaledComplex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.exponent + b.exponent);
}

export function scaledQuotient(a: ScaledComplex, b: ScaledComplex): ScaledComplex {
  const square = b.re * b.re + b.im * b.im;
  const re = (a.re * b.re + a.im * b.im) / square;
  return scaledComplex(re, (a.im * b.re - a.re * b.im) / square, a.exponent - b.exponent);
}

export function scaledPower(base: ScaledComplex, power: number): ScaledComplex {
  if (power === 0) return { re: 1, im: 0, exponent: 0 };
  const half = scaledPower(scaledProduct(base, base), Math.floor(power / 2));
  return power % 2 === 1 ? scaledProduct(half, base) : half;
}

/** The nearest doubles, which may overflow or underflow; NaN if the exponent is not finite. */
export function scaledToComplex({ re, im, exponent }: ScaledComplex): { re: number; im: number } {
  return Number.isFinite(exponent)
    ? { re: timesPowerOfTwo(re, exponent), im: timesPowerOfTwo(im, exponent) }
    : { re: NaN, im: NaN };
}

/** log₂ of the modulus of a normalized number; −∞ for zero. */
export function scaledLog2(z: ScaledComplex): number {
  return z.exponent + Math.log2(z.re * z.re + z.im * z.im) / 2;
}

const RESCALE_BITS = 400;
const LARGE = 2 ** RESCALE_BITS;
const SMALL = 2 ** -RESCALE_BITS;

/**
 * Π_{j≠i} (z_i − z_j), and the squared distance to the nearest z_j. The real parts start at `re` in
 * `memory`, the imaginary parts at `im`. Distances must be 0 or within 2^±560.
 */
export function differenceProduct(
  memory: Float64Array,
  re: number,
  im: number,
  count: number,
  i: number,
): { product: ScaledComplex; nearestSquare: number } {
  const x = memory[re + i];
  const y = memory[im + i];
  let productRe = 1;
  let productIm = 0;
  let exponent = 0;
  let nearestSquare = Infinity;
  for (let j = 0; j < count; j++) {
    if (j === i) continue;
    const dx = x - memory[re + j];
    const dy = y - memory[im + j];
    const square = dx * dx + dy * dy;
    if (square < nearestSquare) nearestSquare = square;
    const next = productRe * dx - productIm * dy;
    productIm = productRe * dy + productIm * dx;
    productRe = next;
    for (let size = Math.abs(productRe) + Math.abs(productIm); size > LARGE || (size < SMALL && size > 0);) {
      if (size === Infinity) break;
      const factor = size > LARGE ? SMALL : LARGE;
      exponent += size > LARGE ? RESCALE_BITS : -RESCALE_BITS;
      productRe *= factor;
      productIm *= factor;
      size *= factor;
    }
  }
  return { product: scaledComplex(productRe, productIm, exponent), nearestSquare };
}
