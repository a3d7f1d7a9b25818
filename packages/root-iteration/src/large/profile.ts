import { ddMultiply, doubleDouble } from "@rootsmith/interval";
import { binaryExponent, timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { Arena } from "./arena.ts";
import { Polygon, type Window } from "./polygon.ts";

const DRIFT = 2 ** 40;
/** The most powers of a radius that are tabled. */
const RUN = 128;

/** The logarithms of the coefficients' sizes, but −∞ for one with a larger on each side: that is no vertex. */
function outerLogs({ degree, re, im }: FloatPolynomial): Float64Array {
  const logs = new Float64Array(degree + 1).fill(-Infinity);
  for (const step of [1, -1]) {
    for (let k = step > 0 ? 0 : degree, largest = 0; k >= 0 && k <= degree; k += step) {
      const size = Math.abs(re[k]) + (im ? Math.abs(im[k]) : 0);
      if (size > largest) logs[k] = Math.log((largest = size));
    }
  }
  return logs;
}

/** A polynomial with its Newton polygon, and room in an arena for a window of it. */
export class Profile extends Polygon {
  readonly polynomial: FloatPolynomial;
  readonly arena: Arena;
  /** Where {@link weigh} writes the real parts and, if there are any, the imaginary parts. */
  readonly weighted: readonly number[];
  private readonly powers = new Float64Array(RUN);

  constructor(polynomial: FloatPolynomial, arena: Arena) {
    super(outerLogs(polynomial));
    this.polynomial = polynomial;
    this.arena = arena;
    this.weighted = (polynomial.im ? [0, 1] : [0]).map(() => arena.take(polynomial.degree + 2));
  }

  /**
   * Writes a_k·radius^(k − first)·2^e for the window, and a 0 after it. The largest is near 1, and each is within 6u, or
   * 2^-580 where it is that small. A power is the product of two from double-double, since a million roundings would add up.
   */
  weigh({ first, last }: Window, radius: number): void {
    const { powers, polynomial, weighted } = this;
    const { memory } = this.arena;
    const t = Math.log(radius);
    const stride = doubleDouble(1, 0);
    let run = 0;
    do {
      powers[run++] = stride.hi;
      ddMultiply(stride, stride.hi, stride.lo, radius, 0);
    } while (run < RUN && stride.hi < DRIFT && stride.hi > 1 / DRIFT);
    weighted.forEach((at, part) => {
      const coefficients = (part === 1 && polynomial.im) || polynomial.re;
      const power = doubleDouble(1, 0);
      let exponent = -Math.round((this.logLargest(t) - first * t) / Math.LN2);
      for (let from = first; from <= last; from += run) {
        // Two factors, as one power of two may be out of range.
        const half = timesPowerOfTwo(1, exponent >> 1);
        const rest = timesPowerOfTwo(1, exponent - (exponent >> 1));
        const { hi } = power;
        for (let j = 0, count = Math.min(run, last + 1 - from), to = at + from - first; j < count; j++)
          memory[to + j] = coefficients[from + j] * half * rest * (hi * powers[j]);
        ddMultiply(power, hi, power.lo, stride.hi, stride.lo);
        if (power.hi < DRIFT && power.hi > 1 / DRIFT) continue;
        const shift = binaryExponent(power.hi);
        power.hi = timesPowerOfTwo(power.hi, -shift);
        power.lo = timesPowerOfTwo(power.lo, -shift);
        exponent += shift;
      }
      memory[at + last + 1 - first] = 0;
    });
  }
}
