/** A complex number. */
export interface Complex {
  re: number;
  im: number;
}

/** The unit roundoff of doubles, 2⁻⁵³. */
export const UNIT_ROUNDOFF = 2 ** -53;

/** √(x² + y²) without overflow or underflow; several times faster than `Math.hypot`. */
export function modulus(x: number, y: number): number {
  const sum = x * x + y * y;
  if (sum > 1e-280 && sum < Infinity) return Math.sqrt(sum);
  return y === 0 ? Math.abs(x) : Math.hypot(x, y);
}

/** The product a·b. */
export function complexProduct(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** The quotient a/b, by Smith's rule, which avoids needless overflow. */
export function complexQuotient(a: Complex, b: Complex): Complex {
  if (b.im === 0) return { re: a.re / b.re, im: a.im / b.re };
  if (Math.abs(b.re) >= Math.abs(b.im)) {
    const ratio = b.im / b.re;
    const denominator = b.re + b.im * ratio;
    return { re: (a.re + a.im * ratio) / denominator, im: (a.im - a.re * ratio) / denominator };
  }
  const ratio = b.re / b.im;
  const denominator = b.im + b.re * ratio;
  return { re: (a.re * ratio + a.im) / denominator, im: (a.im * ratio - a.re) / denominator };
}

/** The principal square root. */
export function complexSqrt({ re, im }: Complex): Complex {
  const larger = Math.sqrt(modulus(re, im) / 2 + Math.abs(re) / 2);
  if (larger === 0) return { re: 0, im: 0 };
  const smaller = Math.abs(im) / (2 * larger);
  const sign = im < 0 ? -1 : 1;
  return re >= 0 ? { re: larger, im: sign * smaller } : { re: smaller, im: sign * larger };
}

/** The power of two that brings `size` near 1, or 1 if `size` is 0. */
export function normalizer(size: number): number {
  return size === 0 ? 1 : 2 ** Math.max(-1022, Math.min(1022, -Math.round(Math.log2(size))));
}
