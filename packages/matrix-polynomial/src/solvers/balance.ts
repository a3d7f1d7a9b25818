import { copy, modulus, normalizeColumns, type Matrix } from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { matrixPolynomial, type MatrixPolynomial } from "@rootsmith/tropical-init";

/** The polynomial diag(rows)·P·diag(cols), whose factors are powers of two. */
export interface Balanced {
  readonly polynomial: MatrixPolynomial;
  readonly rows: readonly number[];
  readonly cols: readonly number[];
}

/** A spread of units below this costs too few digits to be worth a change of norms. */
const LEAST_SPREAD = 2 ** 12;
const MAX_PASSES = 20;

/** The matrix diag(rows)·a·diag(cols). */
function rescaled(a: Matrix, rows: readonly number[], cols?: readonly number[]): Matrix {
  const result = copy(a);
  for (const part of [result.re, result.im]) {
    part?.forEach((x, p) => (part[p] = x * rows[p % a.rows] * (cols?.[Math.floor(p / a.rows)] ?? 1)));
  }
  return result;
}

/** Unit eigenvectors of P, from those of its balanced form and the factors of that side. */
export function unbalanced(vectors: Matrix, factors: readonly number[]): Matrix {
  return normalizeColumns(rescaled(vectors, factors));
}

/**
 * Evens out the units of the equations and of the unknowns by Ruiz's iteration, if they differ much. Otherwise a
 * small equation would pass for rounding error, in rank decisions and in backward errors alike.
 */
export function balance(polynomial: MatrixPolynomial, context: Context): Balanced | undefined {
  const { size: n, coefficients, norms } = polynomial;
  const sizes = new Float64Array(n * n);
  coefficients.forEach(({ re, im }, k) => {
    if (norms[k] > 0)
      for (let p = 0; p < n * n; p++) sizes[p] += (im ? modulus(re[p], im[p]) : Math.abs(re[p])) / norms[k];
  });
  const rows = new Array<number>(n).fill(1),
    cols = [...rows];
  for (let pass = 0, changed = true; changed && pass < MAX_PASSES; pass++) {
    const inRow = new Float64Array(n),
      inCol = new Float64Array(n);
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < n; i++) {
        const size = sizes[i + j * n] * rows[i] * cols[j];
        if (size > inRow[i]) inRow[i] = size;
        if (size > inCol[j]) inCol[j] = size;
      }
    }
    changed = false;
    for (const [factors, largest] of [
      [rows, inRow],
      [cols, inCol],
    ] as const) {
      for (let i = 0; i < n; i++) {
        const exponent = largest[i] === 0 ? 0 : Math.trunc(Math.log2(largest[i]) / 2);
        factors[i] *= 2 ** -exponent;
        changed ||= exponent !== 0;
      }
    }
    context.checkTime();
  }
  const spread = (factors: number[]): number => Math.max(...factors) / Math.min(...factors);
  if (spread(rows) * spread(cols) < LEAST_SPREAD) return undefined;
  context.note("rows and columns balanced");
  return {
    polynomial: matrixPolynomial(
      coefficients.map((a) => rescaled(a, rows, cols)),
      { context },
    ),
    rows,
    cols,
  };
}
