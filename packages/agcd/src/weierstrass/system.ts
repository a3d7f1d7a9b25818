// Functions that should share k roots, and the least change that makes them (Ruatta, Sciabica and Szanto 2018).
import {
  add,
  adjoint,
  block,
  entry,
  fromRows,
  multiply,
  norm,
  qr,
  setEntry,
  solveTriangular,
  zeros,
  complexProduct,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { Jet } from "@rootsmith/expression";
import type { Complex } from "@rootsmith/polynomial";
import type { Stage, StrategyOf } from "@rootsmith/strategy";
import * as v from "valibot";
import { RUATTA } from "../references.ts";
import { leastNormSolve } from "../solvers/solve.ts";

/** An analytic function with its derivatives. Only `weierstrass-quadratic` reads the Hessian. */
export type Differentiable = (
  point: readonly Complex[],
) => Omit<Jet, "hessian"> & Partial<Pick<Jet, "hessian">>;

/** Functions, each with a basis of the changes allowed to it, and approximate common roots. */
export interface SystemProblem {
  readonly equations: readonly {
    readonly function: Differentiable;
    readonly basis: readonly Differentiable[];
  }[];
  readonly roots: readonly (readonly Complex[])[];
}

/** The least change of one function: f − Σ coefficients·basis vanishes at the roots. */
export interface Correction {
  /** The values of the unchanged function. */
  readonly values: Matrix;
  readonly coefficients: Matrix;
  /** The basis at the roots, V, and the triangle of Vᴴ = Q·R. */
  readonly vandermonde: Matrix;
  readonly triangle: Matrix;
  /** R⁻ᴴ·values, whose norm is that of the change. */
  readonly whitened: Matrix;
  /** For each root: the function's jet, and the gradients of the basis as rows. */
  readonly local: readonly {
    readonly own: ReturnType<Differentiable>;
    readonly basis: readonly ReturnType<Differentiable>[];
  }[];
  /** The derivatives of the corrected function's values by all coordinates of all roots. */
  readonly slopes: Matrix;
}

function correct(
  { function: f, basis }: SystemProblem["equations"][number],
  roots: SystemProblem["roots"],
): Correction {
  const local = roots.map((point) => ({ own: f(point), basis: basis.map((b) => b(point)) }));
  const values = fromRows(local.map(({ own }) => [own.value]));
  const vandermonde = fromRows(local.map((at) => at.basis.map(({ value }) => value)));
  const factored = qr(adjoint(vandermonde));
  const triangle = block(factored.factors, 0, 0, roots.length, roots.length);
  const whitened = solveTriangular(triangle, values, { adjoint: true });
  const coefficients = leastNormSolve(factored, whitened);
  const variables = roots[0].length;
  const slopes = zeros(roots.length, roots.length * variables, true);
  local.forEach((at, j) => {
    const row = add(
      fromRows([at.own.gradient]),
      multiply(
        { ...coefficients, rows: 1, cols: coefficients.rows },
        fromRows(at.basis.map((b) => b.gradient)),
      ),
      -1,
    );
    for (let a = 0; a < variables; a++) setEntry(slopes, j, j * variables + a, row.re[a], row.im?.[a]);
  });
  return { values, coefficients, vandermonde, triangle, whitened, local, slopes };
}

/** The state of the iteration at some roots. */
export interface Interpolation {
  readonly roots: SystemProblem["roots"];
  readonly corrections: readonly Correction[];
  /** Infinity where roots coincide, or a function is not finite. */
  readonly distance: number;
}

/** The interpolants of least norm (Theorem 3.7). V·Vᴴ is never formed. */
export function interpolate({ equations, roots }: SystemProblem): Interpolation {
  const corrections = equations.map((equation) => correct(equation, roots));
  const distance = Math.hypot(...corrections.map(({ whitened }) => norm(whitened)));
  return { roots, corrections, distance: Number.isNaN(distance) ? Infinity : distance };
}

/** The least changes for given roots. */
export interface Interpolants {
  /** For each function, the coefficients in its basis of what must be added to it. */
  readonly changes: readonly (readonly Complex[])[];
  readonly distance: number;
  /** The 2-norm of the unchanged functions' values at the roots. */
  readonly residual: number;
}

/** Computes the changes that make given points common roots. */
export const interpolantStage: Stage<"interpolant", SystemProblem, Interpolants> = {
  family: "gcd",
  name: "interpolant",
  shape: ({ equations }) =>
    v.object({
      changes: v.pipe(
        v.array(v.array(v.object({ re: v.unknown(), im: v.unknown() }))),
        v.length(equations.length),
      ),
      distance: v.number(),
      residual: v.unknown(),
    }),
};

/** The changes of least 2-norm, by one QR factorization for each function. */
export function minNormInterpolant(): StrategyOf<typeof interpolantStage> {
  return {
    id: "min-norm-interpolant",
    stage: interpolantStage,
    summary: "The least changes that make given points common roots of several functions.",
    reference: RUATTA,
    run(problem) {
      const { corrections, distance } = interpolate(problem);
      const changes = corrections.map(({ coefficients }) =>
        Array.from(coefficients.re, (_, i) => complexProduct(entry(coefficients, i, 0), { re: -1, im: 0 })),
      );
      return { changes, distance, residual: Math.hypot(...corrections.map(({ values }) => norm(values))) };
    },
  };
}
