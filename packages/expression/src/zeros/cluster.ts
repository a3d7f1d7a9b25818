// From a point near k zeros to a small disc that is proved to hold them. Their centre is the simple zero of the
// derivative of order k − 1. As the precision rises the disc shrinks, until the zeros part or the cap is reached.
import {
  BIG_ZERO,
  bigDiscAt,
  bigDiscSubtract,
  bigFromDouble,
  bigScale,
  type BigDisc,
  type BigFloat,
} from "@rootsmith/interval";
import { quickFromBig, quickLeast, quickMost, rescaled, type QuickDisc } from "@rootsmith/interval/internal";
import { atPrecision } from "../analytic/balls.ts";
import type { Analytic } from "../analytic/function.ts";
import { holdsExactly, termsOn } from "./pellet.ts";
import { LEAST_CAP, centreOf, gapBetween, raisedPrecision, type Place } from "./places.ts";

/** A function, and whether only its real zeros are wanted. It is then real on the real line. */
export interface Target {
  readonly f: Analytic;
  readonly real: boolean;
}

/** A simple zero is sharp enough for doubles if its radius is below 2^-this of its modulus. */
export const SHARP_BITS = 45;
const MOST_NEWTON_STEPS = 24;
/** A step that shrinks the point by so many bits may be heading for 0, which relative errors would never reach. */
const TOWARD_ZERO_BITS = 12;

/** About log₂ of a mantissa times 2^exponent. It only steers: nothing that is proved depends on it. */
const log2Of = (mantissa: number, { exponent }: QuickDisc): number => Math.log2(mantissa) + exponent;
export const log2Most = (a: QuickDisc): number => log2Of(quickMost(a), a);
export const log2Size = (a: BigDisc): number => log2Most(quickFromBig(a));

/** About 2^x. */
export const powerOfTwo = (x: number): BigFloat =>
  x === -Infinity ? BIG_ZERO : bigScale(bigFromDouble(2 ** (x - Math.floor(x))), Math.floor(x));

/** Whether one disc is proved to lie inside another. */
export function liesIn(inner: BigDisc, outer: BigDisc): boolean {
  const gap = gapBetween(inner, centreOf(outer));
  const room = quickFromBig(bigDiscAt(outer.radius));
  return quickMost(gap) === 0 || quickMost(rescaled(gap, room.exponent)) < quickLeast(room);
}

/** A point, and the first Taylor coefficients there. */
interface Centre {
  readonly point: BigDisc;
  readonly coefficients: readonly QuickDisc[];
}

/** Newton's method on the derivative of order k − 1, until rounding stops it. It gives up beyond 2^reach from the start. */
export function centred(
  { f, real }: Target,
  start: BigDisc,
  k: number,
  bits: number,
  reach: number,
): Centre | undefined {
  return atPrecision(bits, (balls) => {
    let [point, triedZero] = [start, false];
    for (let count = 0; count < MOST_NEWTON_STEPS; count++) {
      const series = f.series(balls, balls.fromBig(point), k);
      const inverse = series && series.length > k ? balls.inverse(balls.times(series[k], k)) : undefined;
      if (!series || inverse === undefined) return undefined;
      const step = balls.multiply(series[k - 1], inverse);
      const [length, size] = [balls.toQuick(step), log2Size(point)];
      if (quickLeast(length) === 0 || log2Most(length) < size + 2 - bits)
        return { point, coefficients: series.map(balls.toQuick) };
      const next = bigDiscSubtract(point, balls.toBig(step), bits);
      point = bigDiscAt(next.re, real ? BIG_ZERO : next.im);
      if (!triedZero && log2Size(point) < size - TOWARD_ZERO_BITS)
        [point, triedZero] = [bigDiscAt(BIG_ZERO), true];
      if (log2Most(gapBetween(point, start)) > reach) return undefined;
    }
    return undefined;
  });
}

