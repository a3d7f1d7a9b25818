// The multiplicity of 0 for the coefficients exactly as they stand, by elimination modulo a prime.
import type { Matrix } from "@rootsmith/core-linalg";
import { decomposeDouble } from "@rootsmith/interval/internal";
import { invert, primeField, reduce, type PrimeField } from "@rootsmith/polynomial/internal";
import type { Context } from "@rootsmith/strategy";

const LEAST_EXPONENT = -1074;

/** Maps doubles into the field, all times one power of two. */
function residueMap({ prime, reciprocal }: PrimeField): (x: number) => number {
  const powers = new Float64Array(2100).fill(1);
  for (let k = 1; k < powers.length; k++) powers[k] = reduce(2 * powers[k - 1], prime, reciprocal);
  return (x) => {
    if (x === 0) return 0;
    const { mantissa, exponent } = decomposeDouble(x);
    return reduce((mantissa % prime) * powers[exponent - LEAST_EXPONENT], prime, reciprocal);
  };
}

/**
 * How many Jordan chains at 0 have length at least 1, 2, …; `undefined` if det P ≡ 0. A column whose constant part
 * the earlier ones cancel is divided by λ, which takes one factor λ from the determinant (Wilkening 2007). The
 * prime makes a count too high about once in 10⁷ times, and never too low.
 */
export function exactSteps(coefficients: readonly Matrix[], context: Context): number[] | undefined {
  const field = primeField(0),
    { prime, reciprocal, imaginaryUnit } = field,
    residue = residueMap(field);
  const n = coefficients[0].rows,
    length = n * coefficients.length;
  let open = Array.from({ length: n }, (_, j) => {
    const column = new Float64Array(length);
    coefficients.forEach(({ re, im }, k) => {
      for (let i = 0; i < n; i++)
        column[k * n + i] = reduce(
          residue(re[i + j * n]) + (im ? imaginaryUnit * residue(im[i + j * n]) : 0),
          prime,
          reciprocal,
        );
    });
    return column;
  });
  const pivots: { row: number; inverse: number; column: Float64Array }[] = [],
    steps: number[] = [];
  for (let total = 0; total <= length - n; total += open.length) {
    open = open.filter((column) => {
      for (const pivot of pivots) {
        const factor = reduce(column[pivot.row] * pivot.inverse, prime, reciprocal),
          other = pivot.column;
        if (factor !== 0)
          for (let i = 0; i < length; i++)
            column[i] = reduce(column[i] - factor * other[i], prime, reciprocal);
      }
      context.checkTime();
      const row = column.subarray(0, n).findIndex((x) => x !== 0);
      if (row >= 0) pivots.push({ row, inverse: invert(column[row], field), column });
      else column.copyWithin(0, n).fill(0, length - n);
      return row < 0;
    });
    if (open.length === 0) return steps;
    steps.push(open.length);
  }
  return undefined;
}
