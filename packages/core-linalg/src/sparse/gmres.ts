import { add, multiply, norm, subtract } from "../dense/arithmetic.ts";
import { block, setBlock, zeros, type Matrix } from "../dense/matrix.ts";
import { leastSquares } from "../factor/least-squares.ts";
import type { Interruptible } from "../kernels/workspace.ts";
import { OrthonormalBasis } from "./basis.ts";

/** Options of {@link gmres}. */
export interface GmresOptions extends Interruptible {
  /** The goal for ‖b − A·x‖ / ‖b‖. Default 1e-12. */
  readonly residualTolerance?: number | undefined;
  /** Steps between restarts. Default 40. */
  readonly restart?: number | undefined;
  /** Default 1000. */
  readonly maxSteps?: number | undefined;
  /** An approximate inverse of A, applied on the right. */
  readonly precondition?: ((x: Matrix) => Matrix) | undefined;
}

/**
 * Restarted GMRES (Saad and Schultz 1986) for A·x = b; b must be stored as complex if A is. It returns its last
 * iterate also when it stalls or runs out of steps: check `residual`, the true ‖b − A·x‖ / ‖b‖.
 */
export function gmres(
  apply: (x: Matrix) => Matrix,
  b: Matrix,
  options: GmresOptions = {},
): { x: Matrix; residual: number; steps: number } {
  const { residualTolerance = 1e-12, maxSteps = 1000, precondition = (x: Matrix): Matrix => x } = options;
  const width = Math.min(options.restart ?? 40, maxSteps, b.rows),
    complex = b.im !== undefined,
    size = norm(b);
  const basis = new OrthonormalBasis(b.rows, width + 1, complex, options);
  let x = zeros(b.rows, 1, complex),
    r = b,
    steps = 0;
  for (let before = Infinity; norm(r) > residualTolerance * size && norm(r) < before && steps < maxSteps;) {
    before = norm(r);
    basis.count = 0;
    const h = zeros(width + 1, width, complex),
      start = zeros(width + 1, 1, complex);
    setBlock(start, 0, 0, basis.append(r));
    let y = zeros(0, 1);
    for (let m = 1; m <= width && m === basis.count && steps < maxSteps; m++) {
      setBlock(h, 0, m - 1, basis.append(apply(precondition(basis.columns(m - 1)))));
      steps++;
      const small = block(h, 0, 0, m + 1, m),
        goal = block(start, 0, 0, m + 1, 1);
      y = leastSquares(small, goal).solution;
      if (norm(subtract(goal, multiply(small, y))) <= residualTolerance * size) break;
    }
    x = add(x, precondition(basis.times(y)));
    r = subtract(b, apply(x));
  }
  return { x, residual: size === 0 ? 0 : norm(r) / size, steps };
}
