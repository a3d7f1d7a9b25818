import { readLineFunction } from "@rootsmith/basis-roots/internal";
import { readDoubleScalar } from "@rootsmith/polynomial";
import { nearestDoubles } from "@rootsmith/polynomial/internal";
import { createContext, RootsmithError } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import { COLOURS } from "./canvas.ts";
import { checkPlotOptions, draw, type Picture, type PlotOptions } from "./figure.ts";
import { drawSets, type PlottedRoot } from "./roots.ts";
import { cellCenters, listIn, pointOf, spanOf, type Point, type Span } from "./view.ts";

/** The options of {@link plotZeros}: those of every plot, and the region as `zeros` took it. */
export interface ZerosPlotOptions extends PlotOptions {
  readonly within?: readonly [unknown, unknown] | undefined;
  readonly disc?: { readonly center?: unknown; readonly radius: unknown } | undefined;
}

const SAMPLES = 800;
/** The first view is this many times as high as the median of |f|, so that a pole or steep growth does not flatten the rest. */
const HEIGHT = 4;

/** NaN where the function has no value. */
function readValues(input: unknown, [from, to]: Span): (x: number) => number {
  const { f, polynomial } = readLineFunction(input, from, to, createContext());
  const coefficients = !f && polynomial ? nearestDoubles(polynomial).re : [];
  const value = new Float64Array(1);
  return (x) => {
    if (!f) return Array.from(coefficients).reduceRight((sum, c) => sum * x + c);
    try {
      f.sample(Float64Array.of(x), value);
      return value[0];
    } catch (error) {
      if (error instanceof RootsmithError) return NaN;
      throw error;
    }
  };
}

/** The pieces of the graph. It breaks where f has no value, and where it changes sign without a zero, as at a pole. */
function graphOf(valueAt: (x: number) => number, xs: readonly number[], zeros: readonly number[]): Point[][] {
  const pieces: Point[][] = [[]];
  const isZero = new Set(zeros);
  for (const x of [...xs, ...zeros].sort((a, b) => a - b)) {
    const y = isZero.has(x) ? 0 : valueAt(x);
    if (!Number.isFinite(y) || y * (pieces.at(-1)?.at(-1)?.[1] ?? 0) < 0) pieces.push([]);
    if (Number.isFinite(y)) pieces.at(-1)?.push([x, y]);
  }
  return pieces;
}

function drawGraph(f: unknown, zeros: readonly PlottedRoot[], ends: Span, options: PlotOptions): Picture {
  const valueAt = readValues(f, ends);
  const points = zeros.map((zero) => pointOf(zero));
  const shown = options.view?.[0] ?? ends;
  const xs = Array.from(
    cellCenters([Math.max(shown[0], ends[0]), Math.min(shown[1], ends[1])], SAMPLES),
  ).filter((x) => ends[0] <= x && x <= ends[1]);
  const graph = graphOf(
    valueAt,
    xs,
    points.map(([x]) => x),
  );
  const values = xs.map(valueAt).filter(Number.isFinite);
  const reach =
    HEIGHT *
      (values
        .map(Math.abs)
        .sort((a, b) => a - b)
        .at(values.length >> 1) ?? 0) || 1;
  return draw(
    {
      subject: "The function and its zeros",
      x: { label: "x" },
      y: { label: "value" },
      legend: [
        { symbol: "━", colour: COLOURS[1], text: "function" },
        { symbol: "●", colour: COLOURS[0], text: "zero" },
      ],
      fit: () => [
        spanOf(ends, 0),
        spanOf([0, ...values.map((y) => Math.max(-reach, Math.min(reach, y)))], reach / HEIGHT),
      ],
      marks: (canvas) => [
        canvas.origin(),
        canvas.lines("graph", graph, { stroke: COLOURS[1] }),
        canvas.markers("roots", points, COLOURS[0]),
        canvas.labels(
          zeros.flatMap(({ multiplicity = 1 }, i) =>
            multiplicity > 1 ? { at: points[i], text: `×${multiplicity}` } : [],
          ),
        ),
      ],
    },
    options,
  );
}

/**
 * The zeros of a function: on its graph if they were sought on an interval, and else in the disc that was searched.
 *
 * @example
 * plotZeros("cos(x) - x/5", zeros("cos(x) - x/5", { within: [-6, 6] }), { within: [-6, 6] }).svg;
 */
export function plotZeros(
  f: unknown,
  result: { readonly zeros: readonly PlottedRoot[] },
  options: ZerosPlotOptions,
): Picture {
  checkPlotOptions("plotZeros", options, {
    within: v.tuple([v.unknown(), v.unknown()], "two ends"),
    disc: v.object({ radius: v.unknown() }, "{ center, radius }"),
  });
  const { within, disc } = { ...options };
  const zeros = listIn(result, "zeros");
  if (within)
    return drawGraph(
      f,
      zeros,
      [readDoubleScalar(within[0], "within[0]").re, readDoubleScalar(within[1], "within[1]").re],
      options,
    );
  if (!disc) throw invalid("plotZeros needs the region that was searched: within or disc.");
  const searched = {
    center: pointOf(readDoubleScalar(disc.center ?? 0, "disc.center")),
    radius: readDoubleScalar(disc.radius, "disc.radius").re,
  };
  return drawSets(
    [{ label: "zero", roots: zeros }],
    { ...options, title: options.title ?? "Zeros in the complex plane" },
    searched,
  );
}
