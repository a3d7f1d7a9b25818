// Iterations for block eigenvalues and eigenpencils of any pencil. Each ends only if it breaks down.
import {
  add,
  adjoint,
  block,
  fromBlocks,
  identity,
  leastSquares,
  multiply,
  qr,
  scale,
  selectColumns,
  subtract,
  transpose,
  zeros,
  type Interruptible,
  type Matrix,
} from "@rootsmith/core-linalg";
import { isFiniteMatrix } from "@rootsmith/core-linalg/internal";
import { leftDivide, reshaped, rightDivide, sandwich, stacked } from "./algebra.ts";

/** A block eigenvalue X with its block eigenvector V: A·V = B·V·X. */
export interface BlockPair {
  readonly v: Matrix;
  readonly x: Matrix;
}

/** An eigenpencil X − λY: A·V = W·X and B·V = W·Y. Unlike a block eigenvalue, it can hold infinite eigenvalues. */
export interface Eigenpencil extends BlockPair {
  readonly w: Matrix;
  readonly y: Matrix;
}

/** How the basis is normalised. */
export interface BlockRows extends Interruptible {
  /** The rows of V (and W) that stay fixed, counted from 0, as many as it has columns. */
  readonly rows?: readonly number[] | undefined;
}

const rowsOf = (a: Matrix, rows: ArrayLike<number>): Matrix => transpose(selectColumns(transpose(a), rows));
const flat = (a: Matrix): Matrix => reshaped(a, a.re.length);

/** The columns of I that put the free rows of a basis in their places. By default the first rows are fixed. */
function freeRows({ rows: size, cols }: Matrix, fixed: readonly number[] | undefined): Matrix {
  const all = Array.from({ length: size }, (_, i) => i);
  return selectColumns(identity(size), fixed ? all.filter((i) => !fixed.includes(i)) : all.slice(cols));
}

/** Cuts a column of unknowns into matrices of `cols` columns and the given heights. */
function unpacked(unknowns: Matrix, cols: number, heights: readonly number[]): Matrix[] {
  let at = 0;
  return heights.map((rows) => {
    const { re, im } = block(unknowns, at, 0, rows * cols, 1);
    at += rows * cols;
    return { rows, cols, re, im };
  });
}

/** A·V − B·V·X. */
export function blockResidual(a: Matrix, b: Matrix, { v, x }: BlockPair): Matrix {
  return subtract(multiply(a, v), multiply(b, multiply(v, x)));
}

/** A·V − W·X and B·V − W·Y, as one column. */
export function pencilResidual(a: Matrix, b: Matrix, { v, w, x, y }: Eigenpencil): Matrix {
  return stacked(
    [subtract(multiply(a, v), multiply(w, x)), subtract(multiply(b, v), multiply(w, y))].map(flat),
  );
}

/** The block power method. Without `rows`, pivoting picks the rows that become I anew at each step. */
export function* powerIterates(a: Matrix, start: Matrix, { rows, context }: BlockRows): Generator<BlockPair> {
  for (let image = start; isFiniteMatrix(image);) {
    const unit = rows ?? Array.from(qr(adjoint(image), { pivot: true, context }).order).slice(0, start.cols);
    const v = rightDivide(image, rowsOf(image, unit), { context });
    if (!v) return;
    image = multiply(a, v, { context });
    yield { v, x: rowsOf(image, unit) };
  }
}

/** Newton's method on A·V − B·V·X, in X and the free rows of V. */
export function* blockNewtonIterates(
  a: Matrix,
  b: Matrix,
  start: BlockPair,
  { rows, context }: BlockRows,
): Generator<BlockPair> {
  const n = start.x.rows,
    unit = identity(n),
    free = freeRows(start.v, rows);
  for (let { v, x } = start; ;) {
    yield { v, x };
    const byV = subtract(sandwich(multiply(b, free), x), sandwich(multiply(a, free), unit));
    const system = fromBlocks([[byV, sandwich(multiply(b, v), unit)]]);
    const step = leftDivide(system, flat(blockResidual(a, b, { v, x })), { context });
    if (!step) return;
    const [dv, dx] = unpacked(step, n, [free.cols, n]);
    [v, x] = [add(v, multiply(free, dv)), add(x, dx)];
  }
}

/** Newton's method on both equations of an eigenpencil. Steps of least norm get past a singular Jacobian. */
export function* eigenpencilIterates(
  a: Matrix,
  b: Matrix,
  start: Eigenpencil,
  { rows, context }: BlockRows,
): Generator<Eigenpencil> {
  const n = start.x.rows,
    unit = identity(n),
    free = freeRows(start.v, rows);
  const [byA, byB] = [a, b].map((m) => sandwich(scale(multiply(m, free), -1), unit));
  const none = zeros(a.rows * n, n * n);
  for (let { v, w, x, y } = start; ;) {
    yield { v, w, x, y };
    const byW = sandwich(w, unit);
    const system = fromBlocks([
      [byA, sandwich(free, x), byW, none],
      [byB, sandwich(free, y), none, byW],
    ]);
    const residual = pencilResidual(a, b, { v, w, x, y });
    if (!isFiniteMatrix(system) || !isFiniteMatrix(residual)) return;
    const { solution } = leastSquares(system, residual, { context });
    const [dv, dw, dx, dy] = unpacked(solution, n, [free.cols, free.cols, n, n]);
    [v, w, x, y] = [add(v, multiply(free, dv)), add(w, multiply(free, dw)), add(x, dx), add(y, dy)];
  }
}

/** The solvent V₁·X·V₁⁻¹ from a block eigenpair of the companion pencil, or `undefined` if the top block V₁ is singular. */
export function solventFromBlock({ v, x }: BlockPair): Matrix | undefined {
  const top = block(v, 0, 0, x.rows, x.rows);
  return rightDivide(multiply(top, x), top);
}
