// Polynomials whose coefficients are discs with double-double centres. Every operation encloses its result.
import { UNIT_ROUNDOFF as U, productError, sumError } from "@rootsmith/interval";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { WorkingPolynomial } from "@rootsmith/root-iteration";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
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
    coefficients.some((z) => z.im !== 0),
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
  const radius = moduli({ re, im }).map((size) => (low ? 2 * U * U * size : 0) + UNDERFLOW);
  return { degree, re, im, reLo: low?.re ?? none, imLo: im && (low?.im ?? none), radius };
}

/** For a polynomial that is known to be real. */
export function realPartOf(a: Balls): Balls {
  return { ...a, im: undefined, imLo: undefined };
}

/** Times a power of two. */
export function scaledBalls(a: Balls, factor: number): Balls {
  const times = (part: Float64Array): Float64Array => part.map((x) => x * factor);
  const radius = a.radius.map((r) => r * factor + UNDERFLOW);
  return {
    degree: a.degree,
    re: times(a.re),
    reLo: times(a.reLo),
    im: a.im && times(a.im),
    imLo: a.imLo && times(a.imLo),
    radius,
  };
}

type Part = readonly [high: Float64Array | undefined, low: Float64Array | undefined];

/** sum += sign·a·b, with the rounding errors gathered in the low parts (Ogita, Rump and Oishi 2005). */
function addProducts([high, low]: Part, sign: number, [a, aLo]: Part, [b, bLo]: Part): void {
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

function renormalize([high, low]: Part): void {
  for (let j = 0; high && low && j < high.length; j++) {
    const sum = high[j] + low[j];
    low[j] = sumError(high[j], low[j], sum);
    high[j] = sum;
  }
}

const real = (a: Balls): Part => [a.re, a.reLo];
const imaginary = (a: Balls): Part => [a.im, a.imLo];

/** Encloses the sum of the products a·b of the pairs. */
export function sumOfProducts(pairs: readonly (readonly [Balls, Balls])[]): Balls {
  const degree = Math.max(...pairs.map(([a, b]) => a.degree + b.degree));
  const sum = emptyBalls(
    degree,
    pairs.some(([a, b]) => a.im !== undefined || b.im !== undefined),
  );
  const terms = pairs.reduce((count, [a, b]) => count + 2 * (Math.min(a.degree, b.degree) + 1), 0);
  // The low sum stays below (terms + 3)u·Σ|a||b|, and each addition to it rounds once.
  const rounding = 2 * ((terms + 4) * U) ** 2;
  const { radius } = sum;
  for (const [a, b] of pairs) {
    addProducts(real(sum), 1, real(a), real(b));
    addProducts(real(sum), -1, imaginary(a), imaginary(b));
    addProducts(imaginary(sum), 1, real(a), imaginary(b));
    addProducts(imaginary(sum), 1, imaginary(a), real(b));
    const aSizes = moduli(a);
    const bSizes = moduli(b);
    for (let i = 0; i <= a.degree; i++) {
      const bySize = a.radius[i] + rounding * aSizes[i] + UNDERFLOW;
      const byRadius = a.radius[i] + aSizes[i];
      for (let j = 0; j <= b.degree; j++) radius[i + j] += bySize * bSizes[j] + byRadius * b.radius[j];
    }
  }
  for (let j = 0; j <= degree; j++) radius[j] = radius[j] * UPWARD + UNDERFLOW;
  renormalize(real(sum));
  renormalize(imaginary(sum));
  return sum;
}

export function multiplyBalls(a: Balls, b: Balls): Balls {
  return sumOfProducts([[a, b]]);
}

export function constantBalls(value: number): Balls {
  return ballsOf([{ re: value, im: 0 }]);
}

/** Encloses −a′. */
export function negatedDerivative(a: Balls): Balls {
  const result = emptyBalls(a.degree - 1, a.im !== undefined);
  for (const part of [real, imaginary]) {
    const [high, low] = part(a);
    const [to, toLow] = part(result);
    for (let j = 1; high && low && to && toLow && j <= a.degree; j++) {
      to[j - 1] = -j * high[j];
      toLow[j - 1] = productError(-j, high[j], to[j - 1]) - j * low[j];
    }
    renormalize(part(result));
  }
  const sizes = moduli(a);
  for (let j = 1; j <= a.degree; j++)
    result.radius[j - 1] = j * (a.radius[j] + 8 * U * U * sizes[j]) * UPWARD + UNDERFLOW;
  return result;
}

/** Upper bounds of the moduli of the coefficients. */
export function magnitudes(a: Balls): Float64Array {
  return moduli(a).map((size, j) => (size + a.radius[j]) * UPWARD);
}
