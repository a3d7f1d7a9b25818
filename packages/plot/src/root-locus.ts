import type { Complex } from "@rootsmith/polynomial";
import { COLOURS, FAINT, INK, type Shape } from "./canvas.ts";
import { checkPlotOptions, draw, type Picture, type PlotOptions } from "./figure.ts";
import { COMPLEX_PLANE } from "./roots.ts";
import { cornersOf, listIn, pointOf, viewOf, type Point } from "./view.ts";

/** The stretches of a branch between its gaps. */
function stretchesOf(branch: readonly (Readonly<Complex> | null)[]): Point[][] {
  const stretches: Point[][] = [[]];
  for (const root of listIn({ branch }, "branch")) {
    if (root === null) stretches.push([]);
    else stretches[stretches.length - 1].push(pointOf(root));
  }
  return stretches.filter((stretch) => stretch.length > 0);
}

/** What {@link plotRootLocus} draws: the result of `trackRoots`, or with the other fields that of `rootLocus`. */
export interface LocusInput {
  readonly branches: readonly (readonly (Readonly<Complex> | null)[])[];
  readonly openLoop?: {
    readonly poles: readonly Readonly<Complex>[];
    readonly zeros: readonly Readonly<Complex>[];
  };
  readonly crossings?: readonly { readonly frequency: number }[];
  readonly breakaways?: readonly Readonly<Complex>[];
  readonly sampleTime?: number;
}

/** A branch that passes through infinity is shown to this many times the distance of the marked points. */
const REACH = 4;

function crossingPoints({ crossings = [], sampleTime }: LocusInput): Point[] {
  return crossings
    .filter(({ frequency }) => Number.isFinite(frequency))
    .flatMap(({ frequency }) => [frequency, -frequency])
    .map((omega): Point =>
      sampleTime === undefined ? [0, omega] : [Math.cos(omega * sampleTime), Math.sin(omega * sampleTime)],
    );
}

/**
 * The branches of `trackRoots`, each from a cross to a dot. Those of `rootLocus` come with the open loop's poles and
 * zeros, the crossings and the breakaway points.
 *
 * @example
 * plotRootLocus(rootLocus("s + 6", "s (s + 1) (s + 3)", { gain: [0, 100] })).svg;
 */
export function plotRootLocus(result: LocusInput, options: PlotOptions = {}): Picture {
  checkPlotOptions("plotRootLocus", options);
  const lists = listIn(result, "branches");
  const branches = lists.map(stretchesOf);
  const { openLoop, breakaways = [], sampleTime } = result;
  const endsAt = (place: number): Point[] =>
    lists.flatMap((branch) => branch.at(place) ?? []).map((root) => pointOf(root));
  const marks: readonly { text: string; symbol: string; shape: Shape; colour: string; points: Point[] }[] = [
    {
      text: openLoop ? "pole" : "first",
      symbol: "×",
      shape: "cross",
      colour: INK,
      points: openLoop?.poles.map((root) => pointOf(root)) ?? endsAt(0),
    },
    {
      text: "zero",
      symbol: "○",
      shape: "ring",
      colour: INK,
      points: openLoop?.zeros.map((root) => pointOf(root)) ?? [],
    },
    { text: "crossing", symbol: "□", shape: "square", colour: INK, points: crossingPoints(result) },
    {
      text: "breakaway",
      symbol: "◇",
      shape: "diamond",
      colour: INK,
      points: breakaways.map((root) => pointOf(root)),
    },
    { text: "last", symbol: "●", shape: "dot", colour: INK, points: endsAt(-1) },
  ];
  const shown = marks.filter(({ points }) => points.length > 0);
  const circle = sampleTime === undefined ? [] : [{ center: [0, 0] as Point, radius: 1 }];
  const marked = [
    ...shown.flatMap(({ points }) => points),
    ...circle.flatMap(({ center, radius }) => cornersOf(center, radius)),
  ];
  const breaks = openLoop !== undefined && lists.some((branch) => branch.includes(null));
  const reach = breaks
    ? REACH * marked.reduce((most, point) => Math.max(most, Math.hypot(...point)), 0)
    : Infinity;
  return draw(
    {
      subject: "Root locus",
      ...COMPLEX_PLANE,
      legend: [...shown, ...circle.map(() => ({ symbol: "┄", colour: FAINT, text: "unit circle" }))],
      fit: (frame) =>
        viewOf([...marked, ...branches.flat(2).filter((point) => Math.hypot(...point) <= reach)], frame),
      marks: (canvas) => [
        canvas.origin(),
        canvas.discs("unit-circle", circle, { stroke: FAINT, "stroke-dasharray": "2 4" }),
        COLOURS.map((stroke, c) =>
          canvas.lines("branches", branches.filter((_, b) => b % COLOURS.length === c).flat(), {
            stroke,
            "stroke-width": 2,
          }),
        ),
        shown.map(({ text, points, colour, shape }) => canvas.markers(text, points, colour, shape)),
      ],
    },
    options,
  );
}
