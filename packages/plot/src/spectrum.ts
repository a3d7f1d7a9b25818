import * as Plot from "@observablehq/plot";
import { pseudospectrum, type MatrixPolynomialInput } from "@rootsmith/matrix-polynomial";
import type { Complex } from "@rootsmith/polynomial";
import { wholeNumber } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { formatNumber } from "./axis.ts";
import { COLOURS, type Canvas } from "./canvas.ts";
import { DEFAULT_SIZE, checkPlotOptions, draw, type Picture, type PlotOptions } from "./figure.ts";
import { COMPLEX_PLANE } from "./roots.ts";
import { cellCenters, cornersOf, listIn, pointOf, viewOf } from "./view.ts";

/** The options of {@link plotSpectrum}. */
export interface SpectrumOptions extends PlotOptions {
  /** The matrix polynomial, whose pseudospectra are then shaded. Each point of the grid costs an SVD. */
  readonly pseudospectrum?: MatrixPolynomialInput | undefined;
  /** The grid's points to a side, from 8 to 500. Default: 100, and down to 24 as the eigenvalues grow in number. */
  readonly resolution?: number | undefined;
  /** Milliseconds for the grid. */
  readonly timeLimit?: number | undefined;
}

/** From the largest ε to the least. */
const SHADES = ["#fdf3e3", "#fbe0b8", "#f8c98c", "#f3ac63", "#e98b42", "#d5692a"];

/** Round values of log₁₀ ε, decreasing, that span the levels met. */
function contourLevels(logs: readonly number[]): number[] {
  const sorted = logs.toSorted((a, b) => a - b);
  const [low, high] = [0.004, 0.85].map((share) => sorted[Math.floor(share * sorted.length)]);
  const step = [0.5, 1, 2, 3].find((size) => high - low <= SHADES.length * size) ?? 4;
  const top = Math.floor(high / step) * step;
  return SHADES.map((_, i) => top - i * step).filter((level) => level >= sorted[0]);
}

function shading(
  canvas: Canvas,
  logs: readonly number[],
  side: number,
  levels: readonly number[],
): Plot.Markish {
  const [[x1, x2], [y1, y2]] = canvas.view;
  // A contour encloses the values above its threshold, so the signs are turned.
  const depths = logs.map((log) => -log);
  return levels.map((level, i) =>
    Plot.contour(depths, {
      width: side,
      height: side,
      x1,
      x2,
      y1,
      y2,
      thresholds: [-level],
      fill: SHADES[i],
      stroke: "#d9b48a",
      strokeWidth: 0.5,
      ariaDescription: "pseudospectrum",
    }),
  );
}

/**
 * Eigenvalues in the complex plane, and on request the pseudospectra: the regions to which a relative change
 * of the coefficients by ε can move them.
 *
 * @example
 * const problem = { mass: [[1, 0], [0, 2]], damping: [[0.2, 0], [0, 0]], stiffness: [[3, -1], [-1, 1]] };
 * plotSpectrum(polyeig(problem), { pseudospectrum: problem }).svg;
 */
export function plotSpectrum(
  result: { readonly eigenvalues: readonly Readonly<Complex>[] },
  options: SpectrumOptions = {},
): Picture {
  checkPlotOptions("plotSpectrum", options, {
    pseudospectrum: v.unknown(),
    resolution: wholeNumber(8, 500),
    timeLimit: v.unknown(),
  });
  const points = listIn(result, "eigenvalues").map((eigenvalue) => pointOf(eigenvalue));
  const { pseudospectrum: polynomial, timeLimit } = options;
  const side = options.resolution ?? Math.round(Math.min(100, Math.max(24, 4000 / points.length)));
  // Light damping hides at equal scales, so a bare spectrum gets each axis filled. Pseudospectra need room.
  const bare = viewOf(points);
  const reach = 0.1 * Math.max(...bare.map(([low, high]) => high - low));
  const roomy = points.flatMap((center) => cornersOf(center, reach));
  const { width = DEFAULT_SIZE.width, height = DEFAULT_SIZE.height } = options;
  const view =
    options.view ?? (polynomial ? viewOf(roomy, { width: width - 94, height: height - 90 }) : bare);
  const grid =
    polynomial &&
    pseudospectrum(polynomial, { re: cellCenters(view[0], side), im: cellCenters(view[1], side), timeLimit });
  const logs = grid?.levels.flat().map((level) => Math.log10(Math.min(1, Math.max(1e-17, level))));
  const levels = logs ? contourLevels(logs) : [];
  return draw(
    {
      subject: logs ? "Eigenvalues and pseudospectra" : "Eigenvalues in the complex plane",
      ...COMPLEX_PLANE,
      legend: [
        { symbol: "●", colour: COLOURS[0], text: "eigenvalue" },
        ...levels.map((level, i) => ({
          symbol: "■",
          colour: SHADES[i],
          text: `${i === 0 ? "ε = " : ""}${formatNumber(10 ** level, 2)}`,
        })),
      ],
      fit: () => view,
      marks: (canvas) => [
        logs && shading(canvas, logs, side, levels),
        canvas.origin(),
        canvas.markers("eigenvalues", points, COLOURS[0]),
      ],
    },
    options,
  );
}
