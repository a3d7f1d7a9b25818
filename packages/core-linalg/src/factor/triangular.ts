import { anyComplex, requireShapes, type Matrix } from "../dense/matrix.ts";
import { withWorkspace, type Interruptible, type Workspace } from "../kernels/workspace.ts";

/** Which triangle of a square matrix to solve with. The other one is not read. */
export interface TriangularOptions extends Interruptible {
  /** The lower triangle; by default the upper. */
  readonly lower?: boolean | undefined;
  /** Solve with the conjugate transpose of that triangle. */
  readonly adjoint?: boolean | undefined;
  /** Take the diagonal entries for ones. */
  readonly unit?: boolean | undefined;
}

/** Columns are eliminated in panels of this width; the rest of the work is then a matrix product. */
export const PANEL = 24;

/** Overwrites the n × count matrix at `x` with the solution. */
export function substitute(
  w: Workspace,
  n: number,
  t: number,
  ldt: number,
  count: number,
  x: number,
  ldx: number,
  { lower, adjoint, unit }: TriangularOptions,
): void {
  const { f } = w;
  if (adjoint) {
    for (let step = 0; step < n; step++) {
      const i = lower ? n - 1 - step : step;
      const first = lower ? i + 1 : 0;
      const pivot = t + i * (ldt + 1);
      w.rowTimes(step, count, -1, t + first + i * ldt, x + first, ldx, x + i, ldx);
      if (!unit) w.divide(count, x + i, ldx, f[pivot], -w.imag(pivot));
      if (step % PANEL === PANEL - 1) w.checkTime();
    }
    return;
  }
  for (let done = 0; done < n; done += PANEL) {
    const width = Math.min(PANEL, n - done);
    const start = lower ? done : n - done - width;
    for (let step = 0; step < width; step++) {
      const i = lower ? start + step : start + width - 1 - step;
      const first = lower ? i + 1 : start;
      const pivot = t + i * (ldt + 1);
      if (!unit) w.divide(count, x + i, ldx, f[pivot], w.imag(pivot));
      if (step < width - 1)
        w.ger(width - 1 - step, count, -1, t + first + i * ldt, x + i, ldx, x + first, ldx);
    }
    const rest = lower ? start + width : 0;
    w.gemm(n - done - width, count, width, -1, t + rest + start * ldt, ldt, x + start, ldx, x + rest, ldx);
  }
}

/** Solves T·X = B for triangular T. A zero on the diagonal gives entries that are not finite. */
export function solveTriangular(t: Matrix, b: Matrix, options: TriangularOptions = {}): Matrix {
  const n = t.rows;
  requireShapes(t.cols === n && b.rows === n, "solveTriangular", t, b);
  return withWorkspace(n * (n + b.cols), anyComplex(t, b), options, (w) => {
    const x = w.load(b);
    substitute(w, n, w.load(t), n, b.cols, x, n, options);
    return w.read(x, n, b.cols);
  });
}
