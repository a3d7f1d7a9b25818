// Cells on which the curves are nearly parallel: one is followed as a graph, and the other function is studied along it.
// That turns tangencies into multiple roots in one variable, and overlaps into a function that vanishes.
import {
  blurredRoots,
  chebyshevDerivative,
  chebyshevInterpolate,
  clenshaw,
  lobattoPoints,
} from "@rootsmith/basis-roots";
import { absoluteSum, chopped, pointOf } from "@rootsmith/basis-roots/internal";
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import type { Finding, Rectangle } from "../problem.ts";
import { around, halfWidth, hull, widened } from "../rectangles.ts";
import { FIT_DEGREE, TAIL_DEGREE, type CellFit } from "./fit.ts";
import { STEEP, clamp, heightOf, rangesOf, slice, steepnessOf } from "./graph.ts";

/** The zero set of `guide` is a graph t(s), where t is y, or x if `swapped`. */
interface Graph {
  readonly guide: CellFit;
  readonly other: CellFit;
  readonly swapped: boolean;
  readonly cell: Rectangle;
  /** A lower bound of |∂guide/∂t|, as a share of the fit's size. */
  readonly steepness: number;
}

/** Local sizes: below which curves are followed at any angle, and down to which a multiple zero may be looked into. */
export const SMALL_CELL = 2 ** -8;
const FINE_CELL = 2 ** -34;
const FAINT = 1e-11;

const COUNT = FIT_DEGREE + 1;
const [xs, ys, guideValues, guideNoise, otherValues, otherNoise] = /* @__PURE__ */ Array.from(
  { length: 6 },
  () => new Float64Array(COUNT),
);

/** The points of the graph over these s, with h = other − (other_t/guide_t)·guide there, and its noise. */
function follow(
  { guide, other, swapped, cell }: Graph,
  ss: readonly number[],
): { points: [number, number][]; h: number[]; noise: number[] } {
  const ts: number[] = [];
  const slopes: number[] = [];
  const ratios = ss.map((s) => {
    const { t, slope } = heightOf(guide, swapped, s);
    ts.push(t);
    slopes.push(slope);
    return clenshaw(chebyshevDerivative(slice(other, !swapped, s)), t) / slope;
  });
  // The fit's graph is corrected on the function itself.
  for (let pass = guide.tail > 0 ? 2 : 0; pass >= 0; pass--) {
    ss.forEach((s, k) => {
      xs[k] = pointOf(cell[0], cell[1], swapped ? ts[k] : s);
      ys[k] = pointOf(cell[2], cell[3], swapped ? s : ts[k]);
    });
    guide.source.points(xs, ys, ss.length, guideValues, guideNoise);
    ts.forEach((t, k) => (ts[k] = clamp(t - guideValues[k] / guide.scale / slopes[k])));
  }
  other.source.points(xs, ys, ss.length, otherValues, otherNoise);
  return {
    points: ss.map((_, k) => [xs[k], ys[k]]),
    h: ratios.map((ratio, k) => otherValues[k] / other.scale - (ratio * guideValues[k]) / guide.scale),
    noise: ratios.map(
      (ratio, k) => otherNoise[k] / other.scale + (Math.abs(ratio) * guideNoise[k]) / guide.scale,
    ),
  };
}

function studyRange(graph: Graph, lo: number, hi: number, size: number): Finding[] | undefined {
  const { guide, cell } = graph;
  const { points, h, noise } = follow(
    graph,
    Array.from(lobattoPoints(FIT_DEGREE), (t) => pointOf(lo, hi, t)),
  );
  const largest = Math.max(...h.map(Math.abs));
  // The slices' own rounding leaves the points a few u off the graph, which h corrects to first order only.
  const level = Math.max(...noise) + 4 * UNIT_ROUNDOFF * largest + 1e-28;
  const series = chopped(
    chebyshevInterpolate(h).map((c) => (Math.abs(c) < level / 2 ? 0 : c)),
    0,
  );
  const tail = absoluteSum(series, TAIL_DEGREE);
  const error = 2 * level + 2 * tail;
  if (Math.abs(series[0]) > absoluteSum(series, 1) + error) return [];
  if (tail > 0) return undefined;
  const blur = Math.min(1e-6, guide.error / (graph.steepness * guide.size));
  const boxOf = (list: readonly (readonly [number, number])[]): Rectangle =>
    widened(
      list.map(([x, y]) => around(x, y)).reduce(hull),
      blur * halfWidth(cell, 0),
      blur * halfWidth(cell, 1),
    );
  if (largest <= error || absoluteSum(series) <= error)
    return [{ kind: "arc", box: boxOf(points), points: points.reverse() }];
  // A contact fades as cells shrink, and must not sink into the noise's floor.
  const mayShrink = size >= SMALL_CELL || (size >= FINE_CELL && largest > FAINT);
  const found: Finding[] = [];
  for (const root of blurredRoots(series, error)) {
    const { multiplicity } = root;
    const at = [root.position, root.lo, root.hi].map((t) =>
      Math.min(1, Math.max(-1, (lo + hi) / 2 + (t * (hi - lo)) / 2)),
    );
    const there = follow(graph, at);
    // Where the noise is far below that of the cell, a smaller cell may tell the zeros apart.
    if (multiplicity > 1 && mayShrink && there.noise[0] < level / 8) return undefined;
    // A multiple zero whose centre is beyond this range is placed by the cell that has it.
    const kind = multiplicity > 1 && Math.abs(root.position) > 1 + (root.hi - root.lo) / 8 ? "blob" : "zero";
    found.push({ kind, box: boxOf(there.points), points: [there.points[0]], multiplicity });
  }
  return found;
}

/** All that is in the cell, or `undefined` if it has to be split. `size` is its local size. */
export function restrictToCurve(
  f: CellFit,
  g: CellFit,
  cell: Rectangle,
  size: number,
): Finding[] | undefined {
  let graph: Graph | undefined;
  for (const [guide, other] of [
    [f, g],
    [g, f],
  ]) {
    for (const swapped of [false, true]) {
      const steepness = steepnessOf(guide, swapped);
      if (steepness > (graph?.steepness ?? STEEP)) graph = { guide, other, swapped, cell, steepness };
    }
  }
  if (!graph) return undefined;
  const found: Finding[] = [];
  for (const [lo, hi] of rangesOf(graph.guide, graph.swapped)) {
    const part = studyRange(graph, lo, hi, size);
    if (!part) return undefined;
    found.push(...part);
  }
  return found;
}
