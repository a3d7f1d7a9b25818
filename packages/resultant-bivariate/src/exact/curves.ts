// The real zeros of the exact common factor: curves, and the odd isolated point.
import { pointOf } from "@rootsmith/basis-roots/internal";
import { rationalFromDouble } from "@rootsmith/interval";
import type { Context } from "@rootsmith/strategy";
import { cellSubdivision } from "../cells/subdivision.ts";
import { withUnitNorm } from "../common-factor.ts";
import { readPlaneProblem } from "../input/read.ts";
import { mergeFindings, type Curve, type Zero } from "../merge.ts";
import type { Findings, Rectangle } from "../problem.ts";
import { centerOf, clipped, halfWidth, widened } from "../rectangles.ts";
import { shifted, totalDegree, transposed, valueAt, type Bivariate } from "./bivariate.ts";

/** Whether p takes both signs on a grid. Its zeros there are then not isolated. */
function changesSign(p: Bivariate, r: Rectangle): boolean {
  const [xs, ys] = [0, 2].map((side) =>
    [-1, -0.5, 0, 0.5, 1].map((t) => rationalFromDouble(pointOf(r[side], r[side + 1], t))),
  );
  const values = xs.flatMap((x) => ys.map((y) => valueAt(p, x, y).value.numerator));
  return values.some((value) => value < 0n) && values.some((value) => value > 0n);
}

/** Far from 0 the terms of p cancel, so it is expanded about the box's centre first. */
function search(p: Bivariate, box: Rectangle, context: Context): Findings {
  const [cx, cy] = centerOf(box).map((at, axis) => (Math.abs(at) > 4 * halfWidth(box, axis) ? at : 0));
  const moved = (r: Rectangle, sign: number): Rectangle => [
    r[0] + sign * cx,
    r[1] + sign * cx,
    r[2] + sign * cy,
    r[3] + sign * cy,
  ];
  const local = [cx, cy].reduce((q, at) => transposed(shifted(q, rationalFromDouble(at))), p);
  const input = withUnitNorm(local, ["x", "y"]);
  const { found, unresolved } = context.run(
    cellSubdivision(),
    readPlaneProblem(input, input, moved(box, -1), context),
  );
  return {
    found: found.map((piece) => ({
      ...piece,
      box: moved(piece.box, 1),
      points: piece.points.map(([x, y]) => [x + cx, y + cy]),
    })),
    unresolved: unresolved.map((r) => moved(r, 1)),
  };
}

/** Follows a square-free polynomial's zeros through the box. */
export function traceFactor(
  p: Bivariate,
  box: Rectangle,
  context: Context,
): { zeros: Zero[]; curves: Curve[]; unresolved: Rectangle[] } {
  if (totalDegree(p) < 1) return { zeros: [], curves: [], unresolved: [] };
  const { found, unresolved } = search(p, box, context);
  const { zeros, curves, vague } = mergeFindings(found, box);
  const tiny = zeros.filter(({ box: own }) =>
    changesSign(p, clipped(widened(own, halfWidth(own, 0) / 4, halfWidth(own, 1) / 4), box)),
  );
  return {
    zeros: zeros.filter((zero) => !tiny.includes(zero)).map((zero) => ({ ...zero, multiplicity: undefined })),
    curves: [
      ...curves,
      ...tiny.map(({ box: own, point }): Curve => ({
        box: own,
        pieces: [{ kind: "arc", box: own, points: [point] }],
      })),
    ],
    unresolved: [...unresolved, ...vague],
  };
}
