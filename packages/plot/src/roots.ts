import type { Complex } from "@rootsmith/polynomial";
import { COLOURS, FAINT, type Disc, type Shape } from "./canvas.ts";
import { checkPlotOptions, draw, type Key, type Picture, type PlotOptions } from "./figure.ts";
import { cornersOf, listIn, pointOf, viewOf, type Frame, type Point, type View } from "./view.ts";

/** What a plot reads of a root. */
export interface PlottedRoot extends Readonly<Complex> {
  readonly multiplicity?: number;
  readonly radius?: number;
  readonly enclosure?: number;
  readonly cluster?: Readonly<Complex> & { readonly radius: number };
}

/** A named list of roots, such as the poles or the zeros. */
export interface LabelledRoots {
  readonly label: string;
  readonly roots: readonly PlottedRoot[];
}

export const COMPLEX_PLANE = { x: { label: "real part" }, y: { label: "imaginary part" } };

const SHAPES: readonly { shape: Shape; symbol: string }[] = [
  { shape: "cross", symbol: "×" },
  { shape: "ring", symbol: "○" },
  { shape: "dot", symbol: "●" },
];

function discsOf(roots: readonly PlottedRoot[], key: "radius" | "enclosure"): Disc[] {
  return roots.flatMap((root) => (root[key] ? { center: pointOf(root), radius: root[key] } : []));
}

/** The discs that hold the roots of every polynomial near the input, each once. */
function enclosuresOf(roots: readonly PlottedRoot[]): Disc[] {
  const clusters = new Map<string, Disc>();
  for (const { cluster } of roots) {
    if (cluster) clusters.set(pointOf(cluster).join(), { center: pointOf(cluster), radius: cluster.radius });
  }
  return [...discsOf(roots, "enclosure"), ...clusters.values()];
}

/** A view of the roots and their wide discs. Roots that spread inside the unit circle, as a filter's do, get all of it. */
function fitRoots(points: readonly Point[], discs: readonly Disc[], frame: Frame): View {
  // A lone root's tiny disc would otherwise fill the picture.
  const wide = discs.filter(({ center, radius }) => radius > 1e-6 * Math.hypot(...center));
  const all = points.concat(wide.flatMap(({ center, radius }) => cornersOf(center, radius)));
  const view = viewOf(all, frame);
  const inside = view[1][1] - view[1][0] > 0.5 && points.every((point) => Math.hypot(...point) <= 1.5);
  return inside ? viewOf(all.concat(cornersOf([0, 0], 1)), frame) : view;
}

/** `searched` is drawn in place of the unit circle. */
export function drawSets(sets: readonly LabelledRoots[], options: PlotOptions, searched?: Disc): Picture {
  const layers = sets.map((set, i) => {
    const roots = listIn(set, "roots");
    const points = roots.map((root) => pointOf(root));
    const style = { ...SHAPES[sets.length === 1 ? 2 : i % 3], colour: COLOURS[i % COLOURS.length] };
    return {
      ...style,
      text: typeof set.label === "string" ? set.label : `list ${i + 1}`,
      roots,
      points,
      discs: discsOf(roots, "radius"),
      enclosures: enclosuresOf(roots),
    };
  });
  const legend: Key[] = layers.map(({ symbol, colour, text }) => ({
    symbol,
    colour,
    text: text,
  }));
  if (layers.some(({ discs }) => discs.length > 0))
    legend.push({ symbol: "◍", colour: COLOURS[0], text: "proved radius, to scale" });
  if (layers.some(({ enclosures }) => enclosures.length > 0))
    legend.push({ symbol: "◌", colour: COLOURS[1], text: "enclosure" });
  legend.push({ symbol: "┄", colour: FAINT, text: searched ? "the disc searched" : "unit circle" });
  return draw(
    {
      subject: "Roots in the complex plane",
      ...COMPLEX_PLANE,
      legend,
      fit: (frame) =>
        searched
          ? viewOf(cornersOf(searched.center, searched.radius), frame)
          : fitRoots(
              layers.flatMap(({ points }) => points),
              layers.flatMap(({ discs, enclosures }) => discs.concat(enclosures)),
              frame,
            ),
      marks: (canvas) => [
        canvas.origin(),
        canvas.discs(searched ? "searched" : "unit-circle", [searched ?? { center: [0, 0], radius: 1 }], {
          stroke: FAINT,
          "stroke-dasharray": "2 4",
        }),
        layers.map(({ points, discs, enclosures, colour, shape }) => [
          canvas.discs("enclosures", enclosures, { stroke: COLOURS[1], "stroke-dasharray": "5 4" }),
          canvas.discs("discs", discs, {
            stroke: colour,
            "stroke-width": 0.8,
            fill: colour,
            "fill-opacity": 0.14,
          }),
          canvas.markers("roots", points, colour, shape),
        ]),
        canvas.labels(
          layers.flatMap(({ roots, points }) =>
            roots.flatMap(({ multiplicity = 1 }, i) =>
              multiplicity > 1 ? { at: points[i], text: `×${multiplicity}` } : [],
            ),
          ),
        ),
      ],
    },
    options,
  );
}

/**
 * Roots in the complex plane, with their multiplicities and their discs to scale. It also takes the result of `zeros`.
 *
 * @example
 * plotRoots(roots("(x-1)^3 (x^2+2)")).svg;
 */
export function plotRoots(
  result: { readonly roots: readonly PlottedRoot[] } | { readonly zeros: readonly PlottedRoot[] },
  options: PlotOptions = {},
): Picture {
  checkPlotOptions("plotRoots", options);
  const { zeros } = Object(result) as { zeros?: readonly PlottedRoot[] };
  const set = zeros
    ? { label: "zero", roots: zeros }
    : { label: "root", roots: listIn(result as LabelledRoots, "roots") };
  return drawSets(
    [set],
    zeros ? { ...options, title: options.title ?? "Zeros in the complex plane" } : options,
  );
}

/**
 * Several lists of roots in one plane. They get crosses, rings and dots in turn, so poles come first.
 *
 * @example
 * plotRootSets([{ label: "poles", ...roots("x^2 + x + 1") }, { label: "zeros", ...roots("x + 2") }]).svg;
 */
export function plotRootSets(sets: readonly LabelledRoots[], options: PlotOptions = {}): Picture {
  checkPlotOptions("plotRootSets", options);
  return drawSets(listIn({ sets }, "sets"), options);
}
