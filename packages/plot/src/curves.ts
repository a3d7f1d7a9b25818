import type { IntersectResult, PlaneFunctionInput } from "@rootsmith/resultant-bivariate";
import { readPlaneProblem } from "@rootsmith/resultant-bivariate/internal";
import { RootsmithError, createContext } from "@rootsmith/strategy";
import type * as Plot from "@observablehq/plot";
import { COLOURS, INK, drawable, type Canvas } from "./canvas.ts";
import { VIEW_SCHEMA, checkPlotOptions, draw, type Key, type Picture, type PlotOptions } from "./figure.ts";
import { cellCenters, listIn, pointOf, viewOf, type Point, type Span, type View } from "./view.ts";
import { zeroSet } from "./zero-set.ts";

/** The options of {@link plotCurves}. It needs `box` or `view`. */
export interface CurvesOptions extends PlotOptions {
  /** The box that was searched. The functions are sampled only within it. Default: the view. */
  readonly box?: View | undefined;
}

const SAMPLES = 320;

/**
 * The curves f = 0 and g = 0 with the result of `intersect`. The curves come from samples on a grid, so a
 * loop smaller than about two pixels is not drawn; the points are the result's.
 *
 * @example
 * const [f, g, box] = ["x^2 + y^2 - 1", "y - x^2", [[-2, 2], [-2, 2]]] as const;
 * plotCurves(f, g, intersect(f, g, { box }), { box }).svg;
 */
export function plotCurves(
  f: PlaneFunctionInput,
  g: PlaneFunctionInput,
  result: Pick<IntersectResult, "points" | "curves" | "unresolved" | "variables">,
  options: CurvesOptions,
): Picture {
  checkPlotOptions("plotCurves", options, { box: VIEW_SCHEMA });
  const box = (options as CurvesOptions | undefined)?.box ?? (options as CurvesOptions | undefined)?.view;
  if (!box)
    throw new RootsmithError(
      "invalid-input",
      "plotCurves needs the option box: [[xmin, xmax], [ymin, ymax]].",
    );
  const points = listIn(result, "points").map((point) => ({ ...point, at: pointOf(point, ["x", "y"]) }));
  const [curves, unresolved, variables] = [
    listIn(result, "curves"),
    listIn(result, "unresolved"),
    listIn(result, "variables"),
  ];
  const problem = readPlaneProblem(f, g, [...box[0], ...box[1]], createContext(), variables);
  const [proved, unproved] = [true, false].map((kind) =>
    points.filter(({ certified }) => certified === kind).map(({ at }): Point => at),
  );

  const zeroCurves = (canvas: Canvas): Plot.Markish => {
    const spans = [0, 1].map((axis): Span => [
      Math.max(box[axis][0], canvas.view[axis][0]),
      Math.min(box[axis][1], canvas.view[axis][1]),
    ]);
    if (spans.some(([low, high]) => low >= high)) return null;
    const [xs, ys] = spans.map((span) => cellCenters(span, SAMPLES));
    return (["f", "g"] as const).map((name, i) => {
      const values = new Float64Array(SAMPLES * SAMPLES);
      problem[name].grid(xs, ys, SAMPLES, values);
      const { segments, touches } = zeroSet(xs, ys, values);
      const dashes = touches.map(([x, y]): Point[] => [
        [x, y],
        [x + (xs[1] - xs[0]) / 4, y],
      ]);
      return canvas.lines(name, [...segments, ...dashes], { stroke: COLOURS[i] });
    });
  };
  const nameOf = (input: PlaneFunctionInput, name: string): string =>
    typeof input !== "string" || input.length > 36
      ? `${name} = 0`
      : input.includes("=")
        ? input
        : `${input} = 0`;
  const keys: [readonly unknown[], Key][] = [
    [[f], { symbol: "━", colour: COLOURS[0], text: nameOf(f, "f") }],
    [[g], { symbol: "━", colour: COLOURS[1], text: nameOf(g, "g") }],
    [proved, { symbol: "●", colour: INK, text: "proved" }],
    [unproved, { symbol: "○", colour: INK, text: "not proved" }],
    [curves, { symbol: "━", colour: COLOURS[2], text: "shared" }],
    [unresolved, { symbol: "■", colour: COLOURS[3], text: "unresolved" }],
  ];
  return draw(
    {
      subject: "Two curves and where they meet",
      x: { label: drawable(variables[0], 30) },
      y: { label: drawable(variables[1], 30) },
      legend: keys.flatMap(([entries, key]) => (entries.length > 0 ? key : [])),
      fit: (frame) => {
        const aspect = (box[0][1] - box[0][0]) / (box[1][1] - box[1][0]);
        const corners = [0, 1].map((end): Point => [box[0][end], box[1][end]]);
        // Circles stay round, unless the axes plainly have different units.
        return aspect > 1 / 3 && aspect < 3 ? viewOf(corners, frame) : box;
      },
      marks: (canvas) => [
        canvas.boxes("box", [box], { stroke: INK, "stroke-opacity": 0.3 }),
        canvas.boxes("unresolved", unresolved, { fill: COLOURS[3], "fill-opacity": 0.4, stroke: COLOURS[3] }),
        zeroCurves(canvas),
        canvas.boxes(
          "shared",
          curves.flatMap((curve) => (curve.arcs.length === 0 ? [curve.box] : [])),
          { fill: COLOURS[2], "fill-opacity": 0.3 },
        ),
        canvas.lines(
          "shared",
          curves.flatMap(({ arcs }) => arcs),
          { stroke: COLOURS[2], "stroke-width": 3.5 },
        ),
        canvas.markers("proved", proved, INK),
        canvas.markers("unproved", unproved, INK, "ring"),
        canvas.labels(
          points.flatMap(({ at, multiplicity = 1 }) =>
            multiplicity > 1 ? { at, text: `×${multiplicity}` } : [],
          ),
        ),
      ],
    },
    options,
  );
}
