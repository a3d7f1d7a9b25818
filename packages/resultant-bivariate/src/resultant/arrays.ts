// Polynomials in two variables as arrays of Chebyshev coefficients: p[i][j] multiplies Tᵢ(x)·Tⱼ(y).
import { chebyshevInterpolate, clenshaw, lobattoPoints } from "@rootsmith/basis-roots";
import { pointOf } from "@rootsmith/basis-roots/internal";
import { UNIT_ROUNDOFF, zeros, type Matrix } from "@rootsmith/core-linalg";
import { RootsmithError } from "@rootsmith/strategy";
import { OFF_GRID, valueOffGrid } from "../cells/fit.ts";
import type { PlaneFunction, Rectangle } from "../problem.ts";

/** p[i][j] multiplies Tᵢ(x)·Tⱼ(y). */
export type ChebyshevArray = readonly (readonly number[])[];

const LARGEST_FIT = 128;

export const transposed = (p: ChebyshevArray): number[][] => p[0].map((_, j) => p.map((row) => row[j]));

/** The series in x at one y. */
export const sliceAt = (p: ChebyshevArray, y: number): number[] => p.map((row) => clenshaw(row, y));

/** The array of a function on a box, scaled to a largest sample of 1 and cut where it falls to the noise. */
export function fitArray(f: PlaneFunction, box: Rectangle): ChebyshevArray {
  const degree = Math.max(1, ...f.degrees);
  for (let n = degree <= LARGEST_FIT ? degree : 16; n <= LARGEST_FIT; n *= 2) {
    const [xs, ys] = [0, 2].map((p) => lobattoPoints(n).map((t) => pointOf(box[p], box[p + 1], t)));
    const values = new Float64Array((n + 1) ** 2);
    const noise = f.grid(xs, ys, n + 1, values);
    if (Number.isNaN(noise))
      throw new RootsmithError(
        "unsuitable-method",
        "A resultant needs functions that are finite on the whole box. Use the default method.",
      );
    const scale = values.reduce((most, value) => Math.max(most, Math.abs(value)), noise) || 1;
    const inY = Array.from(xs, (_, i) =>
      chebyshevInterpolate(values.subarray(i * (n + 1), (i + 1) * (n + 1)).map((value) => value / scale)),
    );
    const p = transposed(transposed(inY).map(chebyshevInterpolate));
    const matters = (row: readonly number[]): boolean =>
      row.some((c) => Math.abs(c) > noise / scale + 4 * UNIT_ROUNDOFF);
    const [rows, cols] = [p, transposed(p)].map((lines) => Math.max(1, lines.findLastIndex(matters) + 1));
    const isAliased = (): boolean =>
      Math.abs(valueOffGrid(f, box) / scale - clenshaw(sliceAt(p, OFF_GRID[1]), OFF_GRID[0])) >
      1e-6 + (1e4 * noise) / scale;
    if (n === degree || (Math.max(rows, cols) < n - 1 && !isAliased()))
      return p.slice(0, rows).map((row) => row.slice(0, cols));
  }
  throw new RootsmithError(
    "unsuitable-method",
    `chebyshev-bezout cannot resolve the function by degree ${LARGEST_FIT}. Use a smaller box, or the default method.`,
  );
}

/** The Chebyshev coefficients of the matrix polynomial that takes these values at the Lobatto points. */
export function interpolateMatrices(samples: readonly Matrix[]): Matrix[] {
  const { rows, cols } = samples[0];
  const coefficients = samples.map(() => zeros(rows, cols));
  for (let p = 0; p < rows * cols; p++) {
    chebyshevInterpolate(samples.map(({ re }) => re[p])).forEach((c, k) => (coefficients[k].re[p] = c));
  }
  return coefficients;
}
