// Real Chebyshev series on [−1, 1]: c[k] multiplies Tₖ.
import { fft, vector, type Complex, type Interruptible } from "@rootsmith/core-linalg";
import { colleagueEigenvalues } from "@rootsmith/core-linalg/internal";

/** Up to this degree a cached matrix is faster than the FFT. */
const LARGEST_MATRIX = 32;
const grids: (Float64Array | undefined)[] = [];
const transforms: (Float64Array | undefined)[] = [];

/** The value of a series at x (Clenshaw 1955). */
export function clenshaw(c: ArrayLike<number>, x: number): number {
  let last = 0;
  let beforeLast = 0;
  for (let k = c.length - 1; k > 0; k--) {
    const next = c[k] + 2 * x * last - beforeLast;
    beforeLast = last;
    last = next;
  }
  return c.length === 0 ? 0 : c[0] + x * last - beforeLast;
}

/** The series of the derivative. */
export function chebyshevDerivative(c: ArrayLike<number>): number[] {
  const d = new Array<number>(Math.max(0, c.length - 1));
  for (let k = d.length - 1; k >= 0; k--) d[k] = 2 * (k + 1) * c[k + 1] + (k + 2 < d.length ? d[k + 2] : 0);
  if (d.length > 0) d[0] /= 2;
  return d;
}

/** cos(kπ/n), exact at multiples of a right angle. */
function cosine(k: number, n: number): number {
  const turned = k % (2 * n);
  return Math.sin((Math.PI * (n - 2 * Math.min(turned, 2 * n - turned))) / (2 * n));
}

/** The n + 1 Chebyshev–Lobatto points cos(kπ/n), from 1 down to −1; for n = 0, the point 0. Do not change them. */
export function lobattoPoints(n: number): Float64Array {
  const points = grids[n] ?? Float64Array.from({ length: n + 1 }, (_, k) => (n === 0 ? 0 : cosine(k, n)));
  if (n <= LARGEST_MATRIX) grids[n] = points;
  return points;
}

/**
 * The matrix, by rows, that takes values at the Lobatto points to coefficients, for n ≥ 1. Do not change it.
 *
 * @internal
 */
export function lobattoTransform(n: number): Float64Array {
  const weight = (k: number): number => (k === 0 || k === n ? 0.5 : 1);
  return (transforms[n] ??= Float64Array.from({ length: (n + 1) ** 2 }, (_, p) => {
    const [k, j] = [Math.floor(p / (n + 1)), p % (n + 1)];
    return (2 / n) * weight(k) * weight(j) * cosine(k * j, n);
  }));
}

/** The series that takes these values at the Lobatto points: a discrete cosine transform, in O(n log n). */
export function chebyshevInterpolate(values: ArrayLike<number>): number[] {
  const n = values.length - 1;
  if (n === 0) return [values[0]];
  const c = new Array<number>(n + 1);
  if (n <= LARGEST_MATRIX) {
    const matrix = lobattoTransform(n);
    for (let k = 0, p = 0; k <= n; k++) {
      let sum = 0;
      for (let j = 0; j <= n; j++) sum += matrix[p++] * values[j];
      c[k] = sum;
    }
    return c;
  }
  const mirrored = Float64Array.from({ length: 2 * n }, (_, j) => values[Math.min(j, 2 * n - j)]);
  fft(mirrored, new Float64Array(2 * n));
  for (let k = 0; k <= n; k++) c[k] = mirrored[k] / (k === 0 || k === n ? 2 * n : n);
  return c;
}

/** Σ |c[k]| from k = `from` on. @internal */
export function absoluteSum(c: ArrayLike<number>, from = 0): number {
  let sum = 0;
  for (let k = from; k < c.length; k++) sum += Math.abs(c[k]);
  return sum;
}

/** The series without its trailing coefficients up to `level`; the constant term always stays. @internal */
export function chopped(c: readonly number[], level: number): number[] {
  let length = c.length;
  while (length > 1 && Math.abs(c[length - 1]) <= level) length--;
  return c.slice(0, length);
}

/**
 * All complex roots of a series, by QZ on its colleague pencil, which never divides by the leading coefficient.
 */
export function chebyshevRoots(c: ArrayLike<number>, options: Interruptible = {}): Complex[] {
  return colleagueEigenvalues(
    Array.from(c, (value) => vector(Float64Array.of(value))),
    options,
  );
}
