// On which side of a boundary the disc of a root lies.
import { modulus, type Complex } from "@rootsmith/core-linalg";
import { abs } from "@rootsmith/core-linalg/internal";
import {
  addRationals,
  compareRationals,
  multiplyRationals,
  parseRational,
  rationalFromDouble,
  subtractRationals,
  type GaussianRational,
  type Rational,
} from "@rootsmith/interval";
import type { FineScalar } from "@rootsmith/polynomial/internal";
import type { Root } from "@rootsmith/root-iteration";
import { depthIn, type Boundary } from "./projectors.ts";

/** Relative to the moduli involved, this covers all rounding in the test in doubles. */
const ROUNDING = 2 ** -40;

const exactly = ({ re, im }: Complex): FineScalar => ({
  value: { re: rationalFromDouble(re), im: rationalFromDouble(im) },
  error: rationalFromDouble(0),
});
const absolute = (x: Rational): Rational => (x.numerator < 0n ? { ...x, numerator: -x.numerator } : x);
const square = (x: Rational): Rational => multiplyRationals(x, x);
const dot = (a: GaussianRational, b: GaussianRational): Rational =>
  addRationals(multiplyRationals(a.re, b.re), multiplyRationals(a.im, b.im));

function exactSide(root: Root, region: Boundary): number {
  const read = (part: "re" | "im" | "radius"): Rational =>
    (root.decimal && parseRational(root.decimal[part], "a root")) ?? rationalFromDouble(root[part] ?? 0);
  const [origin, unit] = region.exact
    ? [region.exact.origin, region.exact.unit]
    : ("point" in region ? [region.point, region.normal] : [region.center, { re: region.radius, im: 0 }]).map(
        exactly,
      );
  const offset = {
    re: subtractRationals(read("re"), origin.value.re),
    im: subtractRationals(read("im"), origin.value.im),
  };
  const spread = addRationals(read("radius"), origin.error);
  if ("point" in region) {
    const depth = dot(offset, unit.value);
    const lever = [offset.re, offset.im, spread].map(absolute).reduce(addRationals);
    const least = subtractRationals(absolute(depth), multiplyRationals(lever, unit.error));
    const needed = multiplyRationals(square(spread), dot(unit.value, unit.value));
    const clear = least.numerator > 0n && compareRationals(square(least), needed) > 0;
    return clear ? (depth.numerator > 0n ? 1 : -1) : 0;
  }
  const [radius, reach] = [unit.value.re, addRationals(spread, unit.error)];
  const inner = subtractRationals(radius, reach);
  const inward = region.outside ? -1 : 1;
  if (inner.numerator > 0n && compareRationals(dot(offset, offset), square(inner)) < 0) return inward;
  return compareRationals(dot(offset, offset), square(addRationals(radius, reach))) > 0 ? -inward : 0;
}

/** 1 if the root's disc lies in the region, −1 if it lies outside, and 0 if it meets the boundary. */
export function sideOf(root: Root, region: Boundary): number {
  const [scale, extent] =
    "point" in region ? [abs(region.normal), abs(region.point)] : [1, abs(region.center) + region.radius];
  const depth = depthIn(region, root);
  const doubt = scale * (2 * (root.radius ?? 0) + ROUNDING * (modulus(root.re, root.im) + extent)) + 1e-290;
  return !root.decimal && Math.abs(depth) > doubt && Number.isFinite(depth)
    ? Math.sign(depth)
    : exactSide(root, region);
}
