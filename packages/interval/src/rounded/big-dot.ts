// Sums of products of big discs, as in the product of two series. The centres add up in fixed point with one rounding
// at the end, and the radii in doubles, which is several times faster than a disc for each product.
import { bigDiscAt, bigDiscRound, type BigDisc } from "./big-disc.ts";
import { BIG_ZERO, bigMagnitude, type BigFloat } from "./big-float.ts";
import {
  quickAdd,
  quickDisc,
  quickFromBig,
  quickMost,
  quickMultiply,
  quickToBig,
  QUICK_ZERO,
  type QuickDisc,
} from "./quick-disc.ts";

/** Discs about 0 that hold a disc's centre and its radius, and a power of two above the centre's parts. */
interface Sizes {
  readonly centre: QuickDisc;
  readonly radius: QuickDisc;
  readonly magnitude: number;
}

const GUARD_BITS = 10;
const known = /* @__PURE__ */ new WeakMap<BigDisc, Sizes>();

function aboutZero(point: BigDisc): QuickDisc {
  const quick = quickFromBig(point);
  return quickDisc(0, 0, quickMost(quick), quick.exponent);
}

function sizesOf(a: BigDisc): Sizes {
  let sizes = known.get(a);
  if (!sizes) {
    const magnitude = Math.max(bigMagnitude(a.re), bigMagnitude(a.im));
    sizes = { centre: aboutZero(bigDiscAt(a.re, a.im)), radius: aboutZero(bigDiscAt(a.radius)), magnitude };
    known.set(a, sizes);
  }
  return sizes;
}

/** Encloses Σ aⱼ·bⱼ. */
export function bigDiscDot(a: readonly BigDisc[], b: readonly BigDisc[], precision: number): BigDisc {
  let [largest, spread] = [-Infinity, QUICK_ZERO];
  a.forEach((disc, j) => {
    const x = sizesOf(disc);
    const y = sizesOf(b[j]);
    largest = Math.max(largest, x.magnitude + y.magnitude);
    spread = quickAdd(
      spread,
      quickAdd(quickMultiply(x.centre, y.radius), quickMultiply(x.radius, quickAdd(y.centre, y.radius))),
    );
  });
  if (largest === -Infinity) return { re: BIG_ZERO, im: BIG_ZERO, radius: quickToBig(spread).radius };
  const exponent = largest - precision - GUARD_BITS;
  let [re, im, cuts] = [0n, 0n, 0];
  const product = (x: BigFloat, y: BigFloat): bigint => {
    if (x.mantissa === 0n || y.mantissa === 0n) return 0n;
    const dropped = exponent - x.exponent - y.exponent;
    if (dropped > 0) cuts++;
    return (x.mantissa * y.mantissa) >> BigInt(dropped);
  };
  a.forEach((x, j) => {
    re += product(x.re, b[j].re) - product(x.im, b[j].im);
    im += product(x.re, b[j].im) + product(x.im, b[j].re);
  });
  const { radius } = quickToBig(quickAdd(spread, quickDisc(0, 0, cuts, exponent)));
  return bigDiscRound({ re: { mantissa: re, exponent }, im: { mantissa: im, exponent }, radius }, precision);
}
