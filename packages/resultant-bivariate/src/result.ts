import type { Rectangle } from "./problem.ts";

/** [[xmin, xmax], [ymin, ymax]]. */
export type Box = [[number, number], [number, number]];

/** An isolated common zero. */
export interface IntersectionPoint {
  x: number;
  y: number;
  /** 1 at a crossing, the order of contact at a tangency. Where both curves are singular, only exact polynomials have one. */
  multiplicity?: number;
  /** Whether a simple zero is proved to lie within `radius` of the point, and to differ from the other certified ones. */
  certified: boolean;
  /** The proved distance. Present if `certified`. */
  radius?: number;
  /** An estimate of how far the functions stay within their rounding noise of 0. Present unless `certified`. */
  uncertainty?: number;
  /** Whether the radius or the uncertainty reaches an edge. The zero may then lie just outside the box. */
  onBoundary: boolean;
  /** ‖J⁻¹‖₂ at a simple zero: changes of f and g by ε move it by about so many ε. */
  condition?: number;
}

/** A connected set on which both functions are within their rounding noise of 0. */
export interface SharedCurve {
  box: Box;
  /** Pieces of it, each a list of points [x, y] in order. None if both functions vanish on the whole box. */
  arcs: [number, number][][];
}

/** The common zeros of two functions. */
export interface Intersection {
  /** The isolated zeros, by x and then by y. */
  points: IntersectionPoint[];
  curves: SharedCurve[];
  /** Regions that may hold more zeros. There are some exactly if the status is `incomplete`. */
  unresolved: Box[];
  status: "complete" | "not-isolated" | "incomplete";
  /** Whether every point is certified and the rest of the box is proved to have no zero. Else `complete` rests on samples. */
  proved: boolean;
}

export const toBox = (r: Rectangle): Box => [
  [r[0], r[1]],
  [r[2], r[3]],
];
