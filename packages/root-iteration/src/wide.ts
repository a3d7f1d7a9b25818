import { binaryExponent, timesPowerOfTwo } from "@rootsmith/interval/internal";

/** The complex number (re + i·im)·2^exponent: double precision with an exponent of any size. */
export interface Wide {
  re: number;
  im: number;
  exponent: number;
}

/** The same number with its larger part in [1, 2), or zero. */
export function normalized(re: number, im: number, exponent: number): Wide {
  const size = Math.max(Math.abs(re), Math.abs(im));
  const shift = size === 0 ? 0 : binaryExponent(size);
  return { re: timesPowerOfTwo(re, -shift), im: timesPowerOfTwo(im, -shift), exponent: exponent + shift };
}

export function wideProduct(a: Wide, b: Wide): Wide {
  return normalized(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.exponent + b.exponent);
}

export function wideQuotient(a: Wide, b: Wide): Wide {
  const square = b.re * b.re + b.im * b.im;
  const re = (a.re * b.re + a.im * b.im) / square;
  return normalized(re, (a.im * b.re - a.re * b.im) / square, a.exponent - b.exponent);
}

export function widePower(base: Wide, power: number): Wide {
  if (power === 0) return { re: 1, im: 0, exponent: 0 };
  const half = widePower(wideProduct(base, base), Math.floor(power / 2));
  return power % 2 === 1 ? wideProduct(half, base) : half;
}

/** log₂ of the modulus of a normalized number; −∞ for zero. */
export function wideLog2(z: Wide): number {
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
): { product: Wide; nearestSquare: number } {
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
  return { product: normalized(productRe, productIm, exponent), nearestSquare };
}
