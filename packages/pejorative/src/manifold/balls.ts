// Polynomials whose coefficients are discs with double-double centres. Every operation encloses its result.
import { modulus } from "@rootsmith/core-linalg";
import { UNIT_ROUNDOFF as U, productError, sumError } from "@rootsmith/interval";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { WorkingPolynomial } from "@rootsmith/root-iteration";
import { allocateDoubles, mapDoubles } from "@rootsmith/wasm-runtime/internal";
import { moduli } from "../sizes.ts";
import type { Fit } from "../stages.ts";

/** Coefficient j is within `radius[j]` of (re + reLo) + i·(im + imLo). */
export interface Balls extends FloatPolynomial {
  readonly reLo: Float64Array;
  readonly imLo: Float64Array | undefined;
  readonly radius: Float64Array;
}

/** A computed sum or product of up to 10⁸ numbers that are not negative, times this, is an upper bound. */
export const UPWARD = 1 + 2 ** -24;
/** Above all that underflow can lose in one coefficient. */
export const UNDERFLOW = 2 ** -1020;

function emptyBalls(degree: number, complex: boolean): Balls {
  const part = (): Float64Array => allocateDoubles(degree + 1);
  return {
    degree,
    re: part(),
    reLo: part(),
    im: complex ? part() : undefined,
    imLo: complex ? part() : undefined,
    radius: part(),
  };
}

/** The polynomial with these coefficients, each a disc of the given radius. */
export function ballsOf(coefficients: readonly (Fit["leading"] & { readonly radius?: number })[]): Balls {
  const balls = emptyBalls(
    coefficients.length - 1,
    coefficients.some((z) => z.im !== 0 || (z.imLo ?? 0) !== 0),
  );
  coefficients.forEach((z, j) => {
    balls.re[j] = z.re;
    balls.reLo[j] = z.reLo ?? 0;
    balls.radius[j] = z.radius ?? 0;
    if (balls.im) balls.im[j] = z.im;
    if (balls.imLo) balls.imLo[j] = z.imLo ?? 0;
  });
  return balls;
}

/** Encloses the true coefficients of a working polynomial. */
export function ballsOfWorking({ degree, re, im, low }: WorkingPolynomial): Balls {
  const none = allocateDoubles(degree + 1);
  const radius = mapDoubles(moduli({ re, im }), (size) => (low ? 2 * U * U * size : 0) + UNDERFLOW);
  return { degree, re, im, reLo: low?.re ?? none, imLo: im && (low?.im ?? none), radius };
}

/** For a polynomial that is known to be real. */
export function realPartOf(a: Balls): Balls {
  return { ...a, im: undefined, imLo: undefined };
}

/** Times a power of two. */
export function scaledBalls(a: Balls, factor: number): Balls {
  const times = (part: Float64Array): Float64Array => mapDoubles(part, (x) => x * factor);
  const radius = mapDoubles(a.radius, (r) => r * factor + UNDERFLOW);
  return {
    degree: a.degree,
    re: times(a.re),
    reLo: times(a.reLo),
    im: a.im && times(a.im),
    imLo: a.imLo && times(a.imLo),
    radius,
  };
}

/** The high or low words of real or imaginary parts; `undefined` where those are 0. */
type Words = Float64Array | undefined;

/** sum += sign·a·b, with the rounding errors gathered in the low parts (Ogita, Rump and Oishi 2005). */
function addProducts(
  high: Words,
  low: Words,
  sign: number,
  a: Words,
  aLo: Words,
  b: Words,
  bLo: Words,
): void {
  if (!(high && low && a && aLo && b && bLo)) return;
  for (let i = 0; i < a.length; i++) {
    const x = sign * a[i];
    const xLo = sign * aLo[i];
    for (let j = 0; j < b.length; j++) {
      const product = x * b[j];
      const sum = high[i + j] + product;
      low[i + j] +=
        sumError(high[i + j], product, sum) + productError(x, b[j], product) + (x * bLo[j] + xLo * b[j]);
      high[i + j] = sum;
    }
  }
}

