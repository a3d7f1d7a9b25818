// Upper bounds of products of matrices, rounding errors included. docs/multiple-roots-proofs.md has the lemma.
import { UNIT_ROUNDOFF, multiply, subtract, vector, type Matrix } from "@rootsmith/core-linalg";
import { distance } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { mapDoubles } from "@rootsmith/wasm-runtime/internal";
import { largestOf, moduli } from "../sizes.ts";
import { UPWARD, type Balls } from "../manifold/balls.ts";
import { weightedColumns } from "../manifold/matrices.ts";
import type { MultipleRoot } from "../stages.ts";

/** Above what underflow can lose in a weighted sum. */
const TINY = 2 ** -900;
const MAX_INFLATIONS = 60;

export function absolute(a: Matrix): Matrix {
  return { rows: a.rows, cols: a.cols, re: moduli(a), im: undefined };
}

/** An upper bound of a·x, where nothing is negative. */
export function timesUp(a: Matrix, x: Float64Array): Float64Array {
  return mapDoubles(multiply(a, vector(x)).re, (sum) => sum * UPWARD + TINY);
}

export function plusUp(...terms: readonly Float64Array[]): Float64Array {
  return mapDoubles(terms[0], (_, i) => terms.reduce((sum, term) => sum + term[i], 0) * UPWARD);
}

/** The matrices whose entries are within `radius` of `center`, besides a few roundings of the centre. */
export interface BallMatrix {
  readonly center: Matrix;
  readonly radius: Matrix;
}

export function weightedBalls(
  columns: readonly Balls[],
  scales: Float64Array,
  factors?: ArrayLike<number>,
): BallMatrix {
  const radii = columns.map(({ degree, radius }) => ({ degree, re: radius, im: undefined }));
  return {
    center: weightedColumns(columns, scales, factors),
    radius: weightedColumns(radii, scales, factors),
  };
}

/** An upper bound of |A·B|, or with `from` of |from − A·B|, for every B of the ball. */
export function productBound(a: Matrix, b: BallMatrix, context: Context, from?: Matrix): Matrix {
  const rounding = 3 * (a.cols + 8) * UNIT_ROUNDOFF;
  const slack = absolute(b.center);
  slack.re.forEach((size, i) => (slack.re[i] = rounding * size + b.radius.re[i] + TINY));
  const product = multiply(a, b.center, { context });
  const bound = absolute(from ? subtract(from, product) : product);
  const errors = multiply(absolute(a), slack, { context }).re;
  bound.re.forEach((size, i) => (bound.re[i] = (size + errors[i]) * UPWARD + TINY));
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
