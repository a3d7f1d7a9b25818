// A primal-dual interior-point method for semidefinite programs: infeasible start, the direction of Helmberg,
// Rendl, Vanderbei and Wolkowicz, Kojima, Shindoh and Hara, and Monteiro, and Mehrotra's corrector.
import {
  add,
  cholesky,
  choleskySolve,
  copy,
  dot,
  hermitianEigenvalues,
  identity,
  multiply,
  norm,
  scale,
  solveTriangular,
  subtract,
  transpose,
  vector,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { isFinite } from "../solvers/solve.ts";

/** The symmetric matrix of the quadratic form Σ c·w_i·w_j, as triples (i, j, c). */
export type SparseForm = readonly (readonly [number, number, number])[];

/** Maximise y₀ such that `constant` − Σ y_t·directions[t] is positive semidefinite. */
export interface SemidefiniteProgram {
  readonly constant: Matrix;
  readonly directions: readonly SparseForm[];
}

export interface SemidefiniteSolution {
  /** The optimal y₀, to the solver's accuracy; it may be too large. */
  readonly value: number;
  /** The matrix of the dual program. */
  readonly moments: Matrix;
  /** Every y that was visited. */
  readonly iterates: readonly Float64Array[];
}

const FIRST_SIZE = 10;
const TO_BOUNDARY = 0.9;
const MOST_STEPS = 100;
/** The run ends after this many steps without a better iterate. */
const PATIENCE = 10;
const ACCURACY = 1e-15;
/** What is added to the diagonal of the Schur matrix, relative to it, when its factorization fails. */
const RIDGES = [0, 1e-15, 1e-14, 1e-13, 1e-12, 1e-10, 1e-8, 1e-6, 1e-4];
const REFINEMENTS = 2;

const symmetric = (a: Matrix): Matrix => scale(add(a, transpose(a)), 0.5);

/** The inner product of each direction with a matrix. */
function measure(directions: readonly SparseForm[], { re, rows }: Matrix): Matrix {
  return vector(
    Float64Array.from(directions, (form) =>
      form.reduce((total, [i, j, c]) => total + (c * (re[i + j * rows] + re[j + i * rows])) / 2, 0),
    ),
  );
}

export function combine(directions: readonly SparseForm[], y: Float64Array, order: number): Matrix {
  const result = zeros(order, order);
  directions.forEach((form, t) => {
    for (const [i, j, c] of form) {
      result.re[i + j * order] += (c * y[t]) / 2;
      result.re[j + i * order] += (c * y[t]) / 2;
    }
  });
  return result;
}

/** The Cholesky factor of the matrix of traces of A_s·X·A_t·Z⁻¹, gathered from the few entries of each A. */
function schurFactor(
  directions: readonly SparseForm[],
  { re: x, rows: n }: Matrix,
  { re: inverse }: Matrix,
  context: Context,
): Matrix | undefined {
  const m = directions.length;
  const terms = directions.flatMap((form, t) => form.map(([i, j, c]) => ({ t, i, j, c })));
  const [owners, firsts, seconds] = (["t", "i", "j"] as const).map((key) =>
    Int32Array.from(terms, (term) => term[key]),
  );
  const factors = Float64Array.from(terms, ({ c }) => c / 4);
  const schur = zeros(m, m);
  let from = 0;
  directions.forEach((form, s) => {
    for (const [i, j, c] of form) {
      const [p, q] = [i * n, j * n];
      for (let e = from; e < owners.length; e++) {
        const k = firsts[e],
          l = seconds[e];
        const trace =
          x[q + k] * inverse[p + l] +
          x[q + l] * inverse[p + k] +
          x[p + k] * inverse[q + l] +
          x[p + l] * inverse[q + k];
        schur.re[owners[e] + s * m] += c * factors[e] * trace;
      }
    }
    from += form.length;
    context.checkTime();
  });
  const diagonal = Float64Array.from(directions, (_, t) => schur.re[t * (m + 1)]);
  for (const ridge of RIDGES) {
    diagonal.forEach((value, t) => (schur.re[t * (m + 1)] = value * (1 + ridge)));
    const factor = cholesky(schur, { context });
    if (factor) return factor;
  }
  return undefined;
}

/** The longest step, up to `1 / fraction`, that keeps L·Lᵀ + step·change definite; times `fraction`. */
function stepLength(factor: Matrix, change: Matrix, fraction: number): number {
  const whitened = solveTriangular(factor, transpose(solveTriangular(factor, change, { lower: true })), {
    lower: true,
  });
  return isFinite(whitened) ? fraction / Math.max(fraction, -hermitianEigenvalues(whitened)[0]) : 0;
}

interface Point {
  readonly x: Matrix;
  readonly y: Matrix;
  readonly z: Matrix;
}

/** One predictor and one corrector; `undefined` once rounding has taken over. */
function advance(
  directions: readonly SparseForm[],
  goal: Matrix,
  { x, y, z }: Point,
  slack: Matrix,
  context: Context,
): Point | undefined {
  const n = x.rows;
  const [rootX, rootZ] = [cholesky(x), cholesky(z)];
  if (!rootX || !rootZ) return undefined;
  const inverse = symmetric(choleskySolve(rootZ, identity(n)));
  const schur = schurFactor(directions, x, inverse, context);
  if (!schur) return undefined;
  const through = (a: Matrix, b: Matrix): Matrix => symmetric(multiply(multiply(a, b), inverse));
  const toward = (center: Matrix): Point => {
    let step = {
      x: subtract(subtract(center, x), through(x, slack)),
      y: zeros(directions.length, 1),
      z: slack,
    };
    // The Schur matrix is ill-conditioned near the end, so the equations are solved again for what they still miss.
    for (let pass = 0; pass <= REFINEMENTS; pass++) {
      const dy = choleskySolve(schur, subtract(goal, measure(directions, add(x, step.x))));
      const shift = combine(directions, dy.re, n);
      step = { x: add(step.x, through(x, shift)), y: add(step.y, dy), z: subtract(step.z, shift) };
    }
    return step;
  };
  const taken = (step: Point, fraction: number): Point => {
    const [primal, dual] = [stepLength(rootX, step.x, fraction), stepLength(rootZ, step.z, fraction)];
    return { x: add(x, step.x, primal), y: add(y, step.y, dual), z: add(z, step.z, dual) };
  };
  const predictor = toward(zeros(n, n));
  const predicted = taken(predictor, 1);
  const gap = dot(x, z).re;
  const centring = Math.min(1, (dot(predicted.x, predicted.z).re / gap) ** 2);
  const next = taken(
    toward(subtract(scale(inverse, (centring * gap) / n), through(predictor.x, predictor.z))),
    TO_BOUNDARY,
  );
  return isFinite(next.x) && isFinite(next.y) ? next : undefined;
}

/** Solves a program whose constant has a norm near 1, in O(m³) a step for m directions. */
export function solveSemidefinite(
  { constant, directions }: SemidefiniteProgram,
  context: Context,
): SemidefiniteSolution {
  const n = constant.rows;
  const goal = zeros(directions.length, 1);
  goal.re[0] = 1;
  const first = scale(identity(n), FIRST_SIZE);
  let point: Point | undefined = { x: first, y: zeros(directions.length, 1), z: copy(first) };
  let best = { error: Infinity, point, step: 0 };
  const iterates: Float64Array[] = [];
  for (let step = 0; point && step < MOST_STEPS && step - best.step <= PATIENCE; step++) {
    const { x, y, z }: Point = point;
    iterates.push(y.re);
    const slack = subtract(subtract(constant, combine(directions, y.re, n)), z);
    // Each term is what the gap, or a missed equation, can do to the value.
    const missed = subtract(goal, measure(directions, x));
    const error =
      dot(x, z).re +
      norm(slack) * Math.max(1, norm(x)) +
      Math.abs(dot(missed, y).re) +
      Math.abs(missed.re[0]) ** 2;
    if (error < best.error) best = { error, point, step };
    if (error < ACCURACY) break;
    context.step();
    context.progress(Math.min(15, Math.max(0, Math.round(-Math.log10(best.error)))), 15);
    point = advance(directions, goal, point, slack, context);
  }
  return { value: best.point.y.re[0], moments: best.point.x, iterates };
}