function renormalize(high: Words, low: Words): void {
  for (let j = 0; high && low && j < high.length; j++) {
    const sum = high[j] + low[j];
    low[j] = sumError(high[j], low[j], sum);
    high[j] = sum;
  }
}

/** Encloses the sum of the products a·b of the pairs. */
export function sumOfProducts(pairs: readonly (readonly [Balls, Balls])[]): Balls {
  let degree = 0;
  let complex = false;
  let terms = 0;
  for (const pair of pairs) {
    degree = Math.max(degree, pair[0].degree + pair[1].degree);
    complex ||= pair[0].im !== undefined || pair[1].im !== undefined;
    terms += 2 * (Math.min(pair[0].degree, pair[1].degree) + 1);
  }
  const sum = emptyBalls(degree, complex);
  // The low sum stays below (terms + 3)u·Σ|a||b|, and each addition to it rounds once.
  const rounding = 2 * ((terms + 4) * U) ** 2;
  const { radius } = sum;
  for (const { 0: a, 1: b } of pairs) {
    addProducts(sum.re, sum.reLo, 1, a.re, a.reLo, b.re, b.reLo);
    addProducts(sum.re, sum.reLo, -1, a.im, a.imLo, b.im, b.imLo);
    addProducts(sum.im, sum.imLo, 1, a.re, a.reLo, b.im, b.imLo);
    addProducts(sum.im, sum.imLo, 1, a.im, a.imLo, b.re, b.reLo);
    const bSizes = moduli(b);
    for (let i = 0; i <= a.degree; i++) {
      const size = a.im ? modulus(a.re[i], a.im[i]) : Math.abs(a.re[i]);
      const bySize = a.radius[i] + rounding * size + UNDERFLOW;
      const byRadius = a.radius[i] + size;
      for (let j = 0; j <= b.degree; j++) radius[i + j] += bySize * bSizes[j] + byRadius * b.radius[j];
    }
  }
  for (let j = 0; j <= degree; j++) radius[j] = radius[j] * UPWARD + UNDERFLOW;
  renormalize(sum.re, sum.reLo);
  renormalize(sum.im, sum.imLo);
  return sum;
}

function isOne({ degree, re, reLo, im, radius }: Balls): boolean {
  return degree === 0 && re[0] === 1 && reLo[0] === 0 && im === undefined && radius[0] === 0;
}

export function multiplyBalls(a: Balls, b: Balls): Balls {
  if (isOne(a) || isOne(b)) return isOne(a) ? b : a;
  return sumOfProducts([[a, b]]);
}

export function constantBalls(value: number): Balls {
  return ballsOf([{ re: value, im: 0 }]);
}

/** Encloses −a′. */
export function negatedDerivative(a: Balls): Balls {
  const result = emptyBalls(a.degree - 1, a.im !== undefined);
  for (const [high, low, to, toLow] of [
    [a.re, a.reLo, result.re, result.reLo],
    [a.im, a.imLo, result.im, result.imLo],
  ]) {
    for (let j = 1; high && low && to && toLow && j <= a.degree; j++) {
      to[j - 1] = -j * high[j];
      toLow[j - 1] = productError(-j, high[j], to[j - 1]) - j * low[j];
    }
    renormalize(to, toLow);
  }
  const sizes = moduli(a);
  for (let j = 1; j <= a.degree; j++)
    result.radius[j - 1] = j * (a.radius[j] + 8 * U * U * sizes[j]) * UPWARD + UNDERFLOW;
  return result;
}

/** Upper bounds of the moduli of the coefficients. */
export function magnitudes(a: Balls): Float64Array {
  return mapDoubles(moduli(a), (size, j) => (size + a.radius[j]) * UPWARD);
}
