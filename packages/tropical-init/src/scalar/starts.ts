import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { Stage, StrategyOf } from "@rootsmith/strategy";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import { newtonPolygon } from "./newton-polygon.ts";
import { roughLog2Moduli } from "./rough-logs.ts";
import { pointsShape } from "./shapes.ts";

/** Points of the complex plane. */
export interface Points {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/**
 * Gives `degree` distinct points for a polynomial whose constant term is not zero. They must not be
 * symmetric about the real axis, or an iteration on a real polynomial may never leave that symmetry.
 */
export const startsStage: Stage<"starts", FloatPolynomial, Points> = {
  family: "roots",
  name: "starts",
  shape: ({ degree }) => pointsShape(degree),
};

/** Edges that bend by less than this many bits are joined, or their starts could nearly coincide. */
const LEAST_BEND = 0.05;
/** How far a circle is turned, and a real start pushed off the axis, in units of half the spacing. */
const TURN = 0.05;
const PUSH = 0.2;
const TABULATED = 64;

/** cos(π/m) and sin(π/m) for small m, filled on demand. */
const halfSpacing = /* @__PURE__ */ new Float64Array(2 * TABULATED + 2);

/**
 * The m roots of x^m = ±radius^m, slightly turned. Each point above the axis is followed by its near
 * mirror image, which lets a solver iterate only one of the two.
 */
function realCircle({ re, im }: Points, first: number, m: number, radius: number, positive: boolean): void {
  const row = m <= TABULATED ? 2 * m : 0;
  if (row === 0 || halfSpacing[row] === 0) {
    halfSpacing[row] = Math.cos(Math.PI / m);
    halfSpacing[row + 1] = Math.sin(Math.PI / m);
  }
  const cos = halfSpacing[row];
  const sin = halfSpacing[row + 1];
  const stepRe = cos * cos - sin * sin;
  const stepIm = 2 * cos * sin;
  const turn = (TURN * Math.PI) / m;
  const push = ((first % 2 === 0 ? PUSH : -PUSH) * Math.PI * radius) / m;
  const end = first + m;
  let i = first;
  if (positive) {
    re[i] = radius;
    im[i++] = push;
  }
  let x = radius * (positive ? stepRe : cos);
  let y = radius * (positive ? stepIm : sin);
  while (i + 1 < end) {
    re[i] = x - turn * y;
    im[i++] = y + turn * x;
    re[i] = x + turn * y;
    im[i++] = turn * x - y;
    const next = x * stepRe - y * stepIm;
    y = x * stepIm + y * stepRe;
    x = next;
  }
  if (i < end) {
    re[i] = -radius;
    im[i] = push;
  }
}

/** Puts m equally spaced points, the first at `angle`, into the slots from `first` on. @internal */
export function placeOnCircle(points: Points, first: number, m: number, radius: number, angle: number): void {
  for (let j = 0; j < m; j++) {
    points.re[first + j] = radius * Math.cos(angle + (2 * Math.PI * j) / m);
    points.im[first + j] = radius * Math.sin(angle + (2 * Math.PI * j) / m);
  }
}

/** Writes the points of {@link tropicalStarts} into arrays that the caller has. @internal */
export function placeTropicalStarts(polynomial: FloatPolynomial, points: Points): void {
  const { re, im } = polynomial;
  const logs = roughLog2Moduli(polynomial);
  const vertices = newtonPolygon(logs, LEAST_BEND);
  for (let edge = 1; edge < vertices.length; edge++) {
    const low = vertices[edge - 1];
    const high = vertices[edge];
    const m = high - low;
    const radius = Math.exp((Math.LN2 * (logs[low] - logs[high])) / m);
    if (im === undefined) {
      realCircle(points, low, m, radius, re[low] > 0 !== re[high] > 0);
    } else {
      const phase = Math.atan2(-im[low], -re[low]) - Math.atan2(im[high], re[high]);
      placeOnCircle(points, low, m, radius, (phase + TURN * Math.PI) / m);
    }
  }
}

/** For each edge of the Newton polygon, the roots of the polynomial of its two end terms, slightly turned. */
export function tropicalStarts(): StrategyOf<typeof startsStage> {
  return {
    id: "tropical-starts",
    stage: startsStage,
    summary: "Points on the circles that the Newton polygon gives.",
    reference: "Bini, 1996, Numerical computation of polynomial zeros by means of Aberth's method",
    run(polynomial) {
      const points = { re: allocateDoubles(polynomial.degree), im: allocateDoubles(polynomial.degree) };
      placeTropicalStarts(polynomial, points);
      return points;
    },
  };
}
