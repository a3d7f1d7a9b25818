// Why the series of a function does not converge on a disc, and where.
import {
  UNIT_ROUNDOFF,
  block,
  eigenvalues,
  fromRows,
  leastSquares,
  svd,
  type Complex,
} from "@rootsmith/core-linalg";
import { ZERO, abs, distance, plus, polar, timesReal } from "@rootsmith/core-linalg/internal";
import { largestBetween, type Obstacle, type Series, type View } from "./view.ts";

const HANKEL_SIZE = 24;

/** The poles of the rational function that has the series' negative powers, by the matrix pencil method. */
function polesOf({ coefficients }: Series, floor: number): Complex[] {
  const indices = Array.from({ length: HANKEL_SIZE }, (_, i) => i);
  const { values, u } = svd(
    fromRows(indices.map((i) => indices.map((j) => coefficients[coefficients.length - 1 - i - j]))),
  );
  const rank = Math.max(1, values.filter((value) => value > 1e3 * floor).length),
    kept = Math.min(rank, HANKEL_SIZE - 2);
  return eigenvalues(
    leastSquares(block(u, 0, 0, HANKEL_SIZE - 1, kept), block(u, 1, 0, HANKEL_SIZE - 1, kept)).solution,
  );
}

/** Singularities strictly inside leave a series with negative powers, which stand at the end of the FFT. */
function inside(view: View, series: Series, floor: number): Obstacle {
  const estimates = polesOf(series, floor)
    .filter((w) => abs(w) < 1)
    .sort((a, b) => abs(b) - abs(a));
  // A multiple pole comes out split, with its mean in place.
  const means = estimates.map((w) => {
    const near = estimates.filter((other) => distance(w, other) < 0.02);
    return timesReal(near.reduce(plus), 1 / near.length);
  });
  const size = (w: Complex, offset: number): number =>
    abs(view.value(plus(w, polar(offset * (1 - abs(w)), 1))));
  const pole = [...means, ...estimates].find((w) => size(w, 1e-6) > 100 * size(w, 1e-3));
  return pole
    ? { kind: "pole", at: view.point(pole) }
    : { kind: "singularity", at: view.point(estimates.at(0) ?? ZERO) };
}

/** Follows the roughest place on the edge down to a point. */
function onEdge(view: View, { values }: Series): Obstacle {
  const n = values.length;
  const bends = values.map((z, j) =>
    distance(plus(values[(j + 1) % n], values[(j + n - 1) % n]), timesReal(z, 2)),
  );
  const worst = bends.indexOf(Math.max(...bends)),
    roughest = view.point(polar(1, (2 * Math.PI * worst) / n));
  const at = (angle: number): Complex => view.value(polar(1, angle));
  let from = (2 * Math.PI * (worst - 1.1)) / n,
    to = (2 * Math.PI * (worst + 1.2)) / n;
  const first = distance(at(from), at(to));
  for (let step = 0; step < 30; step++) {
    const middle = (from + to) / 2;
    if (distance(at(from), at(middle)) > distance(at(middle), at(to))) to = middle;
    else from = middle;
  }
  const jump = distance(at(from), at(to)),
    point = view.point(polar(1, from));
  if (bends.filter((bend) => bend > bends[worst] / 20).length > n / 50)
    return { kind: "rough", at: roughest };
  if (jump > 1e3 * first) return { kind: "pole", at: point };
  return jump > first / 100 ? { kind: "cut", at: point } : { kind: "edge-singularity", at: roughest };
}

/** The reason for a series that has not converged. */
export function diagnose(view: View, series: Series): Obstacle {
  if (series.differsAt) return { kind: "not-analytic", at: view.point(series.differsAt) };
  const floor = Math.max(largestBetween(series.coefficients, 3 / 8, 5 / 8), UNIT_ROUNDOFF);
  const smoothOnEdge =
    floor < 1e-12 &&
    series.noise > 16 * floor &&
    largestBetween(series.coefficients, 7 / 8, 1) === series.noise;
  return smoothOnEdge ? inside(view, series, floor) : onEdge(view, series);
}
