// Upper bounds of products of matrices, rounding errors included. docs/multiple-roots-proofs.md has the lemma.
import { UNIT_ROUNDOFF, multiply, subtract, type Matrix } from "@rootsmith/core-linalg";
import { distance } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { allocateDoubles, mapDoubles } from "@rootsmith/wasm-runtime/internal";
import { largestOf, moduli } from "../sizes.ts";
import { RADIUS, UNDERFLOW, UPWARD, centersOf, wordsAt, type Balls } from "../manifold/balls.ts";
import { weightedColumns, type BallMatrix } from "../manifold/matrices.ts";
import type { MultipleRoot } from "../stages.ts";

/** Above what underflow can lose in a weighted sum. */
const TINY = 2 ** -900;
const MAX_INFLATIONS = 60;

export function absolute(a: Matrix): Matrix {
  return { rows: a.rows, cols: a.cols, re: moduli(a), im: undefined };
}

/** An upper bound of a·x, where nothing is negative. */
export function timesUp({ rows, re }: Matrix, x: Float64Array): Float64Array {
  const sums = allocateDoubles(rows);
  for (let j = 0; j < x.length; j++) for (let i = 0; i < rows; i++) sums[i] += re[i + j * rows] * x[j];
  for (let i = 0; i < rows; i++) sums[i] = sums[i] * UPWARD + TINY;
  return sums;
}

export function plusUp(...terms: readonly Float64Array[]): Float64Array {
  const sums = allocateDoubles(terms[0].length);
  for (const term of terms) for (let i = 0; i < sums.length; i++) sums[i] += term[i] * UPWARD;
  return sums;
}

/** An upper bound of a polynomial's value, where nothing is negative. */
export function valueUp(coefficients: Float64Array, x: number): number {
  let sum = 0;
  for (let j = coefficients.length - 1; j >= 0; j--) sum = sum * x + coefficients[j] + UNDERFLOW;
  return sum * UPWARD;
}

export function weightedBalls(
  columns: readonly Balls[],
  scales: Float64Array,
  factors?: ArrayLike<number>,
): BallMatrix {
  const radii = columns.map((a) => ({ degree: a.degree, re: wordsAt(a, RADIUS), im: undefined }));
  return {
    center: weightedColumns(columns.map(centersOf), scales, factors),
    radius: weightedColumns(radii, scales, factors),
  };
}

/** An upper bound of |A·B|, or with `from` of |from − A·B|, for every B of the ball. */
export function productBound(a: Matrix, b: BallMatrix, context: Context, from?: Matrix): Matrix {
  const rounding = 3 * (a.cols + 8) * UNIT_ROUNDOFF;
  const slack = absolute(b.center);
  for (let i = 0; i < slack.re.length; i++) slack.re[i] = rounding * slack.re[i] + b.radius.re[i] + TINY;
  const product = multiply(a, b.center, { context });
  const bound = absolute(from ? subtract(from, product) : product);
  const errors = multiply(absolute(a), slack, { context }).re;
  for (let i = 0; i < errors.length; i++) bound.re[i] = (bound.re[i] + errors[i]) * UPWARD + TINY;
  return bound;
}

/**
 * A vector r > 0 with Λ(r)·r + δ < r, or `undefined` (Bréhard, Poteaux and Soudant 2023, algorithm 4, with
 * Rump's inflation in place of their stopping test, which fails for contraction factors above 0.3).
 */
export function validatedBounds(
  lipschitz: (r: Float64Array) => Matrix,
  defect: Float64Array,
): Float64Array | undefined {
  let r = defect;
  for (let round = 0; round < MAX_INFLATIONS && largestOf(r) < 1 / TINY; round++) {
    const trial = mapDoubles(r, (x) => (1 + 0.01 * (round + 1)) * x + TINY);
    r = plusUp(timesUp(lipschitz(trial), trial), defect);
    if (r.every((x, i) => x < trial[i])) return trial;
  }
  return undefined;
}

/** Bounds of |a − b| for roots in double-double. */
export function distanceBounds(a: MultipleRoot, b: MultipleRoot): { least: number; greatest: number } {
  const lows = Math.abs(a.reLo ?? 0) + Math.abs(a.imLo ?? 0) + Math.abs(b.reLo ?? 0) + Math.abs(b.imLo ?? 0);
  return { least: distance(a, b) / UPWARD - lows * UPWARD, greatest: (distance(a, b) + lows) * UPWARD };
}
