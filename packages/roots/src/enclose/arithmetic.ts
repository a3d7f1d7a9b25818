// Discs in doubles and in long numbers behind one interface, so that a formula is written once for both passes.
import {
  BIG_DISC_ONE,
  BIG_ZERO,
  bigAbs,
  bigCompare,
  bigDiscAdd,
  bigDiscAt,
  bigDiscDivide,
  bigDiscGreatestModulus,
  bigDiscMultiply,
  bigDiscSubtract,
  bigMagnitude,
  bigToDouble,
  type BigDisc,
  type BigFloat,
  type ScaledDisc,
} from "@rootsmith/interval";
import {
  SCALED_ONE,
  SCALED_ZERO,
  scaledDiscAdd,
  scaledDiscCenter,
  scaledDiscDivide,
  scaledDiscMultiply,
  scaledDiscSubtract,
} from "@rootsmith/interval/internal";
import type { Complex } from "@rootsmith/polynomial";

export interface DiscArithmetic<Value> {
  readonly zero: Value;
  readonly one: Value;
  readonly add: (a: Value, b: Value) => Value;
  readonly subtract: (a: Value, b: Value) => Value;
  readonly multiply: (a: Value, b: Value) => Value;
  /** `undefined`, or the whole plane, if b may be 0. */
  readonly divide: (a: Value, b: Value) => Value | undefined;
  /** The value in doubles, if it is known to this relative accuracy or rounds to 0. A part that may be 0 is 0. */
  readonly settled: (a: Value, accuracy: number) => Complex | undefined;
}

/** Anything below 2^this rounds to the double 0. */
const VANISHING = -1075;

export const QUICK: DiscArithmetic<ScaledDisc> = {
  zero: SCALED_ZERO,
  one: SCALED_ONE,
  add: scaledDiscAdd,
  subtract: scaledDiscSubtract,
  multiply: scaledDiscMultiply,
  divide: scaledDiscDivide,
  settled(a, accuracy) {
    const { re, im, radius } = a.value;
    if (!(radius <= accuracy * Math.max(Math.abs(re), Math.abs(im)))) return undefined;
    const center = scaledDiscCenter(a);
    // Far below the radius, so that dropping a part costs no accuracy.
    const part = (own: number, scaled: number): number => (Math.abs(own) <= radius / 4 ? 0 : scaled);
    return { re: part(re, center.re), im: part(im, center.im) };
  },
};

export function preciseArithmetic(precision: number): DiscArithmetic<BigDisc> {
  return {
    zero: bigDiscAt(BIG_ZERO),
    one: BIG_DISC_ONE,
    add: (a, b) => bigDiscAdd(a, b, precision),
    subtract: (a, b) => bigDiscSubtract(a, b, precision),
    multiply: (a, b) => bigDiscMultiply(a, b, precision),
    divide: (a, b) => bigDiscDivide(a, b, precision),
    settled(a) {
      if (bigMagnitude(bigDiscGreatestModulus(a)) <= VANISHING) return { re: 0, im: 0 };
      // Long numbers are taken to a double's last digit, whatever was asked for.
      if (bigMagnitude(a.radius) > Math.max(bigMagnitude(a.re), bigMagnitude(a.im)) - 56) return undefined;
      const part = (x: BigFloat): number => (bigCompare(bigAbs(x), a.radius) <= 0 ? 0 : bigToDouble(x));
      return { re: part(a.re), im: part(a.im) };
    },
  };
}
