// A line to each method: performance profiles, and convergence histories.
import type { Axis } from "./axis.ts";
import { COLOURS } from "./canvas.ts";
import { LEAST_ERROR, type PlottedTrial } from "./comparison.ts";
import { checkPlotOptions, draw, type Picture, type PlotOptions } from "./figure.ts";
import { listIn, spanOf, type Point, type View } from "./view.ts";

interface Series {
  readonly label: string;
  readonly points: readonly Point[];
}

/** Once the colours are used up, they come again in other strokes. */
const STROKES = [
  { symbol: "━", dashes: "none" },
  { symbol: "╍", dashes: "7 4" },
  { symbol: "┉", dashes: "2 3" },
];

function drawSeries(
  series: readonly Series[],
  frame: { subject: string; x: Axis; y: Axis; fit: () => View },
  options: PlotOptions,
): Picture {
  const styleOf = (k: number): (typeof STROKES)[number] & { colour: string } => ({
    colour: COLOURS[k % COLOURS.length],
    ...STROKES[Math.floor(k / COLOURS.length) % STROKES.length],
  });
  return draw(
    {
      ...frame,
      legend: series.map(({ label }, k) => ({ ...styleOf(k), text: label })),
      marks: (canvas) =>
        series.map(({ points }, k) =>
          canvas.lines("method", [points], {
            stroke: styleOf(k).colour,
            "stroke-width": 1.8,
            "stroke-dasharray": styleOf(k).dashes,
          }),
        ),
    },
    options,
  );
}

/**
 * For each method of a suite, the share of the problems that it solved within a factor of the best method's time.
 *
 * @example
 * plotProfiles(compareSuite("roots", problemFamily("gaussian", { count: 4 }), { stage: "iterate" })).svg;
 */
export function plotProfiles(
  suite: {
    readonly profiles: readonly {
      readonly label: string;
      readonly ratios: readonly number[];
      readonly shares: readonly number[];
    }[];
  },
  options: PlotOptions = {},
): Picture {
  checkPlotOptions("plotProfiles", options);
  const profiles = listIn(suite, "profiles");
  const end = 1.1 * Math.log10(Math.max(2, ...profiles.map(({ ratios }) => ratios.at(-1) ?? 1)));
  const series = profiles.map(({ label, ratios, shares }) => {
    const steps = ratios.flatMap((ratio, k): Point[] => [
      [Math.log10(ratio), shares[k - 1] ?? 0],
      [Math.log10(ratio), shares[k]],
    ]);
    return { label, points: [[0, 0], ...steps, [end, shares.at(-1) ?? 0]] as Point[] };
  });
  const fit = (): View => [
    [-end / 50, end],
    [-0.02, 1.02],
  ];
  return drawSeries(
    series,
    {
      subject: "Performance profiles",
      x: { label: "time over the best method's", kind: "log" },
      y: { label: "share of the problems solved" },
      fit,
    },
    options,
  );
}

/**
 * Each method's error after each of its steps, from a comparison with `history: true`.
 *
 * @example
 * plotHistories(compare("roots", ["x^50 - x - 1"], { stage: "iterate", history: true })).svg;
 */
export function plotHistories(
  comparison: { readonly trials: readonly PlottedTrial[] },
  options: PlotOptions = {},
): Picture {
  checkPlotOptions("plotHistories", options);
  const series = listIn(comparison, "trials").flatMap(({ method, label = method, own }) => {
    const points = (own?.history ?? []).flatMap((error, k): Point[] =>
      Number.isFinite(error) ? [[k + 1, Math.log10(Math.max(LEAST_ERROR, error))]] : [],
    );
    return points.length > 0 ? { label, points } : [];
  });
  const all = series.flatMap(({ points }) => points);
  const fit = (): View => [
    spanOf(
      all.map(([step]) => step),
      2,
    ),
    spanOf(
      all.map(([, error]) => error),
      3,
    ),
  ];
  return drawSeries(
    series,
    { subject: "Error after each step", x: { label: "step" }, y: { label: "error", kind: "log" }, fit },
    options,
  );
}
