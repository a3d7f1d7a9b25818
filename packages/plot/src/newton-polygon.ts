import { log2Moduli, type PolynomialInput } from "@rootsmith/polynomial";
import { readWithConstants } from "@rootsmith/polynomial/internal";
import { tropicalRoots } from "@rootsmith/tropical-init";
import { pelletGap } from "@rootsmith/tropical-init/internal";
import * as v from "valibot";
import { COLOURS, FAINT } from "./canvas.ts";
import { checkPlotOptions, draw, type Picture, type PlotOptions } from "./figure.ts";
import type { PlottedRoot } from "./roots.ts";
import { pointOf, spanOf, type Point, type View } from "./view.ts";

/** The options of {@link plotNewtonPolygon}. */
export interface NewtonPolygonOptions extends PlotOptions {
  /** Roots, whose moduli are then marked among the annuli. */
  readonly roots?: readonly PlottedRoot[] | undefined;
}

const LOG10_2 = Math.log10(2);
/** Pellet's test reads every coefficient, so a large polygon has only its sharpest vertices tested. */
const TESTED_TERMS = 1e6;

function log2Coefficients(input: PolynomialInput): Float64Array {
  const polynomial = readWithConstants(input);
  const { doubles } = polynomial;
  if (!doubles) return log2Moduli(polynomial.exact());
  return doubles.re.map((re, k) =>
    doubles.im
      ? Math.log2(Math.min(Number.MAX_VALUE, Math.hypot(re, doubles.im[k])))
      : Math.log2(Math.abs(re)),
  );
}

/**
 * The Newton polygon of the coefficients. A band below it shows the moduli that its slopes predict, and the
 * annuli that Pellet's theorem keeps free of roots. These are computed in floating point, not proved.
 *
 * @example
 * plotNewtonPolygon("x^5 + 1000x^3 + x - 0.000001").svg;
 */
export function plotNewtonPolygon(polynomial: PolynomialInput, options: NewtonPolygonOptions = {}): Picture {
  checkPlotOptions("plotNewtonPolygon", options, { roots: v.custom(Array.isArray, "a list of roots") });
  const logs = log2Coefficients(polynomial);
  const { vertices, logRoots, multiplicities } = tropicalRoots(logs);
  const at = (k: number): Point => [k, LOG10_2 * logs[k]];
  const terms = Array.from(logs.keys())
    .filter((k) => logs[k] > -Infinity)
    .map(at);
  const sharpness = (j: number): number =>
    (logRoots.at(j) ?? Infinity) - (j > 0 ? logRoots[j - 1] : -Infinity);
  const annuli = [...vertices.keys()]
    .sort((i, j) => Math.sign(sharpness(j) - sharpness(i)) || 0)
    .slice(0, Math.max(4, TESTED_TERMS / logs.length))
    .flatMap((j) => {
      const gap = pelletGap(logs, vertices[j]);
      return gap ? { count: vertices[j], inner: LOG10_2 * gap[0], outer: LOG10_2 * gap[1] } : [];
    })
    .sort((a, b) => a.count - b.count);
  const predicted = logRoots.map((log) => LOG10_2 * log);
  const moduli = (options.roots ?? [])
    .map((root) => Math.log10(Math.hypot(...pointOf(root))))
    .filter(Number.isFinite);
  const edges = annuli.flatMap(({ inner, outer }) => [inner, outer]).filter(Number.isFinite);
  return draw(
    {
      subject: "Newton polygon and root-free annuli",
      x: { label: "power", kind: "whole" },
      y: { label: "modulus of the coefficient", kind: "log" },
      legend: [
        { symbol: "○", colour: COLOURS[2], text: "vertex with an annulus" },
        { symbol: "■", colour: "#bfe7dc", text: "no roots" },
        { symbol: "×", colour: COLOURS[1], text: "predicted modulus, and how many" },
        ...(moduli.length > 0 ? [{ symbol: "●", colour: COLOURS[0], text: "root" }] : []),
      ],
      fit: () => [
        spanOf([0, logs.length - 1], 2),
        spanOf(
          terms.map(([, log]) => log),
          2,
        ),
      ],
      marks: (canvas) => [
        canvas.markers("coefficients", terms, FAINT),
        canvas.lines("polygon", [vertices.map(at)], { stroke: COLOURS[1] }),
        canvas.markers(
          "vertices",
          annuli.map(({ count }) => at(count)),
          COLOURS[2],
          "ring",
        ),
      ],
      strip: {
        x: { label: "modulus of a root", kind: "log" },
        fit: () => [spanOf([...predicted, ...moduli, ...edges], 0.2), [0, 1]],
        marks: (canvas) => [
          canvas.boxes(
            "annuli",
            annuli.map(({ inner, outer }): View => [
              [inner, outer],
              [0, 1],
            ]),
            { fill: COLOURS[2], "fill-opacity": 0.25 },
          ),
          canvas.markers(
            "roots",
            moduli.map((log) => [log, 0.2]),
            COLOURS[0],
          ),
          canvas.markers(
            "predicted",
            predicted.map((log) => [log, 0.55]),
            COLOURS[1],
            "cross",
          ),
          canvas.labels(
            predicted.slice(0, 40).map((log, j) => ({ at: [log, 0.55], text: String(multiplicities[j]) })),
          ),
        ],
      },
    },
    options,
  );
}
