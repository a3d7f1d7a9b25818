// Resultant matrices with y hidden: matrix polynomials in y that are singular wherever p(·, y) and q(·, y) share a root.
import { chebyshevDerivative, chebyshevInterpolate, clenshaw, lobattoPoints } from "@rootsmith/basis-roots";
import { fromRows, zeros, type Matrix } from "@rootsmith/core-linalg";
import type { Context, Stage, StrategyOf } from "@rootsmith/strategy";
import * as v from "valibot";
import { interpolateMatrices, sliceAt, transposed, type ChebyshevArray } from "./arrays.ts";

/** The shape of the coefficients of a matrix polynomial. */
export const matricesShape = (): v.GenericSchema =>
  v.array(
    v.object({
      rows: v.number("a number"),
      cols: v.number("a number"),
      re: v.instance(Float64Array, "a Float64Array"),
    }),
    "a list of matrices",
  );

/** Two polynomials, of which at least one depends on x. */
export interface ArrayPair {
  readonly p: ChebyshevArray;
  readonly q: ChebyshevArray;
}

/** From two polynomials to the Chebyshev coefficients A₀, A₁, … of their resultant matrix in y. */
export const resultantStage: Stage<"resultant", ArrayPair, Matrix[]> = {
  family: "intersect",
  name: "resultant",
  shape: matricesShape,
};

type Resultant = StrategyOf<typeof resultantStage>;

export const THESIS =
  "Gnazzo, Computing the common roots of two bivariate polynomials via the Chebyshev-Bézout resultant";

function bySlices(
  { p, q }: ArrayPair,
  degree: number,
  context: Context,
  matrixOf: (p: number[], q: number[]) => Matrix,
): Matrix[] {
  return interpolateMatrices(
    Array.from(lobattoPoints(degree), (y) => {
      context.step();
      return matrixOf(sliceAt(p, y), sliceAt(q, y));
    }),
  );
}

const bezoutDegree = ({ p, q }: ArrayPair): number => p[0].length + q[0].length - 2;

/** The matrix B with (p(s)q(t) − p(t)q(s))/(s − t) = Σ B[i][j]·Tᵢ(s)·Tⱼ(t), row by row from the last, in O(N²). */
function bezoutMatrix(p: readonly number[], q: readonly number[]): Matrix {
  const n = Math.max(p.length, q.length) - 1;
  const [a, b] = [p, q].map((c) => Array.from({ length: n + 1 }, (_, k) => c.at(k) ?? 0));
  const rows = Array.from({ length: n + 2 }, () => new Array<number>(n + 2).fill(0));
  for (let i = n; i > 0; i--) {
    const row = rows[i];
    for (let j = 0; j < n; j++) {
      const timesT = row[j + 1] / 2 + (j === 0 ? 0 : row[j - 1] / (j === 1 ? 1 : 2));
      rows[i - 1][j] = (i === 1 ? 1 : 2) * (a[i] * b[j] - b[i] * a[j] + timesT - rows[i + 1][j] / 2);
    }
  }
  return fromRows(rows.slice(0, n).map((row) => row.slice(0, n)));
}

/** The Bézout matrix by its three-term recurrence at M + 1 values of y. */
export function bezoutRecurrence(): Resultant {
  return {
    id: "bezout-recurrence",
    stage: resultantStage,
    summary: "The Chebyshev Bézout matrix by a three-term recurrence.",
    reference:
      "Nakatsukasa, Noferini and Townsend, 2015, Computing the common zeros of two bivariate functions via Bézout resultants",
    run: (pair, context) => bySlices(pair, bezoutDegree(pair), context, bezoutMatrix),
  };
}

function interpolatedBezout(p: readonly number[], q: readonly number[]): Matrix {
  const nodes = Array.from(lobattoPoints(Math.max(p.length, q.length) - 2));
  const [a, b, aSlope, bSlope] = [p, q, chebyshevDerivative(p), chebyshevDerivative(q)].map((c) =>
    nodes.map((s) => clenshaw(c, s)),
  );
  const samples = nodes.map((s, i) =>
    nodes.map((t, j) =>
      i === j ? aSlope[i] * b[i] - a[i] * bSlope[i] : (a[i] * b[j] - a[j] * b[i]) / (s - t),
    ),
  );
  return fromRows(transposed(samples.map(chebyshevInterpolate)).map(chebyshevInterpolate));
}

/** The Bézout matrix from samples of the Bézout function on an N × N × (M + 1) grid, by cosine transforms. */
export function bezoutInterpolation(): Resultant {
  return {
    id: "bezout-interpolation",
    stage: resultantStage,
    summary: "The Chebyshev Bézout matrix by interpolation in three dimensions.",
    reference: THESIS,
    run: (pair, context) => bySlices(pair, bezoutDegree(pair), context, interpolatedBezout),
  };
}

/** Its rows are the series of p·Tᵢ and q·Tᵢ, by 2·Tᵢ·Tₖ = Tᵢ₊ₖ + T|ᵢ₋ₖ|. */
function sylvesterMatrix(p: readonly number[], q: readonly number[]): Matrix {
  const size = p.length + q.length - 2;
  const matrix = zeros(size, size);
  for (let row = 0; row < size; row++) {
    const [c, i] = row < q.length - 1 ? [p, row] : [q, row - q.length + 1];
    c.forEach((value, k) => {
      matrix.re[row + (i + k) * size] += value / 2;
      matrix.re[row + Math.abs(i - k) * size] += value / 2;
    });
  }
  return matrix;
}

/** The Sylvester matrix in the Chebyshev basis: twice the size of Bézout's, and half its degree in y. */
export function sylvesterChebyshev(): Resultant {
  return {
    id: "sylvester-chebyshev",
    stage: resultantStage,
    summary: "The Sylvester matrix in the Chebyshev basis.",
    reference: THESIS,
    run: (pair, context) =>
      bySlices(pair, Math.max(pair.p[0].length, pair.q[0].length) - 1, context, sylvesterMatrix),
  };
}
