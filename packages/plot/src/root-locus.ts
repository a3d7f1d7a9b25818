import type { Complex } from "@rootsmith/polynomial";
import { COLOURS, INK } from "./canvas.ts";
import { checkPlotOptions, draw, type Picture, type PlotOptions } from "./figure.ts";
import { COMPLEX_PLANE } from "./roots.ts";
import { listIn, pointOf, viewOf, type Point } from "./view.ts";

/** The stretches of a branch between its gaps. */
function stretchesOf(branch: readonly (Readonly<Complex> | null)[]): Point[][] {
  const stretches: Point[][] = [[]];
  for (const root of listIn({ branch }, "branch")) {
    if (root === null) stretches.push([]);
    else stretches[stretches.length - 1].push(pointOf(root));
  }
  return stretches.filter((stretch) => stretch.length > 0);
}

/**
 * The branches of `trackRoots` or `rootLocus`, each from a cross to a dot.
 *
 * @example
 * plotRootLocus(trackRoots([0, 0.5, 1, 1.5, 2].map((k) => ({ descending: [1, 2, k] })))).svg;
 */
export function plotRootLocus(
  result: { readonly branches: readonly (readonly (Readonly<Complex> | null)[])[] },
  options: PlotOptions = {},
): Picture {
  checkPlotOptions("plotRootLocus", options);
  const branches = listIn(result, "branches").map(stretchesOf);
  const stretches = branches.flat();
  return draw(
    {
      subject: "Root locus",
      ...COMPLEX_PLANE,
      legend: [
        { symbol: "×", colour: INK, text: "first" },
        { symbol: "●", colour: INK, text: "last" },
      ],
      fit: (frame) => viewOf(stretches.flat(), frame),
      marks: (canvas) => [
        canvas.origin(),
        COLOURS.map((stroke, c) =>
          canvas.lines("branches", branches.filter((_, b) => b % COLOURS.length === c).flat(), {
            stroke,
            "stroke-width": 2,
          }),
        ),
        canvas.markers(
          "first",
          stretches.map((stretch) => stretch[0]),
          INK,
          "cross",
        ),
        canvas.markers(
          "last",
          stretches.map((stretch) => stretch[stretch.length - 1]),
          INK,
        ),
      ],
    },
    options,
  );
}
