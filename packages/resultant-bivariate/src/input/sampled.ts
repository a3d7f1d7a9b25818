// Formulas and callbacks as functions of the plane.
import { badSample, measuredNoise } from "@rootsmith/basis-roots/internal";
import { encloseReal, evaluateReal, type RealProgram } from "@rootsmith/expression";
import type { PlaneFormula } from "@rootsmith/expression/internal";
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import type { PlaneFunction, Rectangle } from "../problem.ts";
import { halfWidth, unitAt } from "../rectangles.ts";

let scratch: readonly Float64Array[] = [];

/** Passes a finite sample on, and refuses any other. */
export function finite(value: unknown, name: string, x: number, y: number): number {
  if (Number.isFinite(value)) return value as number;
  throw badSample(`${name}(${x}, ${y})`, value);
}

/** A compiled formula. Its noise is a running error bound. */
export function formulaFunction(program: RealProgram, exact?: PlaneFormula): PlaneFunction {
  const points: PlaneFunction["points"] = (xs, ys, count, values, noise) => {
    evaluateReal(program, xs, ys, count, values, noise);
    // An overflow on the way to a finite value, as in 1/exp(x), leaves no bound.
    for (let k = 0; k < count; k++) {
      if (!Number.isFinite(values[k])) noise[k] = NaN;
      else if (!(noise[k] < Infinity)) noise[k] = UNIT_ROUNDOFF * Math.abs(values[k]);
    }
  };
  return {
    degrees: program.degrees,
    exact,
    points,
    grid(xs, ys, n, values) {
      if (scratch.length === 0 || scratch[0].length < n * n)
        scratch = [0, 1, 2].map(() => new Float64Array(n * n));
      const [allX, allY, noise] = scratch;
      for (let i = 0, p = 0; i < n; i++) {
        for (let j = 0; j < n; j++, p++) {
          allX[p] = xs[i];
          allY[p] = ys[j];
        }
      }
      points(allX, allY, n * n, values, noise);
      let largest = 0;
      for (let p = 0; p < n * n; p++) largest = Math.max(largest, noise[p]);
      return largest;
    },
    enclose: (box, slopes, out) => {
      encloseReal(program, box, slopes, out);
    },
  };
}

/** The largest |f| + |x·f_x| + |y·f_y| on a grid, by differences: what rounding the point does to the value, over u. */
export function sensitivity(xs: Float64Array, ys: Float64Array, n: number, values: Float64Array): number {
  let largest = 0;
  for (let i = 1; i < n; i++) {
    const xFactor = xs[i] === xs[i - 1] ? 0 : Math.abs(xs[i] / (xs[i] - xs[i - 1]));
    const yFactor = ys[i] === ys[i - 1] ? 0 : Math.abs(ys[i] / (ys[i] - ys[i - 1]));
    for (let j = 0; j < n; j++) {
      const alongX = xFactor * Math.abs(values[i * n + j] - values[(i - 1) * n + j]);
      const alongY = yFactor * Math.abs(values[j * n + i] - values[j * n + i - 1]);
      largest = Math.max(largest, Math.abs(values[i * n + j]) + alongX + alongY);
    }
  }
  return largest;
}

/** A callback. Its noise is measured on each grid, along a short oblique line that stays in the box. */
export function callbackFunction(
  callback: (x: number, y: number) => unknown,
  name: string,
  box: Rectangle,
): PlaneFunction {
  const at = (x: number, y: number): number => finite(callback(x, y), name, x, y);
  const stride = (grid: Float64Array, n: number, axis: number): number => {
    const half = halfWidth(box, axis);
    const least = unitAt(box, axis, grid[0]) * 2 ** -30;
    const length = Math.min(half * 2 ** -18, Math.max((grid[0] - grid[n - 1]) * 2 ** -13, least));
    return grid[n >> 1] > box[2 * axis] + half ? -length : length;
  };
  let level = 0;
  return {
    degrees: [Infinity, Infinity],
    grid(xs, ys, n, values) {
      for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) values[i * n + j] = at(xs[i], ys[j]);
      const [dx, dy] = [0.9173 * stride(xs, n, 0), 0.6389 * stride(ys, n, 1)];
      const measured = measuredNoise((k) => at(xs[(n >> 1) - 1] + k * dx, ys[(n >> 1) + 1] + k * dy));
      return (level = 4 * UNIT_ROUNDOFF * sensitivity(xs, ys, n, values) + measured);
    },
    points(xs, ys, count, values, noise) {
      for (let k = 0; k < count; k++) values[k] = at(xs[k], ys[k]);
      noise.fill(level, 0, count);
    },
    enclose: undefined,
  };
}
