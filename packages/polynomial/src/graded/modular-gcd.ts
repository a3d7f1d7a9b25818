// The GCD in several variables modulo a prime, from GCDs in one variable along lines through a random point a.
// Where a is no zero, each of those can be scaled to the value 1 at a, so together they are the restrictions of
// g(a + x)/g(a) and need no leading coefficients or contents (after Kaltofen and Trager 1990).
import type { CheckTime } from "../exact/integer.ts";
import { invert, reduce, type PrimeField } from "../modular/field.ts";
import { gcdOfResidues } from "../modular/residues.ts";
import { linesAlong, monomialCount, monomialsUpTo } from "./monomials.ts";

/** Residues in graded order. */
export interface GradedImage {
  readonly degree: number;
  readonly residues: Float64Array;
}

/** Turns Σ c[k]·(x − nodes(0))…(x − nodes(k − 1)) into powers of x, on the coefficients at the places `line`. */
function expandProducts(
  c: Float64Array,
  line: readonly number[],
  nodes: (k: number) => number,
  { prime, reciprocal }: PrimeField,
): void {
  for (let k = line.length - 2; k >= 0; k--) {
    const node = nodes(k);
    for (let j = k; j < line.length - 1; j++) {
      c[line[j]] = reduce(c[line[j]] - node * c[line[j + 1]], prime, reciprocal);
    }
  }
}

/** Replaces p(x) by p(x − point). */
function translate({ degree, residues }: GradedImage, point: readonly number[], field: PrimeField): void {
  point.forEach((coordinate, axis) => {
    for (const line of linesAlong(point.length, degree, axis)) {
      expandProducts(residues, line, () => coordinate, field);
    }
  });
}

/** From the values at origin + e, for all exponents e up to a total degree, to the coefficients, in place. */
function interpolate(c: Float64Array, degree: number, origin: readonly number[], field: PrimeField): void {
  const lines = origin.map((_, axis) => linesAlong(origin.length, degree, axis));
  // On nodes 1 apart, a divided difference of order k divides by k.
  const inverses = Array.from({ length: degree }, (_, k) => invert(k + 1, field));
  for (const line of lines.flat()) {
    for (let order = 1; order < line.length; order++) {
      for (let j = line.length - 1; j >= order; j--) {
        const difference = c[line[j]] - c[line[j - 1]];
        c[line[j]] = reduce(difference * inverses[order - 1], field.prime, field.reciprocal);
      }
    }
  }
  lines.forEach((along, axis) => {
    for (const line of along) expandProducts(c, line, (k) => origin[axis] + k, field);
  });
}

/** The values of some monomials at a point. */
function monomialValues(
  monomials: readonly number[][],
  point: readonly number[],
  degree: number,
  { prime, reciprocal }: PrimeField,
): Float64Array {
  const values = new Float64Array(monomials.length).fill(1);
  const powers = new Float64Array(degree + 1).fill(1);
  point.forEach((coordinate, axis) => {
    for (let k = 1; k <= degree; k++) powers[k] = reduce(powers[k - 1] * coordinate, prime, reciprocal);
    for (let i = 0; i < values.length; i++) {
      values[i] = reduce(values[i] * powers[monomials[i][axis]], prime, reciprocal);
    }
  });
  return values;
}

/** p(t·(1, direction)) as a polynomial in t, from the monomials' values at `direction`. */
function restricted(
  { degree, residues }: GradedImage,
  variables: number,
  values: Float64Array,
  { prime, reciprocal }: PrimeField,
): Float64Array {
  const line = new Float64Array(degree + 1);
  for (let total = 0, at = 0; total <= degree; total++) {
    const count = monomialCount(variables - 1, total);
    let sum = 0;
    for (let i = 0; i < count; i++) sum = reduce(sum + residues[at++] * values[i], prime, reciprocal);
    line[total] = sum;
  }
  return line;
}

/**
 * The GCD of two images in two or more variables, with the last nonzero residue 1. The true GCD has no higher
 * total degree. `undefined` if the random choices were unlucky. The images are overwritten.
 */
export function gcdOfImages(
  variables: number,
  pair: readonly GradedImage[],
  field: PrimeField,
  random: () => number,
  checkTime: CheckTime,
): GradedImage | undefined {
  const { prime, reciprocal } = field;
  const draw = (): number => Math.floor((random() - 0.5) * (prime / 2));
  const point = Array.from({ length: variables }, draw);
  const origin = Array.from({ length: variables - 1 }, draw);
  for (const image of pair) translate(image, point, field);
  const highest = Math.max(...pair.map(({ degree }) => degree));
  const tails = monomialsUpTo(variables - 1, highest);
  const alongLine = (steps: readonly number[]): Float64Array | undefined => {
    checkTime();
    const direction = origin.map((coordinate, axis) => coordinate + steps[axis]);
    const values = monomialValues(tails, direction, highest, field);
    const [a, b] = pair.map((image) => restricted(image, variables, values, field));
    if (a[0] === 0 || a.at(-1) === 0 || b.at(-1) === 0) return undefined;
    const gcd = gcdOfResidues(a, b, field, checkTime);
    const inverse = invert(gcd[0], field);
    return gcd.map((c) => reduce(c * inverse, prime, reciprocal));
  };

  const first = alongLine(tails[0]);
  if (!first) return undefined;
  const degree = first.length - 1;
  const lines = [first];
  for (const steps of tails.slice(1, monomialCount(variables - 1, degree))) {
    const next = alongLine(steps);
    if (next?.length !== first.length) return undefined;
    lines.push(next);
  }
  // The coefficient of t^total is the part of that total degree, as a polynomial in the direction.
  const residues = new Float64Array(monomialCount(variables, degree));
  for (let total = 0; total <= degree; total++) {
    checkTime();
    const part = residues.subarray(monomialCount(variables, total - 1), monomialCount(variables, total));
    for (let i = 0; i < part.length; i++) part[i] = lines[i][total];
    interpolate(part, total, origin, field);
  }
  const back = point.map((coordinate) => -coordinate);
  translate({ degree, residues }, back, field);
  const inverse = invert(residues.findLast((c) => c !== 0) ?? 1, field);
  return { degree, residues: residues.map((c) => reduce(c * inverse, prime, reciprocal)) };
}
