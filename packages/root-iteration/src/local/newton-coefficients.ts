import {
  binaryExponent,
  cddAdd,
  cddMultiply,
  complexDoubleDouble,
  timesPowerOfTwo,
  type ComplexDoubleDouble,
} from "@rootsmith/interval";
import type { Complex } from "@rootsmith/polynomial";
import type { WorkingPolynomial } from "../stages.ts";

/** Coefficient i is `(re[i] + i·im[i])·2^exponents[i]`. @internal */
export interface NewtonCoefficients {
  readonly re: Float64Array;
  readonly im: Float64Array;
  readonly exponents: Float64Array;
  /** log₂ of each modulus. */
  readonly logs: Float64Array;
}

const RESCALE_BITS = 200;
const LARGE = 2 ** RESCALE_BITS;

function rescale(z: ComplexDoubleDouble, factor: number): void {
  z.re *= factor;
  z.reLo *= factor;
  z.im *= factor;
  z.imLo *= factor;
}

/**
 * The divided differences p[x_0], p[x_0, x_1], … by synthetic division in double-double, in O(n) for each
 * node. With all nodes equal they are the Taylor coefficients there. The nodes must be of one magnitude,
 * and not 0. Before its rounding to doubles, Taylor coefficient i is off by less than 32(n + 1)u² times
 * that of the polynomial's envelope at the node's modulus.
 *
 * @internal
 */
export function newtonCoefficients(
  { degree, re, im, low }: WorkingPolynomial,
  nodes: readonly (Complex & Partial<ComplexDoubleDouble>)[],
): NewtonCoefficients {
  // Sum i is held times 2^(i·unit − shift), which keeps all of them in range.
  const unit = binaryExponent(Math.max(Math.abs(nodes[0].re), Math.abs(nodes[0].im)));
  const carry = timesPowerOfTwo(1, unit);
  const grows = Math.hypot(nodes[0].re, nodes[0].im) > 1;
  const points = nodes.map((z) => complexDoubleDouble(z.re, z.im, z.reLo, z.imLo));
  const sums = nodes.map(() => complexDoubleDouble());
  const term = complexDoubleDouble(0.5, 0.5, 0.5, 0.5);
  let shift = 0;
  for (let j = degree; j >= 0; j--) {
    term.re = re[j];
    term.im = im ? im[j] : 0;
    term.reLo = low ? low.re[j] : 0;
    term.imLo = low?.im ? low.im[j] : 0;
    if (shift > 0) {
      // In two halves, as 2^-shift alone may underflow.
      const half = timesPowerOfTwo(1, -shift / 2);
      rescale(term, half);
      rescale(term, half);
    }
    let largest = 0;
    for (let i = 0; i < sums.length; i++) {
      const sum = sums[i];
      const { re: oldRe, im: oldIm, reLo, imLo } = sum;
      cddMultiply(sum, sum, points[i]);
      cddAdd(sum, sum, term);
      term.re = carry * oldRe;
      term.im = carry * oldIm;
      term.reLo = carry * reLo;
      term.imLo = carry * imLo;
      largest = Math.max(largest, Math.abs(sum.re) + Math.abs(sum.im));
    }
    // Inside the unit circle the sums cannot outgrow the coefficients by much, and later terms must stay visible.
    for (; grows && largest > LARGE && largest < Infinity; largest /= LARGE) {
      for (const sum of sums) rescale(sum, 1 / LARGE);
      shift += RESCALE_BITS;
    }
  }
  const exponents = Float64Array.from(sums, (_, i) => shift - i * unit);
  return {
    re: Float64Array.from(sums, (sum) => sum.re),
    im: Float64Array.from(sums, (sum) => sum.im),
    exponents,
    logs: exponents.map((exponent, i) => exponent + Math.log2(Math.hypot(sums[i].re, sums[i].im))),
  };
}
