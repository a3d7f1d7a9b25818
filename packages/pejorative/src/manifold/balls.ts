// Polynomials whose coefficients are discs with double-double centres. Every operation encloses its result.
import { modulus } from "@rootsmith/core-linalg";
import { UNIT_ROUNDOFF as U, productError, sumError } from "@rootsmith/interval";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { WorkingPolynomial } from "@rootsmith/root-iteration";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import type { Fit } from "../stages.ts";

/** One array holds all coefficients, because at low degree allocation costs more than the arithmetic. */
export interface Balls {
  readonly degree: number;
  /** If false, the imaginary words are not read. */
  readonly complex: boolean;
  /** For each coefficient: two words of the real part, two of the imaginary part, the radius, and the centre's modulus. */
  readonly words: Float64Array;
}

export const IM = 2;
export const RADIUS = 4;
export const SIZE = 5;
export const WORDS = 6;

/** A computed sum or product of up to 10⁸ numbers that are not negative, times this, is an upper bound. */
export const UPWARD = 1 + 2 ** -24;
/** Above all that underflow can lose in one coefficient. */
export const UNDERFLOW = 2 ** -1020;

function emptyBalls(degree: number, complex: boolean): Balls {
  return { degree, complex, words: allocateDoubles(WORDS * (degree + 1)) };
}

/** Renormalizes the centres, and writes their moduli. */
function finished(a: Balls): Balls {
  const { words, complex } = a;
  for (let at = 0; at < words.length; at += WORDS) {
    for (let high = at; high <= (complex ? at + IM : at); high += IM) {
      const sum = words[high] + words[high + 1];
      words[high + 1] = sumError(words[high], words[high + 1], sum);
      words[high] = sum;
    }
    words[at + SIZE] = complex ? modulus(words[at], words[at + IM]) : Math.abs(words[at]);
  }
  return a;
}

/** The constant factor·z, or with `degree` 1 that plus x, for a `factor` that multiplies exactly. */
export function ballsOf(z: Fit["leading"] & { readonly radius?: number }, factor = 1, degree = 0): Balls {
  const { re, im, reLo = 0, imLo = 0, radius = 0 } = z;
  const balls = emptyBalls(degree, im !== 0 || imLo !== 0);
  const { words } = balls;
  words[WORDS * degree] = 1;
  words[0] = factor * re;
  words[1] = factor * reLo;
  words[IM] = factor * im;
  words[IM + 1] = factor * imLo;
  words[RADIUS] = radius;
  return finished(balls);
}

export function constantBalls(value: number): Balls {
  return ballsOf({ re: value, im: 0 });
}

/** Encloses the true coefficients of a working polynomial. */
export function ballsOfWorking({ degree, re, im, low }: WorkingPolynomial): Balls {
  const balls = emptyBalls(degree, im !== undefined);
  const { words } = balls;
  for (let j = 0, at = 0; j <= degree; j++, at += WORDS) {
    words[at] = re[j];
    if (im) words[at + IM] = im[j];
    if (low) {
      words[at + 1] = low.re[j];
      words[at + IM + 1] = low.im?.[j] ?? 0;
    }
    words[at + RADIUS] = (low ? 2 * U * U * modulus(re[j], words[at + IM]) : 0) + UNDERFLOW;
  }
  return finished(balls);
}

/** For a polynomial that is known to be real. */
export function realPartOf({ degree, words }: Balls): Balls {
  return { degree, complex: false, words };
}

/** Times a power of two. */
export function scaledBalls({ degree, complex, words }: Balls, factor: number): Balls {
  const scaled = emptyBalls(degree, complex);
  for (let at = 0; at < words.length; at++)
    scaled.words[at] = words[at] * factor + (at % WORDS === RADIUS ? UNDERFLOW : 0);
  return scaled;
}

