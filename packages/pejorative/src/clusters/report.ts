// From nodes and clusters to the roots of a result.
import {
  UNIT_ROUNDOFF,
  bigCompare,
  bigToDecimalPlace,
  formatDecimal,
  rationalToDouble,
  type BigFloat,
} from "@rootsmith/interval";
import type { RealRange, Root } from "@rootsmith/root-iteration";
import { log2Sum } from "@rootsmith/root-iteration/internal";
import type { Cluster } from "./cluster-discs.ts";
import { LOG_ERROR, isHeldByDoubles, logDistance, logModulus, preciseOf, type Point } from "./nodes.ts";

/** A root of the result, before it is rounded. Radii are logarithms to base 2, about the precise point. */
export interface Finding {
  readonly point: Point;
  readonly multiplicity: number;
  readonly claim: NonNullable<Root["claim"]>;
  readonly logRadius: number;
  readonly logEnclosure?: number;
  /** The cluster, if other roots of the result share it. */
  readonly shared?: Cluster | undefined;
  readonly condition?: number | undefined;
  /** The text of the point, if it came as text. */
  readonly decimal?: Root["decimal"];
  /** log₂ of the error that the text of the point may have, if doubles are not enough. */
  readonly logTextError?: number | undefined;
}

const LOG10_OF_2 = Math.log10(2);

/** log₂ of the radius about a point that covers a cluster's disc. */
export function logCovering(point: Point, { center, logRadius }: Cluster): number {
  return point === center ? logRadius : log2Sum(logDistance(point, center, 1) + LOG_ERROR, logRadius);
}

/** A radius about the doubles of a point. */
function radiusOf(point: Point, logRadius: number): number {
  if (Math.max(Math.abs(point.re), Math.abs(point.im)) === Number.MAX_VALUE) return Number.MAX_VALUE;
  const rounding = point.precise ? UNIT_ROUNDOFF * Math.hypot(point.re, point.im) : 0;
  return Math.min(Number.MAX_VALUE, (2 ** logRadius + rounding) * (1 + 2 ** -20) + 2 * Number.MIN_VALUE);
}

function radiusText(logRadius: number): string {
  const log10 = logRadius * LOG10_OF_2;
  const place = Math.floor(log10) - 2;
  return formatDecimal(BigInt(Math.ceil(10 ** (log10 - place) * (1 + 2 ** -20))), place);
}

function decimalOf(
  { point, logRadius, decimal, logTextError }: Finding,
  digits: number | undefined,
): Root["decimal"] {
  if (decimal) return { ...decimal, radius: radiusText(logRadius) };
  if (digits === undefined && logTextError === undefined && (isHeldByDoubles(point) || !point.precise))
    return undefined;
  const logAsked = Math.max(logModulus(point), logRadius) - (digits ?? 20) / LOG10_OF_2;
  const place = Math.floor(Math.min(logAsked, logTextError ?? Infinity) * LOG10_OF_2);
  const text = (part: BigFloat): string => {
    const rounded = bigToDecimalPlace(part, place);
    return rounded === 0n ? "0" : formatDecimal(rounded, place);
  };
  const { re, im } = preciseOf(point);
  return { re: text(re), im: text(im), radius: radiusText(log2Sum(logRadius, place / LOG10_OF_2 - 0.49)) };
}

export function sharedDisc({ center, logRadius, count }: Cluster): NonNullable<Root["cluster"]> {
  return { re: center.re, im: center.im, radius: radiusOf(center, logRadius), count };
}

function rootOf(finding: Finding, digits: number | undefined): Root {
  const { point, multiplicity, claim, logEnclosure, shared, condition } = finding;
  const root: Root = {
    re: point.re + 0,
    im: point.im + 0,
    multiplicity,
    radius: radiusOf(point, finding.logRadius),
    claim,
  };
  if (logEnclosure !== undefined) root.enclosure = radiusOf(point, logEnclosure);
  if (shared) root.cluster = sharedDisc(shared);
  if (condition !== undefined && multiplicity === 1) root.condition = condition;
  const decimal = decimalOf(finding, digits);
  if (decimal) root.decimal = decimal;
  return root;
}

function mirrorOf(root: Root): Root {
  const { cluster, decimal } = root;
  const mirror = { ...root, im: -root.im };
  if (cluster) mirror.cluster = { ...cluster, im: 0 - cluster.im };
  if (decimal) mirror.decimal = { ...decimal, im: decimal.im === "0" ? "0" : `-${decimal.im}` };
  return mirror;
}

/** The sorted roots. If `real`, each finding above the axis stands for its mirror image too. */
export function rootsOfFindings(
  findings: readonly Finding[],
  real: boolean,
  digits: number | undefined,
): Root[] {
  const entries = findings.flatMap((finding) => {
    const root = rootOf(finding, digits);
    return (real && root.im !== 0 ? [mirrorOf(root), root] : [root]).map((each) => ({
      root: each,
      point: finding.point,
    }));
  });
  const byDigits = (a: (typeof entries)[0], b: (typeof entries)[0]): number =>
    a.root.decimal && b.root.decimal && a.root.decimal.re !== b.root.decimal.re
      ? bigCompare(preciseOf(a.point).re, preciseOf(b.point).re)
      : 0;
  return entries
    .sort((a, b) => a.root.re - b.root.re || byDigits(a, b) || a.root.im - b.root.im)
    .map(({ root }) => root);
}

/**
 * The roots that may be real and in the range: inexact data cannot put a root on one side of an end. For
 * real coefficients they are the roots on the axis.
 */
export function rootsInRange(roots: readonly Root[], { from, to }: RealRange, real: boolean): Root[] {
  const low = from ? rationalToDouble(from) : -Infinity;
  const high = to ? rationalToDouble(to) : Infinity;
  return roots.filter(({ re, im, radius = 0, cluster }) => {
    // The disc of a shared cluster says little about where this root is.
    const reach = cluster && radius >= cluster.radius ? 2 ** -40 * Math.hypot(re, im) : radius;
    return (real ? im === 0 : Math.abs(im) <= reach) && re + reach >= low && re - reach <= high;
  });
}
