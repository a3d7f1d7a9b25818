import { modulus } from "@rootsmith/core-linalg";
import type { ComplexDoubleDouble } from "@rootsmith/interval";
import { binaryExponent, timesPowerOfTwo } from "@rootsmith/interval/internal";
import type { Complex } from "@rootsmith/polynomial";
import { mapDoubles } from "@rootsmith/wasm-runtime/internal";
import { Scratch } from "../kernels/scratch.ts";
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
  const grows = modulus(nodes[0].re, nodes[0].im) > 1;
  const count = nodes.length;
  const length = count + (count % 2);
  const row = degree + 1;
  const scratch = new Scratch(9 * length + 4 * row);
  try {
    const { base, memory } = scratch;
    const rows = base + 9 * length;
    memory.fill(0, base, rows + 4 * row);
    for (let j = 0; j < row; j++) {
      memory[rows + j] = re[j];
      if (im) memory[rows + row + j] = im[j];
      if (low) memory[rows + 2 * row + j] = low.re[j];
      if (low?.im) memory[rows + 3 * row + j] = low.im[j];
    }
    for (let i = 0, at = base + 4 * length; i < count; i++, at++) {
      const z = nodes[i];
      memory[at] = z.re;
      memory[at + length] = z.im;
      memory[at + 2 * length] = z.reLo ?? 0;
      memory[at + 3 * length] = z.imLo ?? 0;
      memory[at + 4 * length] = i === 0 ? 1 : carry;
    }
    const sums = memory.subarray(base, base + 4 * length);
    // Inside the unit circle the sums cannot outgrow the coefficients by much, and later terms must stay visible.
    const limit = grows ? LARGE : Infinity;
    const isLarge = (x: number): boolean => Math.abs(x) > limit && Math.abs(x) < Infinity;
    let shift = 0;
    for (let next = degree; next >= 0;) {
      // In two halves, as 2^-shift alone may underflow.
      next = scratch.divideSynthetically(
        rows,
        row,
        next,
        base,
        length,
        timesPowerOfTwo(1, -shift / 2),
        limit,
      );
      for (; grows && sums.some(isLarge); shift += RESCALE_BITS)
        sums.forEach((x, i) => (sums[i] = x / LARGE));
    }
    const exponents = mapDoubles(nodes, (_, i) => shift - i * unit);
    return {
      re: mapDoubles(nodes, (_, i) => sums[i]),
      im: mapDoubles(nodes, (_, i) => sums[length + i]),
      exponents,
      logs: mapDoubles(nodes, (_, i) => exponents[i] + Math.log2(modulus(sums[i], sums[length + i]))),
    };
  } finally {
    scratch.close();
  }
}
