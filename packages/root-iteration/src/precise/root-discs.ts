// The discs of a result's roots in long numbers, and ever sharper results for a question that doubles leave open.
import {
  bigDiscAt,
  bigDiscWiden,
  bigFromDecimal,
  bigFromDouble,
  bigMagnitude,
  BIG_ZERO,
  type BigDisc,
} from "@rootsmith/interval";
import type { PreciseDisc } from "../pipeline/rounding.ts";
import type { Root } from "../result.ts";
import { add, log2Modulus, subtract, type Dyadic } from "./dyadic.ts";

export const BITS_PER_DIGIT = Math.LN10 / Math.LN2;

/** The digits of the successive solves. Each takes far longer than the one before, so little is lost on those that fail. */
export const DIGIT_LADDER = [40, 160, 640, 2560, 10_240, 40_960] as const;

/** Bits for arithmetic on roots of so many digits. */
export const precisionFor = (digits: number): number => Math.ceil(digits * BITS_PER_DIGIT) + 64;

/** Values that agree to this many bits, and twice those of the input's longest number, count as equal where equality cannot be decided. */
export const equalBits = (numberBits: number): number => 128 + 2 * numberBits;

/** Doubles give a distance to ten digits if it is this share of the modulus, and the modulus is within the range. */
const CLEAR_SHARE = 1e-6;
const SAFE_RANGE = 1e150;

/** The disc that a root states: by its `decimal`, if it has one. Without a radius it is a point. */
export function bigDiscOf({ re, im, radius = 0, decimal }: Root): BigDisc {
  if (!decimal) return bigDiscWiden(bigDiscAt(bigFromDouble(re), bigFromDouble(im)), bigFromDouble(radius));
  const bits = 4 * Math.max(decimal.re.length, decimal.im.length) + 64;
  const [x, y] = [decimal.re, decimal.im].map((part) => bigFromDecimal(part, bits));
  const magnitude = Math.max(bigMagnitude(x), bigMagnitude(y));
  const rounding = magnitude === -Infinity ? BIG_ZERO : { mantissa: 1n, exponent: magnitude - bits + 1 };
  return bigDiscWiden({ re: x, im: y, radius: bigFromDecimal(decimal.radius, 30, "up") }, rounding);
}

/** A root with its disc on one binary grid. */
export interface PreciseRoot extends PreciseDisc {
  readonly root: Root;
}

export function preciseRoot(root: Root): PreciseRoot {
  const { re, im, radius } = bigDiscOf(root);
  const center = add(
    { re: re.mantissa, im: 0n, exponent: re.exponent },
    { re: 0n, im: im.mantissa, exponent: im.exponent },
  );
  return { root, center, logRadius: bigMagnitude(radius) };
}

/** log₂ of the distance from a point to a root's disc. `near` is the point in doubles, or NaN. */
export function logDistance(center: Dyadic, near: Pick<Root, "re" | "im">, other: PreciseRoot): number {
  const size = Math.abs(near.re) + Math.abs(near.im);
  const rough = Math.sqrt((near.re - other.root.re) ** 2 + (near.im - other.root.im) ** 2);
  if (rough > CLEAR_SHARE * size && rough < SAFE_RANGE && size > 1 / SAFE_RANGE) return Math.log2(rough);
  const log = log2Modulus(subtract(center, other.center));
  return log + Math.log2(Math.max(0, 1 - 2 ** (other.logRadius - log)));
}
