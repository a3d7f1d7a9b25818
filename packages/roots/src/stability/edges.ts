// The regions of a count, each as the lines and circles that bound it.
import {
  UNIT_ROUNDOFF,
  bigAbs,
  bigAdd,
  bigCompare,
  bigDiscDivide,
  bigDiscSubtract,
  bigModulus,
  bigSubtract,
  BIG_DISC_ONE,
  type BigDisc,
  type GaussianRational,
} from "@rootsmith/interval";
import {
  readDoubleScalar,
  readScalar,
  type Complex,
  type RealScalar,
  type Scalar,
} from "@rootsmith/polynomial";
import { DiscAlgebra, encloseScalar, exactOrEnclosed } from "@rootsmith/polynomial/internal";
import type { Root } from "@rootsmith/root-iteration";
import { bigDiscOf } from "@rootsmith/root-iteration/internal";
import { describeValue, invalid, isList, readFields } from "@rootsmith/strategy/internal";

/** A region of the plane. A half-plane holds the points z at which (z − point)/normal has a positive real part. */
export type CountRegion =
  | { readonly halfPlane: { readonly normal: Scalar; readonly point?: Scalar | undefined } }
  | {
      readonly disc: { readonly radius: RealScalar; readonly center?: Scalar | undefined };
      readonly outside?: boolean | undefined;
    }
  | { readonly rectangle: readonly [readonly [RealScalar, RealScalar], readonly [RealScalar, RealScalar]] };

/** In the variable t = (z − origin)/unit: the imaginary axis, or the unit circle. */
export interface Curve {
  readonly kind: "line" | "circle";
  readonly origin: Complex;
  readonly unit: Complex;
}

/** A curve with its numbers as they were given, and the side on which the region lies. */
export interface Edge extends Curve {
  readonly given: { readonly origin: unknown; readonly unit: unknown };
  /** 1 if the region lies where Re t > 0 or |t| > 1, else −1. */
  readonly inward: 1 | -1;
}

/** 1 beyond a curve (Re t > 0 or |t| > 1), −1 before it, 0 on it. */
export type Side = -1 | 0 | 1;

function edgeOf(
  kind: Edge["kind"],
  origin: unknown,
  unit: unknown,
  inward: Edge["inward"],
  places: readonly string[],
): Edge {
  return {
    kind,
    inward,
    given: { origin, unit },
    origin: readDoubleScalar(origin, places[0]),
    unit: readDoubleScalar(unit, places[1]),
  };
}

const standard = (kind: Edge["kind"]): Edge => ({
  kind,
  inward: -1,
  given: { origin: 0, unit: 1 },
  origin: { re: 0, im: 0 },
  unit: { re: 1, im: 0 },
});
export const LEFT_HALF_PLANE = /* @__PURE__ */ standard("line");
export const UNIT_DISC = /* @__PURE__ */ standard("circle");

const enclosed = (value: unknown, algebra: DiscAlgebra): BigDisc =>
  encloseScalar(value, "the region", algebra);
const algebraAt = (precision: number): DiscAlgebra => new DiscAlgebra(precision, () => undefined);
/** Ends of a rectangle that this many bits do not tell apart count as equal. */
const ORDER_PRECISION = 4096;

function rectangleEdges(rectangle: unknown, place: string): Edge[] {
  const pairs = isList(rectangle) ? Array.from(rectangle) : [];
  if (
    pairs.length !== 2 ||
    !pairs.every((pair): pair is ArrayLike<unknown> => isList(pair) && pair.length === 2)
  ) {
    throw invalid(`${place} must be [[xmin, xmax], [ymin, ymax]], not ${describeValue(rectangle)}.`);
  }
  return pairs.flatMap((pair, axis) => {
    const ends = Array.from(pair, (end, k) => {
      const where = `${place}[${axis}][${k}]`;
      if (end === (k === 0 ? -Infinity : Infinity)) return [];
      if (readDoubleScalar(end, where).im !== 0) throw invalid(`${where} must be real.`);
      return [
        edgeOf("line", axis === 0 ? end : [0, end], axis === 0 ? 1 : [0, 1], k === 0 ? 1 : -1, [
          where,
          where,
        ]),
      ];
    }).flat();
    const [low, high] = Array.from(pair, (end) =>
      ends.length === 2 ? enclosed(end, algebraAt(ORDER_PRECISION)).re : undefined,
    );
    if (low && high && bigCompare(low, high) >= 0) {
      throw invalid(
        `The region is empty: ${place}[${axis}] must rise, but goes from ${describeValue(pair[0])} to ${describeValue(pair[1])}.`,
      );
    }
    return ends;
  });
}

