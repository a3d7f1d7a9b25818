// Cells that a shared repeated factor runs through. Neither function crosses 0 there at a slope, but a derivative does.
import { chebyshevDerivative, clenshaw, lobattoPoints } from "@rootsmith/basis-roots";
import { absoluteSum, pointOf } from "@rootsmith/basis-roots/internal";
import type { Finding, Rectangle } from "../problem.ts";
import { around, hull } from "../rectangles.ts";
import { FIT_DEGREE, type CellFit } from "./fit.ts";
import { STEEP, heightOf, rangesOf, slice, steepnessOf, type Surface } from "./graph.ts";

const HIGHEST_DERIVATIVE = 5;
/** Vanishing on a shorter range of s says too little about the rest of the cell. */
const SHORTEST_RANGE = 0.02;
/** By about this factor a derivative magnifies the error of a fit. */
const GROWTH = 30;

/** ∂/∂t, where t is y, or x if `swapped`. */
function derivativeOf({ c, n, error }: Surface, swapped: boolean): Surface {
  const [along, across] = swapped ? [n, 1] : [1, n];
  const slope = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    const row = Array.from({ length: n }, (_, k) => c[i * across + k * along]);
    chebyshevDerivative(row).forEach((value, k) => (slope[i * across + k * along] = value));
  }
  return { c: slope, n, error: GROWTH * error, size: absoluteSum(slope) };
}

/**
 * The graph on which the last of a fit's derivatives is 0, if the others and both functions vanish on it too. By Rolle's
 * theorem the fit then has no other zeros in the cell.
 */
function sharedGraph(
  derivatives: readonly Surface[],
  fits: readonly CellFit[],
  swapped: boolean,
  cell: Rectangle,
): Finding[] | undefined {
  const guide = derivatives[derivatives.length - 1];
  const ranges = rangesOf(guide, swapped);
  if (!ranges.some(([lo, hi]) => hi - lo > SHORTEST_RANGE)) return undefined;
  const count = FIT_DEGREE + 1;
  const [xs, ys, values, noise] = Array.from({ length: 4 }, () => new Float64Array(count));
  // Both functions are flat across the graph, so its own error enters their values squared.
  const offset = (10 * guide.error) / guide.size;
  const arcs: Finding[] = [];
  for (const [lo, hi] of ranges) {
    const points: [number, number][] = [];
    for (const node of lobattoPoints(FIT_DEGREE)) {
      const s = pointOf(lo, hi, -node);
      const { t } = heightOf(guide, swapped, s);
      if (derivatives.some((d) => Math.abs(clenshaw(slice(d, !swapped, s), t)) > GROWTH * d.error))
        return undefined;
      points.push([pointOf(cell[0], cell[1], swapped ? t : s), pointOf(cell[2], cell[3], swapped ? s : t)]);
    }
    points.forEach(([x, y], k) => ([xs[k], ys[k]] = [x, y]));
    for (const { source, scale } of fits) {
      source.points(xs, ys, count, values, noise);
      if (values.some((value, k) => Math.abs(value) > 4 * noise[k] + scale * offset ** 2)) return undefined;
    }
    arcs.push({ kind: "arc", box: points.map(([x, y]) => around(x, y)).reduce(hull), points });
  }
  return arcs;
}

/** The arcs of a repeated factor of both functions, if they are all that is in the cell. */
export function followRidge(f: CellFit, g: CellFit, cell: Rectangle): Finding[] | undefined {
  if (f.tail > 0 || g.tail > 0) return undefined;
  for (const fit of [f, g]) {
    for (const swapped of [false, true]) {
      const derivatives = [derivativeOf(fit, swapped)];
      for (let order = 1; order <= HIGHEST_DERIVATIVE; order++) {
        const last = derivatives[order - 1];
        if (steepnessOf(last, swapped) > STEEP) {
          const arcs = sharedGraph(derivatives, [f, g], swapped, cell);
          if (arcs) return arcs;
          break;
        }
        derivatives.push(derivativeOf(last, swapped));
      }
    }
  }
  return undefined;
}
