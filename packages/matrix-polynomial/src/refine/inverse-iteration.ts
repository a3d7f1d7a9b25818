import {
  UNIT_ROUNDOFF,
  columns,
  conjugate,
  lu,
  luSolve,
  multiply,
  norm,
  normalizeColumns,
  setBlock,
  svd,
  zeros,
  type Complex,
  type Matrix,
  type Svd,
} from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import type { Context, Stage, StrategyOf } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import * as v from "valibot";
import { errorGoal } from "../measure/errors.ts";
import { combine, weightsAt } from "../measure/evaluate.ts";
import { matrixShape } from "../shapes.ts";

/** Approximate eigenvalues of a matrix polynomial. */
export interface EigenvectorInput {
  readonly polynomial: MatrixPolynomial;
  readonly values: readonly Complex[];
}

/** Finds unit right and left eigenvectors, as columns, for given eigenvalues. */
export const eigenvectorsStage: Stage<"eigenvectors", EigenvectorInput, { right: Matrix; left: Matrix }> = {
  family: "eigenvalues",
  name: "eigenvectors",
  shape: ({ polynomial: { size }, values: { length } }) =>
    v.object({ right: matrixShape(size, length), left: matrixShape(size, length) }),
};

/** Values this close, relatively, may be copies of one eigenvalue. */
const REPEATED = 1e-9;

/** The adjoint solve first makes x the smallest right singular vector; one more makes y the left one. */
function iterate(at: Matrix, start: Matrix, context: Context): [Matrix, Matrix] {
  const factored = lu(at, { leastPivot: UNIT_ROUNDOFF / 16, context });
  const solved = (b: Matrix, adjoint: boolean): Matrix => normalizeColumns(luSolve(factored, b, { adjoint }));
  const x = solved(solved(start, true), false),
    y = solved(x, true);
  if (norm(y) > 0.5) return [x, y];
  // A long run of tiny pivots has overflowed the solves.
  const form = svd(at, { context });
  return [columns(form.v, at.cols - 1), columns(form.u, at.cols - 1)];
}

/** `weights` gives the values of the basis, if it is not that of the monomials. */
export function findVectors(
  { polynomial, values }: EigenvectorInput,
  context: Context,
  weights: (polynomial: MatrixPolynomial, z: Complex) => Complex[] = weightsAt,
): { right: Matrix; left: Matrix } {
  const n = polynomial.size;
  const right = zeros(n, values.length, true),
    left = zeros(n, values.length, true),
    start = zeros(n, 1);
  for (let i = 0; i < n; i++) start.re[i] = context.random() - 0.5;
  const clusters = new Map<number, { form: Svd; nullity: number; used: number }>();
  values.forEach((z, j) => {
    const at = combine(polynomial, weights(polynomial, z));
    const isCopy = (other: Complex): boolean =>
      abs({ re: z.re - other.re, im: z.im - other.im }) <= REPEATED * abs(z);
    const first = values.findIndex(isCopy);
    if (first === j && values.findLastIndex(isCopy) > j) {
      const form = svd(at, { context });
      clusters.set(j, {
        form,
        nullity: form.values.filter((value) => value <= errorGoal(polynomial)).length,
        used: 0,
      });
    }
    // The copies of a repeated eigenvalue share out its null space, so that their vectors are independent.
    const cluster = clusters.get(first);
    const k = cluster && cluster.nullity > 0 ? n - 1 - (cluster.used++ % cluster.nullity) : -1;
    const shared =
      cluster && k >= 0 && norm(multiply(at, columns(cluster.form.v, k))) <= errorGoal(polynomial);
    const twin =
      polynomial.real && !cluster
        ? values.findIndex(({ re, im }, i) => i < j && re === z.re && im === -z.im)
        : -1;
    const [x, y] = shared
      ? [columns(cluster.form.v, k), columns(cluster.form.u, k)]
      : twin >= 0
        ? [right, left].map((side) => conjugate(columns(side, twin)))
        : iterate(at, start, context);
    setBlock(right, 0, j, x);
    setBlock(left, 0, j, y);
    context.step();
    context.progress(j + 1, values.length);
  });
  return { right, left };
}

/** Eigenvectors from one LU factorization of P(λ) each. */
export function inverseIteration(): StrategyOf<typeof eigenvectorsStage> {
  return {
    id: "inverse-iteration",
    stage: eigenvectorsStage,
    summary: "Right and left eigenvectors from one LU factorization of P(λ) each.",
    reference: "Tisseur and Meerbergen, 2001, The quadratic eigenvalue problem",
    run: findVectors,
  };
}
