import { requireShapes, type Matrix } from "../dense/matrix.ts";
import { withWorkspace, type Interruptible } from "../kernels/workspace.ts";
import { solveTriangular } from "./triangular.ts";

/**
 * The lower triangular L with A = L·Lᴴ, or `undefined` if A is not positive definite.
 * Only the lower triangle of A is read.
 */
export function cholesky(a: Matrix, options: Interruptible = {}): Matrix | undefined {
  const n = a.rows;
  requireShapes(a.cols === n, "cholesky", a);
  return withWorkspace(n * n, a.im !== undefined, options, (w) => {
    const at = w.load(a);
    for (let k = 0; k < n; k++) {
      const pivot = at + k * (n + 1);
      w.gemv(n - k, k, -1, at + k, n, at + k, n, pivot, -1);
      const root = Math.sqrt(w.f[pivot]);
      if (!(root > 0 && root < Infinity)) return undefined;
      w.set(pivot, root);
      w.divide(n - k - 1, pivot + 1, 1, root, 0);
      w.clear(at + k * n, k);
      w.checkTime();
    }
    return w.read(at, n, n);
  });
}

/** Solves A·X = B from the Cholesky factor of A. */
export function choleskySolve(factor: Matrix, b: Matrix, { context }: Interruptible = {}): Matrix {
  const half = solveTriangular(factor, b, { lower: true, context });
  return solveTriangular(factor, half, { lower: true, adjoint: true, context });
}