/** log₂ of a radius that holds the roots of the first k + 1 terms (Fujiwara), from one bound of the coefficients. */
function spreadOf(coefficients: readonly QuickDisc[], bound: (a: QuickDisc) => number, from = 0): number {
  const k = coefficients.length - 1;
  const leading = log2Of(quickLeast(coefficients[k]), coefficients[k]);
  const radii = coefficients.slice(from, k).map((c, j) => (log2Of(bound(c), c) - leading) / (k - from - j));
  return Math.max(...radii) + (k === 1 ? 0.1 : 1.6);
}

/** A disc about k zeros. */
interface Enclosed {
  readonly disc: BigDisc;
  /** Whether the disc is proved to hold them, and four times its radius to hold no more. */
  readonly proved: boolean;
  /** Whether their spread, and not rounding, gives the radius. Then they are not all one. */
  readonly parts: boolean;
}

function enclosed(
  target: Target,
  start: BigDisc,
  k: number,
  bits: number,
  reach: number,
): Enclosed | undefined {
  const centre = centred(target, start, k, bits, reach);
  if (!centre) return undefined;
  const { point, coefficients } = centre;
  const spread = spreadOf(coefficients, quickMost);
  const disc = { ...point, radius: powerOfTwo(spread) };
  if (spread === -Infinity) return { disc, proved: true, parts: false };
  const offCentre = spreadOf(coefficients, quickMost, k - 1) + Math.log2(k);
  const parts = k > 1 && spreadOf(coefficients, quickLeast) > spread - 2 && spread > offCentre + 6;
  const terms = termsOn(target.f, point, bigScale(disc.radius, 2), k + 1, bits);
  return {
    disc,
    parts,
    proved: typeof terms !== "string" && holdsExactly(terms, k) && holdsExactly(terms, k, 1 / 4),
  };
}

/** A disc that is proved to hold exactly `count` zeros, which no precision up to the cap tells apart. */
export class Zero implements Place {
  disc: BigDisc;
  bits: number;
  readonly count: number;
  private readonly target: Target;

  constructor(target: Target, disc: BigDisc, count: number, bits: number) {
    this.target = target;
    this.disc = disc;
    this.count = count;
    this.bits = count > 1 || disc.radius.mantissa === 0n ? Infinity : bits;
  }

  cap(): number {
    return LEAST_CAP + this.target.f.extraBits(this.disc);
  }

  sharpen(): void {
    const alone = { ...this.disc, radius: bigScale(this.disc.radius, 2) };
    this.bits = raisedPrecision(this.bits, this.disc);
    const next = enclosed(this.target, centreOf(this.disc), 1, this.bits, Infinity);
    if (!next?.proved || !liesIn(next.disc, alone)) return;
    this.disc = next.disc;
    if (next.disc.radius.mantissa === 0n) this.bits = Infinity;
  }
}

/**
 * The k zeros near a start, as one zero; or a disc in which they part. Either has a radius below 2^room. It gives
 * `undefined` if they are not so close together, or if Newton's method strays farther than that.
 */
export function resolved(
  target: Target,
  start: BigDisc,
  k: number,
  first: number,
  room: number,
): Zero | BigDisc | undefined {
  let point = start;
  for (let bits = first; ; bits = raisedPrecision(bits, point)) {
    const found = enclosed(target, point, k, bits, room + 2);
    if (!found) return undefined;
    const { disc, parts } = found;
    const radius = log2Size(bigDiscAt(disc.radius));
    const fits = found.proved && radius < room;
    if (parts) return fits ? disc : undefined;
    point = centreOf(disc);
    const isSharp = radius === -Infinity || (k === 1 && radius < log2Size(point) - SHARP_BITS);
    // The radius of k equal zeros is the k-th root of the rounding errors.
    if (fits && isSharp) return new Zero(target, disc, k, bits);
    if (
      bits >=
      (LEAST_CAP + target.f.extraBits(point) + 2 * Math.max(0, log2Size(point) - room)) * Math.max(1, k / 2)
    )
      return fits ? new Zero(target, disc, k, bits) : undefined;
  }
}
