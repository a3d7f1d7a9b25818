import { COLOURS, FAINT, type Label } from "./canvas.ts";
import { checkPlotOptions, draw, type Key, type Picture, type PlotOptions } from "./figure.ts";
import { listIn, spanOf } from "./view.ts";

/** What a plot reads of a trial of `compare`. */
export interface PlottedTrial {
  readonly method: string;
  readonly label?: string;
  readonly status: string;
  readonly milliseconds?: number;
  readonly error?: number;
  readonly own?: { readonly history?: readonly number[] };
}

/** Where an error of 0, or a time too short for the clock, is drawn. */
export const LEAST_ERROR = 1e-18;
const LEAST_TIME = 1e-3;

/**
 * The error of each method of a comparison against its time. The best lie to the lower left.
 *
 * @example
 * plotComparison(compare("roots", ["x^50 - x - 1"])).svg;
 */
export function plotComparison(
  comparison: { readonly trials: readonly PlottedTrial[] },
  options: PlotOptions = {},
): Picture {
  checkPlotOptions("plotComparison", options);
  const trials = listIn(comparison, "trials");
  const judged = trials.flatMap(({ method, label = method, status, milliseconds, error }): Label[] => {
    if (status !== "ok" || milliseconds === undefined || error === undefined) return [];
    return [
      {
        text: label,
        at: [Math.log10(Math.max(LEAST_TIME, milliseconds)), Math.log10(Math.max(LEAST_ERROR, error))],
      },
    ];
  });
  const legend: Key[] = [];
  if (trials.some(({ error = 1 }) => error < LEAST_ERROR))
    legend.push({ symbol: "●", colour: COLOURS[0], text: "at 10⁻¹⁸: that or less" });
  if (judged.length < trials.length)
    legend.push({
      symbol: "–",
      colour: FAINT,
      text: `${trials.length - judged.length} without a judged answer`,
    });
  const points = judged.map(({ at }) => at);
  return draw(
    {
      subject: "Error against time",
      x: { label: "milliseconds", kind: "log" },
      y: { label: "error", kind: "log" },
      legend,
      fit: () => [
        spanOf(
          points.map(([time]) => time),
          2,
        ),
        spanOf(
          points.map(([, error]) => error),
          3,
        ),
      ],
      marks: (canvas) => [canvas.labels(judged), canvas.markers("methods", points, COLOURS[0])],
    },
    options,
  );
}
