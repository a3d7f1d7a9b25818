// Gaussian elimination with partial pivoting on the generators of a Cauchy-like matrix, in O(n²) (Gohberg, Kailath
// and Olshevsky 1995).
import { zeros, type Lu, type Matrix } from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";

/** A complex matrix or vector. */
export type ComplexMatrix = Matrix & { readonly im: Float64Array };

export const complexZeros = (rows: number, cols: number): ComplexMatrix =>
  zeros(rows, cols, true) as ComplexMatrix;

/** Takes `factor` times row k of the generators from row i. */
function eliminate(
  { rows: n, re, im }: ComplexMatrix,
  i: number,
  k: number,
  factorRe: number,
  factorIm: number,
): void {
  for (let at = 0; at < re.length; at += n) {
    re[at + i] -= factorRe * re[at + k] - factorIm * im[at + k];
    im[at + i] -= factorRe * im[at + k] + factorIm * re[at + k];
  }
}

function exchangeRows({ rows, re, im }: ComplexMatrix, i: number, k: number, cols: number): void {
  for (let at = 0; at < cols * rows; at += rows) {
    const [x, y] = [re[at + i], im[at + i]];
    [re[at + i], im[at + i]] = [re[at + k], im[at + k]];
    [re[at + k], im[at + k]] = [x, y];
  }
}

/** The factors of the matrix with the entries (g·hᵀ)ᵢⱼ / (tᵢ − uⱼ). It overwrites g, h and t. */
export function cauchyLikeLu(
  g: ComplexMatrix,
  h: ComplexMatrix,
  t: ComplexMatrix,
  u: ComplexMatrix,
  context: Context,
): Lu {
  const n = g.rows;
  const factors = complexZeros(n, n);
  const { re, im } = factors;
  const fill = (i: number, j: number): void => {
    let [a, b] = [0, 0];
    for (let at = 0; at < g.re.length; at += n) {
      a += g.re[at + i] * h.re[at + j] - g.im[at + i] * h.im[at + j];
      b += g.re[at + i] * h.im[at + j] + g.im[at + i] * h.re[at + j];
    }
    const x = t.re[i] - u.re[j];
    const y = t.im[i] - u.im[j];
    re[i + j * n] = (a * x + b * y) / (x * x + y * y);
    im[i + j * n] = (b * x - a * y) / (x * x + y * y);
  };
  const size = (at: number): number => re[at] * re[at] + im[at] * im[at];
  const swaps: number[] = [];
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k; i < n; i++) {
      fill(i, k);
      if (size(i + k * n) > size(pivot + k * n)) pivot = i;
    }
    if (!(size(pivot + k * n) > 0)) return { factors, swaps, singular: true };
    swaps.push(pivot);
    exchangeRows(factors, pivot, k, k + 1);
    for (const list of [g, t]) exchangeRows(list, pivot, k, list.cols);
    const inverseRe = re[k + k * n] / size(k + k * n);
    const inverseIm = -im[k + k * n] / size(k + k * n);
    for (let j = k + 1, at = k + j * n; j < n; j++, at += n) {
      fill(k, j);
      eliminate(h, j, k, re[at] * inverseRe - im[at] * inverseIm, re[at] * inverseIm + im[at] * inverseRe);
    }
    for (let i = k + 1, at = i + k * n; i < n; i++, at++) {
      const x = re[at] * inverseRe - im[at] * inverseIm;
      im[at] = re[at] * inverseIm + im[at] * inverseRe;
      re[at] = x;
      eliminate(g, i, k, x, im[at]);
    }
    context.checkTime();
  }
  return { factors, swaps, singular: false };
}
