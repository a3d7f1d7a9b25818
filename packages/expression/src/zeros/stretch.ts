// A stretch of the real line as a region to search. An end may be a cut, where the function need not be analytic.
import { bigAdd, bigDiscAt, bigScale, bigSubtract, type BigDisc, type BigFloat } from "@rootsmith/interval";
import { quickLeast, timesPowerOfTwo } from "@rootsmith/interval/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { QUICK_BITS } from "../analytic/balls.ts";
import type { Factor } from "../analytic/function.ts";
import { Approach } from "../analytic/germ.ts";
import { log2Most, log2Size } from "./cluster.ts";
import { LEAST_CAP, gapBetween, placeText, raisedPrecision, sharpenTo, type Place } from "./places.ts";
import type { Cell, Region } from "./search.ts";

/** An end of a stretch. At a cut, some guard of the formula vanishes. */
export interface End {
  readonly place: Place;
  isCut: boolean;
}

/** The search follows a function this many halvings toward a cut, which is past the range of doubles. */
const DEEPEST = 1600;

const outerEnd = ({ re, radius }: BigDisc, side: number): BigFloat =>
  side < 0 ? bigSubtract(re, radius, Infinity) : bigAdd(re, radius, Infinity);

/** The point halfway between two disjoint discs on the line. */
export const middleOf = (a: BigDisc, b: BigDisc): BigDisc =>
  bigDiscAt(bigScale(bigAdd(outerEnd(a, 1), outerEnd(b, -1), Infinity), -1));

/** The behaviour of f beside a cut, judged at a precision of at least `least`. */
export function approachOf(
  f: Factor,
  place: Place,
  side: number,
  least = 0,
): { approach: Approach; bits: number; cap: number } {
  const cap = Math.max(least, place.cap(), LEAST_CAP + f.extraBits(place.disc));
  let bits = QUICK_BITS;
  while (bits < cap) bits = raisedPrecision(bits, place.disc);
  sharpenTo(place, bits);
  return { approach: new Approach(f, place.disc, side, bits), bits, cap };
}

/** The region between two ends. Without `f` no end may be a cut. */
export function stretchBetween(ends: readonly [End, End], f?: Factor): Region {
  const [lo, hi] = [outerEnd(ends[0].place.disc, -1), outerEnd(ends[1].place.disc, 1)];
  const hull = {
    ...bigDiscAt(bigScale(bigAdd(lo, hi, Infinity), -1)),
    radius: bigScale(bigSubtract(hi, lo, 30, "up"), -1),
  };
  const width = log2Size(bigDiscAt(hull.radius));
  const approaches: (ReturnType<typeof approachOf> | undefined)[] = [];
  const isBeside = ({ disc, level }: Cell, { place, isCut }: End): boolean => {
    const gap = isCut ? gapBetween(disc, place.disc) : undefined;
    return gap !== undefined && timesPowerOfTwo(quickLeast(gap), gap.exponent - level) < 3;
  };
  /** How many halvings a cell is below the scale of the numbers at a point. */
  const depthOf = ({ level }: Cell, point: BigDisc): number =>
    Math.min(width, point.re.mantissa === 0n ? 0 : log2Size(point)) - level;
  const refuse = (near: BigDisc, reason: string): never => {
    throw new RootsmithError(
      "limit-exceeded",
      `The zeros next to ${placeText(near)} cannot be decided: ${reason}. Leave that place out.`,
    );
  };

  const settlesBeside = (cell: Cell, k: number, factor: Factor): boolean => {
    const { place } = ends[k];
    const depth = depthOf(cell, place.disc);
    let known = approaches[k];
    if (!known || (place.bits < Infinity && depth > known.bits - 64))
      known = approaches[k] = approachOf(factor, place, 1 - 2 * k, 2 * depth);
    const level = Math.ceil(log2Most(gapBetween(cell.disc, place.disc)) + 0.01);
    if (known.approach.missesWithin(level)) return true;
    // Zeros this close to a cut at which the function tends to 0 count as the cut itself.
    if (depth > known.cap / 3 && known.approach.tendsToZero(level)) return true;
    const isLost = depth > DEEPEST || log2Size(bigDiscAt(place.disc.radius)) > cell.level;
    return isLost && refuse(place.disc, "the function is singular there, and they may crowd toward it");
  };

  return {
    real: true,
    hull,
    meets: ({ disc }) =>
      ends.every(({ place }, k) => {
        const gap = gapBetween(disc, place.disc);
        return quickLeast(gap) === 0 || gap.re > 0 === (k === 0);
      }),
    isAtSingularity: (cell) => ends.some((end) => isBeside(cell, end)),
    settles(cell) {
      const cuts = [0, 1].filter((k) => isBeside(cell, ends[k]));
      if (f && cuts.length > 0) return cuts.some((k) => settlesBeside(cell, k, f));
      return (
        depthOf(cell, hull) > DEEPEST &&
        refuse(cell.disc, "the function's values there are beyond every range")
      );
    },
  };
}
