// Points that are known as discs, which shrink on demand: zeros, and the ends of regions. No precision proves two
// such points equal, so they count as one if they still overlap at the cap.
import {
  BIG_ZERO,
  bigDiscAt,
  bigDiscSubtract,
  bigSign,
  bigToDouble,
  type BigDisc,
} from "@rootsmith/interval";
import { quickFromBig, quickLeast, type QuickDisc } from "@rootsmith/interval/internal";
import { RootsmithError } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import { QUICK_BITS, nextPrecision } from "../analytic/balls.ts";
import { rationalBits } from "../analytic/graph.ts";
import { encloseConstant } from "../constant.ts";
import { visitNodes, type Expression } from "../tree.ts";

/** The cap is this, and more for long numbers and for terms of very different sizes. */
export const LEAST_CAP = 256;
/** No precision is higher. What a cap above it leaves open is refused. */
export const MOST_BITS = 2 ** 15;

/** A point of the plane. */
export interface Place {
  readonly disc: BigDisc;
  /** The precision that gave the disc; Infinity if no other would give a smaller one. */
  readonly bits: number;
  /** The precision at which it counts as equal to what it cannot be told from. */
  cap(): number;
  /** Goes on to the next precision. */
  sharpen(): void;
}

/** A point for a message. */
export function placeText({ re, im }: BigDisc): string {
  const [x, y] = [re, im].map((part) => Number(bigToDouble(part).toPrecision(12)));
  return y === 0 ? `${x}` : `${x} ${y < 0 ? "-" : "+"} ${Math.abs(y)}i`;
}

/** The precision after `bits`, to decide something near a point. */
export function raisedPrecision(bits: number, near: BigDisc): number {
  if (bits < MOST_BITS) return nextPrecision(bits);
  throw new RootsmithError(
    "limit-exceeded",
    `The limit of ${MOST_BITS} bits does not decide the zeros near ${placeText(near)}, where the terms of the formula differ too much in size. Leave that place out.`,
  );
}

/** A place that is known once and for all. */
export const fixedPlace = (disc: BigDisc): Place => ({
  disc,
  bits: Infinity,
  cap: () => LEAST_CAP,
  sharpen: () => undefined,
});

/** The value of a tree without variables. */
export function constantPlace(tree: Expression): Place {
  let longest = 0;
  visitNodes(tree, (node) => {
    if (node.kind === "number") longest = Math.max(longest, rationalBits(node.value));
  });
  let precision = QUICK_BITS;
  const place = {
    disc: bigDiscAt(BIG_ZERO),
    bits: precision,
    cap: () => LEAST_CAP + 4 * longest,
    sharpen(): void {
      let disc: BigDisc | undefined;
      while (!disc) {
        if (precision >= MOST_BITS && place.bits === QUICK_BITS)
          throw invalid("A bound of the region has no finite value.");
        precision = raisedPrecision(precision, place.disc);
        disc = encloseConstant(tree, precision);
      }
      place.disc = disc;
      place.bits = disc.radius.mantissa === 0n ? Infinity : precision;
    },
  };
  place.sharpen();
  return place;
}

/** a − b. Its rounding is relative to itself, however close they are. */
export const gapBetween = (a: BigDisc, b: BigDisc): QuickDisc => quickFromBig(bigDiscSubtract(a, b, 64));

/** The centre of a disc. */
export const centreOf = ({ re, im }: BigDisc): BigDisc => bigDiscAt(re, im);

/** Sharpens a place to a precision. */
export function sharpenTo(place: Place, bits: number): void {
  while (place.bits < bits) place.sharpen();
}

/** A value that depends on some places, once it is told from 0; `undefined` if it is not at their cap. */
export function toldFromZero(places: readonly Place[], value: () => BigDisc): BigDisc | undefined {
  for (let cap: number | undefined; ;) {
    const disc = value();
    if (quickLeast(quickFromBig(disc)) > 0) return disc;
    const bits = Math.min(...places.map((place) => place.bits));
    if (bits === Infinity || bits >= (cap ??= Math.max(...places.map((place) => place.cap()))))
      return undefined;
    for (const place of places) sharpenTo(place, bits + 1);
  }
}

/** a − b, or `undefined` if they count as one. */
export const differenceOf = (a: Place, b: Place): BigDisc | undefined =>
  toldFromZero([a, b], () => bigDiscSubtract(a.disc, b.disc, 64));

/** The sign of a − b on the real line. */
export const comparePlaces = (a: Place, b: Place): number => bigSign(differenceOf(a, b)?.re ?? BIG_ZERO);
