import { ddMultiply, doubleDouble } from "@rootsmith/interval";
import { binaryExponent, timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { Polygon, type Window } from "./polygon.ts";
import { Reusable } from "./reusable.ts";

/** A window's coefficients times powers of a radius, scaled so that the largest is near 1. */
export interface Weighted {
  readonly re: Float64Array;
  readonly im: Float64Array | undefined;
}

const DRIFT = 2 ** 40;

/** A polynomial with its Newton polygon. */
export class Profile extends Polygon {
  readonly polynomial: FloatPolynomial;
  /** For the transforms of whoever works with this polynomial. */
  readonly signal = { re: new Reusable(), im: new Reusable() };
  private readonly weights = { re: new Reusable(), im: new Reusable() };

  constructor(polynomial: FloatPolynomial) {
    const { re, im } = polynomial;
    const logs = new Float64Array(re.length);
    for (let k = 0; k < re.length; k++) logs[k] = Math.log(Math.abs(re[k]) + (im ? Math.abs(im[k]) : 0));
    super(logs);
    this.polynomial = polynomial;
  }

  /**
   * a_k·radius^(k − first)·2^e for the window, each within 3u, or 2^-580 where it is that small. The
   * powers are kept in double-double, since a million roundings would add up. Valid until the next call.
   */
  weigh({ first, last }: Window, radius: number): Weighted {
    const { re: real, im: imaginary } = this.polynomial;
    const t = Math.log(radius);
    const re = this.weights.re.take(last - first + 1);
    const im = imaginary && this.weights.im.take(re.length);
    let exponent = -Math.round((this.logLargest(t) - first * t) / Math.LN2);
    const power = doubleDouble(1, 0);
    // Two factors, as one power of two may be out of range.
    let half = timesPowerOfTwo(1, exponent >> 1);
    let rest = timesPowerOfTwo(1, exponent - (exponent >> 1));
    for (let k = first; k <= last; k++) {
      re[k - first] = real[k] * half * rest * power.hi;
      if (im) im[k - first] = imaginary[k] * half * rest * power.hi;
      ddMultiply(power, power.hi, power.lo, radius, 0);
      if (power.hi < DRIFT && power.hi > 1 / DRIFT) continue;
      const shift = binaryExponent(power.hi);
      power.hi = timesPowerOfTwo(power.hi, -shift);
      power.lo = timesPowerOfTwo(power.lo, -shift);
      exponent += shift;
      half = timesPowerOfTwo(1, exponent >> 1);
      rest = timesPowerOfTwo(1, exponent - (exponent >> 1));
    }
    return { re, im };
  }
}
