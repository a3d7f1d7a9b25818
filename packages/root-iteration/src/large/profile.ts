import { ddMultiply, doubleDouble } from "@rootsmith/interval";
import { binaryExponent, timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { newtonPolygon } from "@rootsmith/tropical-init";
import { Reusable } from "./reusable.ts";

/** The powers from `first` to `last`. */
export interface Window {
  readonly first: number;
  readonly last: number;
}

/** A window's coefficients times powers of a radius, scaled so that the largest is near 1. */
export interface Weighted {
  readonly re: Float64Array;
  readonly im: Float64Array | undefined;
}

const DRIFT = 2 ** 40;

/** The Newton polygon in natural logarithms, which tells the terms that matter at each modulus e^t. */
export class Profile {
  readonly polynomial: FloatPolynomial;
  /** For the transforms of whoever works with this polynomial. */
  readonly signal = { re: new Reusable(), im: new Reusable() };
  private readonly weights = { re: new Reusable(), im: new Reusable() };
  private readonly vertices: number[];
  private readonly heights: number[];

  constructor(polynomial: FloatPolynomial) {
    const { re, im } = polynomial;
    const logs = new Float64Array(re.length);
    for (let k = 0; k < re.length; k++) logs[k] = Math.log(Math.abs(re[k]) + (im ? Math.abs(im[k]) : 0));
    this.polynomial = polynomial;
    this.vertices = newtonPolygon(logs);
    this.heights = this.vertices.map((k) => logs[k]);
  }

  private term(j: number, t: number): number {
    return this.heights[j] + this.vertices[j] * t;
  }

  private peak(t: number): number {
    let low = 0;
    for (let high = this.vertices.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (this.term(middle, t) < this.term(middle + 1, t)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Where the polygon, going from its peak towards the vertex `end`, falls `depth` below that peak. */
  private edge(t: number, depth: number, end: number): number {
    let inside = this.peak(t);
    const level = this.term(inside, t) - depth;
    if (this.term(end, t) >= level) return this.vertices[end];
    let outside = end;
    while (Math.abs(outside - inside) > 1) {
      const middle = (inside + outside) >> 1;
      if (this.term(middle, t) >= level) inside = middle;
      else outside = middle;
    }
    const part = (this.term(inside, t) - level) / (this.term(inside, t) - this.term(outside, t));
    return this.vertices[inside] + part * (this.vertices[outside] - this.vertices[inside]);
  }

  /** For every t from `low` to `high`, each term outside this window is below e^-depth times the largest. */
  window(low: number, high: number, depth: number): Window {
    return {
      first: Math.floor(this.edge(low, depth, 0)),
      last: Math.ceil(this.edge(high, depth, this.vertices.length - 1)),
    };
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
    let exponent = -Math.round((this.term(this.peak(t), t) - first * t) / Math.LN2);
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
