import { optionsChecker, type Context, type Stage, type StrategyOf } from "@rootsmith/strategy";
import * as v from "valibot";
import { pointsShape } from "../scalar/shapes.ts";
import { placeOnCircle, type Points } from "../scalar/starts.ts";
import { pelletBounds } from "./locate.ts";
import { matrixTropicalRoots, type MatrixPolynomial } from "./polynomial.ts";

/** Gives size × degree distinct points, innermost first, for a matrix polynomial whose ends are not zero. */
export const matrixStartsStage: Stage<"matrix-starts", MatrixPolynomial, Points> = {
  family: "eigenvalues",
  name: "matrix-starts",
  shape: ({ size, degree }) => pointsShape(size * degree),
};

/** The turn of the first circle, in radians; each further one turns by one more, to break any symmetry. */
const TURN = 0.7;

/** Circle j takes `size` points for each degree from `vertices[j]` to `vertices[j + 1]`. */
function onCircles(
  { size, degree }: MatrixPolynomial,
  vertices: readonly number[],
  radii: readonly number[],
): Points {
  const points = { re: new Float64Array(size * degree), im: new Float64Array(size * degree) };
  radii.forEach((radius, j) => {
    placeOnCircle(points, size * vertices[j], size * (vertices[j + 1] - vertices[j]), radius, TURN + j);
  });
  return points;
}

function tropicalCircles(polynomial: MatrixPolynomial): Points {
  const { vertices, logRoots } = matrixTropicalRoots(polynomial);
  return onCircles(
    polynomial,
    vertices,
    logRoots.map((log) => 2 ** log),
  );
}

/** Each circle lies between the v of the index below and the u of the index above. */
function pelletCircles(polynomial: MatrixPolynomial, context: Context): Points {
  const { degree, norms } = polynomial;
  const bounds = new Map(pelletBounds(polynomial, { context }).map((bound) => [bound.index, bound]));
  const vertices = [...new Set([0, ...bounds.keys(), degree])];
  const radii = vertices.slice(1).map((high, j) => {
    const low = vertices[j];
    const mean = 2 ** ((Math.log2(norms[low]) - Math.log2(norms[high])) / (high - low));
    return Math.sqrt(bounds.get(low)?.v ?? mean) * Math.sqrt(bounds.get(high)?.u ?? mean);
  });
  return onCircles(polynomial, vertices, radii);
}

const checkOptions = /* @__PURE__ */ optionsChecker("matrixTropicalStarts", {
  radii: /* @__PURE__ */ v.picklist(["tropical", "pellet"], '"tropical" or "pellet"'),
});

/** Points on the circles of the tropical roots or, with `radii: "pellet"`, of {@link pelletBounds}. */
export function matrixTropicalStarts(
  options: { readonly radii?: "tropical" | "pellet" | undefined } = {},
): StrategyOf<typeof matrixStartsStage> {
  checkOptions(options);
  return {
    id: "matrix-tropical-starts",
    settings: options,
    stage: matrixStartsStage,
    summary: "Points on the circles of the tropical roots of the coefficients' norms.",
    reference: "Bini, Noferini and Sharify, 2013, Locating the eigenvalues of matrix polynomials",
    run: options.radii === "pellet" ? pelletCircles : tropicalCircles,
  };
}

/** All points on the unit circle: the baseline for {@link matrixTropicalStarts}. */
export function matrixUnitCircleStarts(): StrategyOf<typeof matrixStartsStage> {
  return {
    id: "matrix-unit-circle-starts",
    stage: matrixStartsStage,
    summary: "Points on the unit circle, as a baseline.",
    run: (polynomial) => onCircles(polynomial, [0, polynomial.degree], [1]),
  };
}