/** Adds sign times the product of one part of a and one of b, with the rounding errors gathered in the low words (Ogita, Rump and Oishi 2005). */
function addProducts(
  sum: Float64Array,
  a: Float64Array,
  aPart: number,
  b: Float64Array,
  bPart: number,
): void {
  const sign = aPart & bPart ? -1 : 1;
  for (let i = 0; i < a.length; i += WORDS) {
    const x = sign * a[i + aPart];
    const xLo = sign * a[i + aPart + 1];
    for (let j = bPart, at = i + (aPart ^ bPart); j < b.length; j += WORDS, at += WORDS) {
      const y = b[j];
      const product = x * y;
      const high = sum[at] + product;
      sum[at + 1] +=
        sumError(sum[at], product, high) + productError(x, y, product) + (x * b[j + 1] + xLo * y);
      sum[at] = high;
    }
  }
}

/** Encloses the sum of the products a·b of the pairs. */
export function sumOfProducts(pairs: readonly (readonly [Balls, Balls])[]): Balls {
  let degree = 0;
  let complex = false;
  let terms = 0;
  for (const { 0: a, 1: b } of pairs) {
    degree = Math.max(degree, a.degree + b.degree);
    complex ||= a.complex || b.complex;
    terms += 2 * (Math.min(a.degree, b.degree) + 1);
  }
  const sum = emptyBalls(degree, complex);
  const { words } = sum;
  // The low sum stays below (terms + 3)u·Σ|a||b|, and each addition to it rounds once.
  const rounding = 2 * (terms + 4) * (terms + 4) * U * U;
  for (const { 0: a, 1: b } of pairs) {
    const x = a.words;
    const y = b.words;
    for (let aPart = 0; aPart <= (a.complex ? IM : 0); aPart += IM)
      for (let bPart = 0; bPart <= (b.complex ? IM : 0); bPart += IM) addProducts(words, x, aPart, y, bPart);
    for (let i = 0; i < x.length; i += WORDS) {
      const bySize = x[i + RADIUS] + rounding * x[i + SIZE] + UNDERFLOW;
      const byRadius = x[i + RADIUS] + x[i + SIZE];
      for (let j = 0; j < y.length; j += WORDS)
        words[i + j + RADIUS] += bySize * y[j + SIZE] + byRadius * y[j + RADIUS];
    }
  }
  for (let at = RADIUS; at < words.length; at += WORDS) words[at] = words[at] * UPWARD + UNDERFLOW;
  return finished(sum);
}

/** Encloses a·b, where a missing a is 1. */
export function multiplyBalls(a: Balls | undefined, b: Balls): Balls {
  return a ? sumOfProducts([[a, b]]) : b;
}

/** Encloses a − b. */
export function subtractBalls(a: Balls, b: Balls): Balls {
  return sumOfProducts([
    [constantBalls(1), a],
    [constantBalls(-1), b],
  ]);
}

/** Encloses −a′. */
export function negatedDerivative({ degree, complex, words }: Balls): Balls {
  const result = emptyBalls(degree - 1, complex);
  const to = result.words;
  for (let j = 1, at = 0; j <= degree; j++, at += WORDS) {
    for (let high = at; high <= at + IM; high += IM) {
      to[high] = -j * words[high + WORDS];
      to[high + 1] = productError(-j, words[high + WORDS], to[high]) - j * words[high + WORDS + 1];
    }
    to[at + RADIUS] =
      j * (words[at + WORDS + RADIUS] + 8 * U * U * words[at + WORDS + SIZE]) * UPWARD + UNDERFLOW;
  }
  return finished(result);
}

/** One of the words of each coefficient. */
export function wordsAt({ degree, words }: Balls, place: number): Float64Array {
  const part = allocateDoubles(degree + 1);
  for (let j = 0; j <= degree; j++) part[j] = words[WORDS * j + place];
  return part;
}

/** The high words of the centres. */
export function centersOf(a: Balls): FloatPolynomial {
  return { degree: a.degree, re: wordsAt(a, 0), im: a.complex ? wordsAt(a, IM) : undefined };
}

/** Upper bounds of the moduli of the coefficients. */
export function magnitudes(a: Balls): Float64Array {
  const sizes = wordsAt(a, SIZE);
  for (let j = 0; j <= a.degree; j++) sizes[j] = (sizes[j] + a.words[WORDS * j + RADIUS]) * UPWARD;
  return sizes;
}
