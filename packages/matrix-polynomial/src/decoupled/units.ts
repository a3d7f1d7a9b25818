// A dense structure in units that bring the diagonal of its mass, and its largest stiffness, near 1.
import { norm, zeros, type Matrix } from "@rootsmith/core-linalg";
import { toDense } from "../input/matrix.ts";
import { readingErrors } from "../input/source.ts";
import type { CheckedMatrixPolynomial } from "../problem.ts";
import { TINY, UP } from "../proof/stage.ts";

/** A coefficient, with a bound on its distance from the given one in the Frobenius norm. */
export interface Coefficient {
  readonly matrix: Matrix;
  readonly norm: number;
  readonly slack: number;
}

/** D·P(frequency·z)·D/frequency², for the diagonal D of `units`. All factors are powers of two. */
export interface EvenStructure {
  readonly mass: Coefficient;
  /** Absent if it has no entries. */
  readonly damping: Coefficient | undefined;
  readonly stiffness: Coefficient;
  readonly units: Float64Array;
  readonly frequency: number;
}

/** Between this and its reciprocal, products of four factors stay in range. */
const LARGEST_FACTOR = 2 ** 200;

/** A power of two near √x, or NaN if that is far from 1. */
function roughRoot(x: number): number {
  const root = 2 ** Math.round(Math.log2(x) / 2);
  return root < LARGEST_FACTOR && root * LARGEST_FACTOR > 1 ? root : NaN;
}

function congruent({ rows: n, re }: Matrix, units: Float64Array, factor: number): Matrix {
  const result = zeros(n, n),
    into = result.re;
  for (let j = 0, p = 0; j < n; j++)
    for (let i = 0, own = factor * units[j]; i < n; i++, p++) into[p] = re[p] * (own * units[i]);
  return result;
}

/** The structure in those units, unless a mass is not positive or the entries are extreme. */
export function evenStructure({
  size,
  coefficients,
  source,
}: CheckedMatrixPolynomial): EvenStructure | undefined {
  const k = toDense(coefficients[0]),
    m = toDense(coefficients[2]);
  const units = zeros(size, 1).re;
  let largest = 0;
  for (let i = 0; i < size; i++) {
    units[i] = 1 / roughRoot(m.re[i * (size + 1)]);
    largest = Math.max(largest, Math.abs(k.re[i * (size + 1)]) * units[i] * units[i]);
  }
  const frequency = roughRoot(largest);
  if (!(frequency > 0)) return undefined;
  const coefficient = (a: Matrix, power: number, factor: number): Coefficient => {
    const matrix = congruent(a, units, factor),
      slack = source && readingErrors(source[power], size);
    return {
      matrix,
      norm: norm(matrix) * UP,
      slack: (slack ? norm(congruent(slack, units, factor)) * UP : 0) + TINY,
    };
  };
  // Text may round to 0, and entries may cancel, so only a damping without entries is surely none.
  const damping =
    coefficients[1].re.length > 0 ? coefficient(toDense(coefficients[1]), 1, 1 / frequency) : undefined;
  return {
    mass: coefficient(m, 2, 1),
    damping,
    stiffness: coefficient(k, 0, 1 / (frequency * frequency)),
    units,
    frequency,
  };
}
