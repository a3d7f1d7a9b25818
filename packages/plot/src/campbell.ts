import { describeValue, invalid } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { COLOURS, INK } from "./canvas.ts";
import { checkPlotOptions, draw, type Picture, type PlotOptions } from "./figure.ts";
import { listIn, pointOf, viewOf, type Point } from "./view.ts";

/** The options of {@link plotCampbell}. */
export interface CampbellOptions extends PlotOptions {
  /** The speed of each structure, in radians a second. Without them the structures are numbered. */
  readonly speeds?: readonly number[] | undefined;
}

type Branch = readonly ({ readonly hertz: number; readonly dampingRatio: number } | null)[];

/** A damping ratio below this is more than rounding. */
const GROWING = -1e-8;

/** The stretches of a branch between its gaps. */
function stretches(points: readonly (Point | null)[]): Point[][] {
  const found: Point[][] = [[]];
  for (const point of points)
    if (point) found[found.length - 1].push(point);
    else found.push([]);
  return found;
}

/**
 * The Campbell diagram of a result of `trackModes`: the frequency of each branch against the speed. Growing modes are
 * ringed, and a dashed line marks one cycle to a revolution.
 *
 * @example
 * const speeds = [0, 1, 2];
 * const at = (s: number) => ({ mass: [[1, 0], [0, 1]], damping: [[0, s], [-s, 0]], stiffness: [[4, 0], [0, 9]] });
 * plotCampbell(trackModes(speeds.map(at)), { speeds }).svg;
 */
export function plotCampbell(
  result: { readonly branches: readonly Branch[] },
  options: CampbellOptions = {},
): Picture {
  checkPlotOptions("plotCampbell", options, {
    speeds: v.custom(
      (list) => Array.isArray(list) && list.every((x) => Number.isFinite(x)),
      "a list of numbers",
    ),
  });
  const { speeds } = options,
    branches = listIn(result, "branches");
  const lines = branches.map((branch) => {
    const isList: boolean = Array.isArray(branch);
    if (!isList) throw invalid(`A branch must be a list of modes, not ${describeValue(branch)}.`);
    if (speeds && speeds.length !== branch.length)
      throw invalid(`There are ${speeds.length} speeds, but ${branch.length} structures.`);
    return branch.map(
      (mode, k) => mode && pointOf({ speed: speeds?.[k] ?? k + 1, hertz: mode.hertz }, ["speed", "hertz"]),
    );
  });
  const points = lines.map((line) => line.filter((point) => point !== null));
  const growing = lines.flatMap((line, b) =>
    line.filter((point, k): point is Point => (branches[b][k]?.dampingRatio ?? 0) < GROWING),
  );
  const colour = (b: number): string => COLOURS[b % COLOURS.length];
  const synchronous = ([low, high]: readonly [number, number]): Point[][] => [
    [low, Math.min(high, Math.max(low, 0)), high].map((speed) => [speed, Math.abs(speed) / (2 * Math.PI)]),
  ];
  return draw(
    {
      subject: "Campbell diagram",
      x: { label: speeds ? "speed, rad/s" : "structure" },
      y: { label: "frequency, Hz" },
      legend: [
        ...(speeds ? [{ symbol: "╌", colour: INK, text: "once a revolution" }] : []),
        ...(growing.length > 0 ? [{ symbol: "○", colour: INK, text: "growing" }] : []),
      ],
      fit: () => viewOf(points.flat()),
      marks: (canvas) => [
        speeds &&
          canvas.lines("synchronous", synchronous(canvas.view[0]), {
            stroke: INK,
            "stroke-dasharray": "5 4",
          }),
        lines.map((line, b) =>
          canvas.lines("branch", stretches(line), { stroke: colour(b), "stroke-width": 1.5 }),
        ),
        points.map((own, b) => canvas.markers("modes", own, colour(b))),
        canvas.markers("growing", growing, INK, "ring"),
      ],
    },
    options,
  );
}
