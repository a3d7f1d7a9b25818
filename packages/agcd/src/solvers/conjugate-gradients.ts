import { add, dot, norm, zeros, type Matrix } from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";

/** A matrix known by its products. */
export interface LinearMap {
  readonly cols: number;
  times(x: Matrix): Matrix;
  adjointTimes(y: Matrix): Matrix;
}

/** By default the squared, preconditioned gradient must fall by this factor. */
const REDUCTION = 1e-12;

/** Preconditioned conjugate gradients for min ‖A·x − b‖ (Björck 1996, section 7.4), and whether they converged. */
export function minimize(
  matrix: LinearMap,
  b: Matrix,
  precondition: (gradient: Matrix) => Matrix,
  most: number,
  context: Context,
  reduction = REDUCTION,
): { x: Matrix; converged: boolean } {
  let x = zeros(matrix.cols, 1),
    search = x,
    residual = b;
  for (let iteration = 0, first = 0, last = Infinity; ; iteration++) {
    const gradient = matrix.adjointTimes(residual),
      steepest = precondition(gradient),
      size = dot(gradient, steepest).re;
    first ||= size;
    const converged = size <= reduction * first;
    if (converged || iteration === most) return { x, converged };
    search = add(steepest, search, size / last);
    // Rounding spoils conjugacy once the gradient is noise, so each length is found from the residual itself.
    const image = matrix.times(search),
      length = dot(image, residual).re / norm(image) ** 2;
    x = add(x, search, length);
    residual = add(residual, image, -length);
    last = size;
    context.checkTime();
  }
}
