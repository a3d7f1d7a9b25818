// The four iterations of section 4 of the paper. Each gives the step to add to the roots.
import {
  add,
  block,
  complexProduct,
  conjugate,
  dot,
  entry,
  fromBlocks,
  fromRows,
  hermitianEigen,
  identity,
  leastSquares,
  multiply,
  multiplyAdjoint,
  norm,
  realPart,
  scale,
  setBlock,
  solveTriangular,
  subtract,
  transpose,
  zeros,
  type Matrix,
} from "@rootsmith/core-linalg";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { isFinite } from "../solvers/solve.ts";
import type { Correction, Interpolation } from "./system.ts";

/** Makes the step function of one run. `at` gives the state after a step. */
export type Stepper = (
  at: (from: Interpolation, step: Matrix) => Interpolation,
  context: Context,
) => (state: Interpolation) => Matrix;

const whitenedSlopes = ({ corrections }: Interpolation): Matrix =>
  fromBlocks(
    corrections.map(({ triangle, slopes }) => [solveTriangular(triangle, slopes, { adjoint: true })]),
  );
const whitenedValues = ({ corrections }: Interpolation): Matrix =>
  fromBlocks(corrections.map(({ whitened }) => [whitened]));

/** Half the gradient of the squared distance, real and imaginary parts as one complex vector (Corollary 4.3). */
const gradientOf = (state: Interpolation): Matrix =>
  multiplyAdjoint(whitenedSlopes(state), whitenedValues(state));

const descent = (a: Matrix, b: Matrix, context: Context): Matrix =>
  isFinite(a) ? scale(leastSquares(a, b, { context }).solution, -1) : scale(zeros(a.cols, 1), NaN);

/** (31), as one stacked least-squares problem. */
export const gaussNewtonStep: Stepper = (_, context) => (state) =>
  descent(whitenedSlopes(state), whitenedValues(state), context);

/** (35): each root on its own, against the values of the unchanged functions. */
export const simplifiedStep: Stepper =
  (_, context) =>
  ({ roots, corrections }) =>
    fromBlocks(
      roots.map(({ length }, j) => {
        const jacobian = fromBlocks(
          corrections.map(({ slopes }) => [block(slopes, j, j * length, 1, length)]),
        );
        return [descent(jacobian, fromRows(corrections.map(({ values }) => [entry(values, j, 0)])), context)];
      }),
    );

/**
 * Half the Hessian of one squared change along the columns of `directions`. With G = (V·Vᴴ)⁻¹·f and q the
 * first-order change of Vᴴ applied to G, a step h adds ‖R⁻ᴴ(D·h − V·q)‖² − ‖q‖² + Re Σ conj(G_j)·hᵀH_j·h,
 * where H_j is the Hessian of the corrected function at root j.
 */
function curvature(
  { triangle, whitened, vandermonde, slopes, coefficients, local }: Correction,
  directions: Matrix,
): Matrix {
  const multipliers = solveTriangular(triangle, whitened);
  const [tilt, bend] = [zeros(coefficients.rows, slopes.cols, true), zeros(slopes.cols, slopes.cols, true)];
  const hessianOf = ({ hessian }: Correction["local"][number]["own"]): Matrix => {
    if (hessian) return fromRows(hessian);
    throw new RootsmithError(
      "unsuitable-method",
      "weierstrass-quadratic needs second derivatives: let each callback return a hessian.",
    );
  };
  local.forEach(({ own, basis }, j) => {
    const { re, im } = entry(multipliers, j, 0);
    const at = j * own.gradient.length;
    setBlock(tilt, 0, at, scale(conjugate(fromRows(basis.map((b) => b.gradient))), re, im));
    const corrected = basis.reduce((total, b, i) => {
      const factor = complexProduct(entry(coefficients, i, 0), { re: -1, im: 0 });
      return add(total, hessianOf(b), factor.re, factor.im);
    }, hessianOf(own));
    setBlock(bend, at, at, scale(corrected, re, -im));
  });
  const q = multiply(tilt, conjugate(directions));
  const a = solveTriangular(triangle, subtract(multiply(slopes, directions), multiply(vandermonde, q)), {
    adjoint: true,
  });
  return realPart(
    add(
      subtract(multiplyAdjoint(a, a), multiplyAdjoint(q, q)),
      multiply(transpose(directions), multiply(bend, directions)),
    ),
  );
}

const FLATTEST = 1e-14;

/** (38): Newton's step on the squared distance, with negative curvature turned round. */
export const quadraticStep: Stepper = (_, context) => (state) => {
  const gradient = gradientOf(state);
  const axes = identity(gradient.rows);
  const real = state.roots.flat().every(({ im }) => im === 0) && !gradient.im?.some((x) => x !== 0);
  const directions = real ? axes : fromBlocks([[axes, scale(axes, 0, 1)]]);
  const hessian = state.corrections.map((each) => curvature(each, directions)).reduce((a, b) => add(a, b));
  if (!isFinite(hessian)) return scale(gradient, NaN);
  const { values, vectors } = hermitianEigen(hessian, { context });
  const floor = FLATTEST * Math.max(...values.map(Math.abs)) || 1;
  const along = multiplyAdjoint(vectors, realPart(multiplyAdjoint(directions, gradient)));
  const step = { ...along, re: along.re.map((x, i) => -x / Math.max(Math.abs(values[i]), floor)) };
  return multiply(directions, multiply(vectors, step));
};

const MOST_SECANTS = 6;
const FLAT_SLOPE = 1e-4;

/** Polak-Ribière directions with restarts, and a secant search for the zero of the slope along each. */
export const conjugateGradientStep: Stepper = (at) => {
  let last: { gradient: Matrix; direction: Matrix } | undefined;
  return (state) => {
    const gradient = gradientOf(state);
    const blend = last
      ? Math.max(0, dot(gradient, subtract(gradient, last.gradient)).re / norm(last.gradient) ** 2)
      : 0;
    const mixed = last && add(scale(gradient, -1), last.direction, blend);
    const direction = mixed && dot(gradient, mixed).re < 0 ? mixed : scale(gradient, -1);
    last = { gradient, direction };
    const first = dot(gradient, direction).re;
    if (first === 0) return zeros(gradient.rows, 1);
    let before = { length: 0, slope: first };
    let length = -first / norm(multiply(whitenedSlopes(state), direction)) ** 2;
    for (let trial = 0; trial < MOST_SECANTS; trial++) {
      const slope = dot(gradientOf(at(state, scale(direction, length))), direction).re;
      if (!(Math.abs(slope) > FLAT_SLOPE * -first)) break;
      const next = length - (slope * (length - before.length)) / (slope - before.slope);
      before = { length, slope };
      length = next > 0 ? Math.min(next, 4 * length) : slope < 0 ? 2 * length : length / 2;
    }
    return scale(direction, length);
  };
};