function edgesOfOne(region: unknown, place: string): Edge[] {
  const { halfPlane, disc, rectangle, outside } = readFields(
    region,
    ["halfPlane", "disc", "rectangle", "outside"],
    place,
  );
  if (
    [halfPlane, disc, rectangle].filter((part) => part !== undefined).length !== 1 ||
    (outside !== undefined && (!disc || typeof outside !== "boolean"))
  ) {
    throw invalid(
      `${place} must be { halfPlane: { normal, point? } }, { disc: { radius, center? }, outside? } or { rectangle }.`,
    );
  }
  if (rectangle !== undefined) return rectangleEdges(rectangle, `${place}.rectangle`);
  if (disc !== undefined) {
    const { radius, center = 0 } = readFields(disc, ["radius", "center"], `${place}.disc`);
    const edge = edgeOf("circle", center, radius, outside ? 1 : -1, [
      `${place}.disc.center`,
      `${place}.disc.radius`,
    ]);
    if (edge.unit.re > 0 && edge.unit.im === 0) return [edge];
    throw invalid(
      `The region is empty: ${place}.disc.radius must be positive, not ${describeValue(radius)}.`,
    );
  }
  const { normal, point = 0 } = readFields(halfPlane, ["normal", "point"], `${place}.halfPlane`);
  const edge = edgeOf("line", point, normal, 1, [`${place}.halfPlane.point`, `${place}.halfPlane.normal`]);
  if (edge.unit.re !== 0 || edge.unit.im !== 0) return [edge];
  throw invalid(`The region is empty: ${place}.halfPlane.normal must not be 0.`);
}

/** The edges of a region, or of the part that all of a list have in common. */
export function readEdges(region: unknown): Edge[] {
  if (!Array.isArray(region)) return edgesOfOne(region, "region");
  if (region.length === 0) throw invalid("The list of regions is empty.");
  return region.flatMap((each, k) => edgesOfOne(each, `region[${k}]`));
}

/** The edge's numbers without rounding, or `undefined` if one is irrational. */
export function exactEdge({ given }: Edge): { origin: GaussianRational; unit: GaussianRational } | undefined {
  return exactOrEnclosed(
    () => ({ origin: readScalar(given.origin, "the region"), unit: readScalar(given.unit, "the region") }),
    () => undefined,
  );
}

/** How far a point lies beyond a curve; negative before it. */
export function heightOver({ kind, origin, unit }: Curve, { re, im }: Complex): number {
  const [x, y] = [re - origin.re, im - origin.im];
  if (kind === "circle") return Math.sqrt(x * x + y * y) - unit.re;
  return unit.im === 0 ? x * Math.sign(unit.re) : (x * unit.re + y * unit.im) / Math.hypot(unit.re, unit.im);
}

/** Squares of smaller numbers may vanish. */
const LEAST_CLEAR = 1e-150;

/** The side of a root's whole disc, if doubles show it with their own rounding allowed for. */
export function quickSide(curve: Curve, root: Root): Side | undefined {
  const { origin, unit, kind } = curve;
  const size =
    Math.abs(root.re) +
    Math.abs(root.im) +
    Math.abs(origin.re) +
    Math.abs(origin.im) +
    (kind === "circle" ? unit.re : 0);
  const height = heightOver(curve, root);
  const clear = Math.abs(height) > 1.01 * (root.radius ?? Infinity) + 16 * UNIT_ROUNDOFF * size + LEAST_CLEAR;
  return clear && Number.isFinite(height) ? (height > 0 ? 1 : -1) : undefined;
}

/** Makes the function that gives a root's disc in the variable t, and says how long the edge's numbers are. */
export function inOwnVariable(
  edge: Edge,
  precision: number,
): { at: (root: Root) => BigDisc | undefined; numberBits: number } {
  const algebra = algebraAt(precision);
  const [origin, unit] = [edge.given.origin, edge.given.unit].map((value) => enclosed(value, algebra));
  return {
    at: (root) => bigDiscDivide(bigDiscSubtract(bigDiscOf(root), origin, precision), unit, precision),
    numberBits: algebra.numberBits,
  };
}

/** The side of a whole disc in t, or `undefined` if it meets the curve. */
export function preciseSide(kind: Edge["kind"], t: BigDisc, precision: number): Side | undefined {
  if (kind === "line")
    return bigCompare(bigAbs(t.re), t.radius) > 0 ? (t.re.mantissa > 0n ? 1 : -1) : undefined;
  const one = BIG_DISC_ONE.re;
  if (bigCompare(bigSubtract(bigModulus(t, "down", precision), t.radius, precision, "down"), one) > 0)
    return 1;
  return bigCompare(bigAdd(bigModulus(t, "up", precision), t.radius, precision, "up"), one) < 0
    ? -1
    : undefined;
}
