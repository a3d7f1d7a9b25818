// Cells on which the curves are nearly parallel: one is followed as a graph, and the other function is studied along it.
// That turns tangencies into multiple roots in one variable, and overlaps into a function that vanishes.
import {
  absoluteSum,
  blurredRoots,
  chebyshevDerivative,
  chebyshevInterpolate,
  chopped,
  clenshaw,
  lobattoPoints,
  pointOf,
  signChanges,
} from "@rootsmith/basis-roots";
import { UNIT_ROUNDOFF } from "@rootsmith/interval";
import type { Finding, Rectangle } from "../problem.ts";
import { around, halfWidth, hull, widened } from "../rectangles.ts";
import { FIT_DEGREE, TAIL_DEGREE, type CellFit } from "./fit.ts";

/** The zero set of `guide` is a graph t(s), where t is y, or x if `swapped`. */
interface Graph {
  readonly guide: CellFit;
  readonly other: CellFit;
  readonly swapped: boolean;
  readonly cell: Rectangle;
  /** A lower bound of |∂guide/∂t|, as a share of the fit's size. */
  readonly steepness: number;
}

const COUNT = FIT_DEGREE + 1;
const [xs, ys, guideValues, guideNoise, otherValues, otherNoise] = /* @__PURE__ */ Array.from(
  { length: 6 },
  () => new Float64Array(COUNT),
);

/** The series in y at x = at if `fixX`, else the series in x at y = at. */
function slice({ c, n }: CellFit, fixX: boolean, at: number): number[] {
  const [along, across] = fixX ? [1, n] : [n, 1];
  const series = new Array<number>(n).fill(0);
  for (let i = 0, t = 1, before = at; i < n; i++) {
    for (let k = 0; k < n; k++) series[k] += t * c[i * across + k * along];
    const next = 2 * at * t - before;
    before = t;
    t = next;
  }
  return series;
}

function steepnessOf({ c, n, error, size }: CellFit, swapped: boolean): number {
  const [along, across] = swapped ? [n, 1] : [1, n];
  const row = new Array<number>(n);
  let margin = -100 * error;
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < n; k++) row[k] = c[i * across + k * along];
    const slope = chebyshevDerivative(row);
    margin += (i === 0 ? 2 * Math.abs(slope[0]) : 0) - absoluteSum(slope);
  }
  return margin / size;
}

/** The ranges of s over which the graph is in the cell. */
function rangesOf({ guide, swapped }: Graph): [number, number][] {
  const sign = Math.sign(guide.c[swapped ? guide.n : 1]);
  const [top, bottom] = [1, -1].map((t) => {
    const series = chopped(slice(guide, swapped, t), 0).map((value) => value * sign * t);
    series[0] += guide.error;
    return series;
  });
  const cuts = [-1, ...signChanges(top), ...signChanges(bottom), 1].sort((a, b) => a - b);
  return cuts.slice(1).flatMap((hi, k): [number, number][] => {
    const middle = (cuts[k] + hi) / 2;
    return hi > cuts[k] && clenshaw(top, middle) >= 0 && clenshaw(bottom, middle) >= 0 ? [[cuts[k], hi]] : [];
  });
}

/** The points of the graph over these s, with h = other − (other_t/guide_t)·guide there, and its noise. */
function follow(
  { guide, other, swapped, cell }: Graph,
  ss: readonly number[],
): { points: [number, number][]; h: number[]; noise: number[] } {
  const clamp = (t: number): number => Math.min(1, Math.max(-1, t));
  const ts: number[] = [];
  const slopes: number[] = [];
  const ratios = ss.map((s) => {
    const series = slice(guide, !swapped, s);
    const slope = chebyshevDerivative(series);
    let t = 0;
    for (let step = 0, lo = -1, hi = 1; step < 60; step++) {
      const move = clenshaw(series, t) / clenshaw(slope, t);
      if (move > 0) hi = t;
      else lo = t;
      const next = clamp(t - move);
      const settled = Math.abs(next - t) < 1e-12;
      t = next >= lo && next <= hi ? next : (lo + hi) / 2;
      if (settled) break;
    }
    ts.push(t);
    slopes.push(clenshaw(slope, t));
    return clenshaw(chebyshevDerivative(slice(other, !swapped, s)), t) / clenshaw(slope, t);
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

function studyRange(graph: Graph, lo: number, hi: number, small: boolean): Finding[] | undefined {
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
  const found: Finding[] = [];
  for (const root of blurredRoots(series, error)) {
    const { multiplicity } = root;
    const at = [root.position, root.lo, root.hi].map((t) =>
      Math.min(1, Math.max(-1, (lo + hi) / 2 + (t * (hi - lo)) / 2)),
    );
    const there = follow(graph, at);
    // Where the noise is far below that of the cell, a smaller cell may tell the zeros apart.
    if (multiplicity > 1 && !small && there.noise[0] < level / 8) return undefined;
    // A multiple zero whose centre is beyond this range is placed by the cell that has it.
    const kind = multiplicity > 1 && Math.abs(root.position) > 1 + (root.hi - root.lo) / 8 ? "blob" : "zero";
    found.push({ kind, box: boxOf(there.points), points: [there.points[0]], multiplicity });
  }
  return found;
}

/** All that is in the cell, or `undefined` if it has to be split. A `small` cell is not split to separate a multiple zero. */
export function restrictToCurve(
  f: CellFit,
  g: CellFit,
  cell: Rectangle,
  small: boolean,
): Finding[] | undefined {
  let graph: Graph | undefined;
  for (const [guide, other] of [
    [f, g],
    [g, f],
  ]) {
    for (const swapped of [false, true]) {
      const steepness = steepnessOf(guide, swapped);
      if (steepness > (graph?.steepness ?? 0.1)) graph = { guide, other, swapped, cell, steepness };
    }
  }
  if (!graph) return undefined;
  const found: Finding[] = [];
  for (const [lo, hi] of rangesOf(graph)) {
    const part = studyRange(graph, lo, hi, small);
    if (!part) return undefined;
    found.push(...part);
  }
  return found;
}
