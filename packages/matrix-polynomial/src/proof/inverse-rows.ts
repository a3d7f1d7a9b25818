import { adjoint, block, columnNorms, lu, multiply, type Matrix } from "@rootsmith/core-linalg";
import { luInverse } from "@rootsmith/core-linalg/internal";
import type { Context } from "@rootsmith/strategy";
import { gamma } from "./products.ts";
import { TINY, UP } from "./stage.ts";

/** The leading entries of the rows of V⁻¹. */
export interface InverseRows {
  /** Column i is the conjugate of row i of an approximate inverse. */
  readonly rows: Matrix;
  readonly lengths: Float64Array;
  /** Bounds on the 2-norm of each row's error. */
  readonly errors: Float64Array;
}

/** An upper bound on |A|·weights, by default with weights 1, but for the rounding of its sums. */
function weightedRowSums({ rows, cols, re, im }: Matrix, weights?: Float64Array): Float64Array {
  const sums = new Float64Array(rows);
  for (const part of im ? [re, im] : [re]) {
    for (let j = 0, p = 0; j < cols; j++) {
      const weight = weights ? weights[j] : 1;
      for (let i = 0; i < rows; i++) sums[i] += weight * Math.abs(part[p++]);
    }
  }
  return sums;
}

/**
 * Encloses the first `width` columns of V⁻¹, for every V whose row i differs from that of `basis` by at most
 * `basisError[i]` in the 1-norm. With E = I − YV and ‖E‖∞ < 1, V is regular and V⁻¹ = Y + E·V⁻¹.
 */
export function inverseRows(
  basis: Matrix,
  basisError: Float64Array,
  width: number,
  context: Context,
): InverseRows | undefined {
  const n = basis.rows,
    options = { context };
  const y = luInverse(lu(basis, options), options);
  const defect = multiply(y, basis, options);
  for (let i = 0; i < n; i++) defect.re[i * (n + 1)] -= 1;
  const doubts = weightedRowSums(basis).map((sum, i) => gamma(n) * sum + basisError[i]);
  const rounding = weightedRowSums(y, doubts);
  const sums = weightedRowSums(defect).map((sum, i) => (sum + rounding[i] + TINY) * UP);
  const worst = sums.reduce((most, sum) => Math.max(most, sum), 0);
  if (!(worst < 0.9)) return undefined;
  const rows = adjoint(block(y, 0, 0, n, width)),
    lengths = columnNorms(rows).map((length) => length * UP);
  const longest = lengths.reduce((most, length) => Math.max(most, length), 0) / (1 - worst);
  return { rows, lengths, errors: sums.map((sum) => sum * longest * UP) };
}
