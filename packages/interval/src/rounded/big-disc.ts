// Complex discs on big floats. Centres are rounded to `precision` bits; radii are short and rounded upward.
import {
  BIG_ZERO,
  bigAbs,
  bigAdd,
  bigCompare,
  bigDivide,
  bigMultiply,
  bigNegate,
  bigRound,
  bigScale,
  bigSqrt,
  bigSubtract,
  quotientBeforeRounding,
  sumBeforeRounding,
  type BigFloat,
} from "./big-float.ts";

/** A complex number in big floats. */
export interface BigComplex {
  readonly re: BigFloat;
  readonly im: BigFloat;
}

/** The closed disc about re + i·im. */
export interface BigDisc extends BigComplex {
  readonly radius: BigFloat;
}

/** A radius is only a bound, so it is kept short. */
export const RADIUS_BITS = 30;

/** One, as a big disc. */
export const BIG_DISC_ONE: BigDisc = { re: { mantissa: 1n, exponent: 0 }, im: BIG_ZERO, radius: BIG_ZERO };

const plus = (a: BigFloat, b: BigFloat): BigFloat => bigAdd(a, b, RADIUS_BITS, "up");
const times = (a: BigFloat, b: BigFloat): BigFloat => bigMultiply(a, b, RADIUS_BITS, "up");
const exactProduct = (a: BigFloat, b: BigFloat): BigFloat => bigMultiply(a, b, Infinity);

/** An upper ("up") or lower ("down") bound of |z|, good to about `precision` bits. */
export function bigModulus(z: BigComplex, rounding: "up" | "down", precision = RADIUS_BITS): BigFloat {
  const re = bigRound(bigAbs(z.re), precision, rounding);
  const im = bigRound(bigAbs(z.im), precision, rounding);
  if (im.mantissa === 0n) return re;
  if (re.mantissa === 0n) return im;
  return bigSqrt(
    bigAdd(exactProduct(re, re), exactProduct(im, im), precision + 2, rounding),
    precision,
    rounding,
  );
}

/** Half a unit in the last place of `rounded`, or zero if rounding changed nothing. */
function roundingError(before: BigFloat, rounded: BigFloat): BigFloat {
  const dropped = rounded.exponent - before.exponent;
  const isExact = dropped <= 0 || BigInt.asUintN(dropped, before.mantissa) === 0n;
  return isExact ? BIG_ZERO : { mantissa: 1n, exponent: rounded.exponent - 1 };
}

/** A disc that holds `a` and whose centre has `precision` bits. */
export function bigDiscRound(a: BigDisc, precision: number): BigDisc {
  const re = bigRound(a.re, precision);
  const im = bigRound(a.im, precision);
  return { re, im, radius: plus(a.radius, plus(roundingError(a.re, re), roundingError(a.im, im))) };
}

/** The disc that is the single point re + i·im. */
export function bigDiscAt(re: BigFloat, im: BigFloat = BIG_ZERO): BigDisc {
  return { re, im, radius: BIG_ZERO };
}

/** The disc `a` with `extra` added to its radius. */
export function bigDiscWiden(a: BigDisc, extra: BigFloat): BigDisc {
  return { re: a.re, im: a.im, radius: plus(a.radius, extra) };
}

/** −a, exactly. */
export function bigDiscNegate(a: BigDisc): BigDisc {
  return { re: bigNegate(a.re), im: bigNegate(a.im), radius: a.radius };
}

/** a·2^power, exactly. */
export function bigDiscScale(a: BigDisc, power: number): BigDisc {
  return { re: bigScale(a.re, power), im: bigScale(a.im, power), radius: bigScale(a.radius, power) };
}

/** Encloses a + b. */
export function bigDiscAdd(a: BigDisc, b: BigDisc, precision: number): BigDisc {
  const re = sumBeforeRounding(a.re, b.re, precision);
  const im = sumBeforeRounding(a.im, b.im, precision);
  return bigDiscRound({ re, im, radius: plus(a.radius, b.radius) }, precision);
}

/** Encloses a − b. */
export function bigDiscSubtract(a: BigDisc, b: BigDisc, precision: number): BigDisc {
  return bigDiscAdd(a, bigDiscNegate(b), precision);
}

/** Encloses a·b. */
export function bigDiscMultiply(a: BigDisc, b: BigDisc, precision: number): BigDisc {
  const re = sumBeforeRounding(exactProduct(a.re, b.re), bigNegate(exactProduct(a.im, b.im)), precision);
  const im = sumBeforeRounding(exactProduct(a.re, b.im), exactProduct(a.im, b.re), precision);
  const fromA = a.radius.mantissa === 0n ? BIG_ZERO : times(a.radius, bigDiscGreatestModulus(b));
  const fromB = b.radius.mantissa === 0n ? BIG_ZERO : times(b.radius, bigModulus(a, "up"));
  return bigDiscRound({ re, im, radius: plus(fromA, fromB) }, precision);
}

/** Encloses a/b; `undefined` if b may hold 0. */
export function bigDiscDivide(a: BigDisc, b: BigDisc, precision: number): BigDisc | undefined {
  const least = bigDiscLeastModulus(b);
  if (least.mantissa === 0n) return undefined;
  if (b.im.mantissa === 0n && b.radius.mantissa === 0n) {
    // Two spare bits and a sticky one leave the rounding to `bigDiscRound`, so an exact quotient stays exact.
    const part = (x: BigFloat): BigFloat => quotientBeforeRounding(x, b.re, precision);
    const radius = bigDivide(a.radius, least, RADIUS_BITS, "up");
    return bigDiscRound({ re: part(a.re), im: part(a.im), radius }, precision);
  }
  // For any guess w and every z in b, |1/z − w| = |1 − w·z| / |z|.
  const bits = precision + 4;
  const norm = bigAdd(exactProduct(b.re, b.re), exactProduct(b.im, b.im), bits);
  const guess = {
    re: bigDivide(b.re, norm, bits),
    im: bigDivide(bigNegate(b.im), norm, bits),
    radius: BIG_ZERO,
  };
  const defect = bigDiscGreatestModulus(bigDiscSubtract(BIG_DISC_ONE, bigDiscMultiply(guess, b, bits), bits));
  return bigDiscMultiply(a, { ...guess, radius: bigDivide(defect, least, RADIUS_BITS, "up") }, precision);
}

/** An upper bound of |z| on the disc. */
export function bigDiscGreatestModulus(a: BigDisc): BigFloat {
  return plus(bigModulus(a, "up"), a.radius);
}

/** A lower bound of |z| on the disc. If it is positive, the disc is proved not to hold 0. */
export function bigDiscLeastModulus(a: BigDisc): BigFloat {
  const least = bigSubtract(bigModulus(a, "down"), a.radius, RADIUS_BITS, "down");
  return least.mantissa > 0n ? least : BIG_ZERO;
}

function gapDown(a: BigFloat, b: BigFloat): BigFloat {
  return bigRound(bigAbs(sumBeforeRounding(a, bigNegate(b), RADIUS_BITS)), RADIUS_BITS, "down");
}

/** Whether the discs are proved to have no point in common. */
export function bigDiscsDisjoint(a: BigDisc, b: BigDisc): boolean {
  const distance = bigModulus({ re: gapDown(a.re, b.re), im: gapDown(a.im, b.im) }, "down");
  return bigCompare(distance, plus(a.radius, b.radius)) > 0;
}
