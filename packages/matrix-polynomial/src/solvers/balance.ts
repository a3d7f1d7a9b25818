import {
  columnNorms,
  copy,
  largestPart,
  modulus,
  normalizeColumns,
  transpose,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { matrixPolynomial, type MatrixPolynomial } from "@rootsmith/tropical-init";
import type { Triplets } from "../problem.ts";
import { matchedUnits, type Units } from "./matched-units.ts";

/** The polynomial diag(rows)·P·diag(cols). */
export interface Balanced extends Units {
  readonly polynomial: MatrixPolynomial;
}

/** A spread of units below this costs too few digits to be worth a change of norms. */
const LEAST_SPREAD = 2 ** 12;
/** A coefficient may grow by this factor in units that shrink another. */
const HARMLESS_GROWTH = 16;
const MAX_PASSES = 20;
const SUM_PASSES = 60;

/** The matrix diag(rows)·a·diag(cols). */
export function rescaled(a: Matrix, rows: Float64Array, cols?: Float64Array): Matrix {
  const result = copy(a);
  for (const part of result.im ? [result.re, result.im] : [result.re]) {
    for (let j = 0, p = 0; j < a.cols; j++)
      for (let i = 0, own = cols ? cols[j] : 1; i < a.rows; i++, p++) part[p] = part[p] * rows[i] * own;
  }
  return result;
}

/** Unit eigenvectors of P, from those of its balanced form and the factors of that side. */
export function unbalanced(vectors: Matrix, factors: Float64Array): Matrix {
  return normalizeColumns(rescaled(vectors, factors));
}

const range = (factors: Float64Array): number[] =>
  [Math.min, Math.max].map((pick) => factors.reduce((x, y) => pick(x, y)));

/** The largest factor over the least. */
export function spreadOf(factors: Float64Array): number {
  const [least, most] = range(factors);
  return most / least;
}

/** Calls `visit` with the place and the size of each entry. */
function eachEntry(a: Matrix | Triplets, visit: (i: number, j: number, size: number) => void): void {
  const { re, im } = a;
  for (let p = 0; p < re.length; p++) {
    const size = im ? modulus(re[p], im[p]) : Math.abs(re[p]);
    if (size === 0) continue;
    if ("rows" in a) visit(p % a.rows, Math.floor(p / a.rows), size);
    else visit(a.row[p], a.col[p], size);
  }
}

/**
 * The units that even out the equations and the unknowns, if they differ much. Otherwise a small equation would pass
 * for rounding error, in rank decisions and in backward errors alike. Ruiz's iteration on the largest entries finds
 * out quickly. Where there are zeros it has many fixed points, so Sinkhorn's on the sums then picks one.
 */
export function evenUnits(
  n: number,
  coefficients: readonly (Matrix | Triplets)[],
  context: Context,
): Units | undefined {
  const rows = new Float64Array(n).fill(1),
    cols = rows.slice();
  const largest = new Float64Array(coefficients.length);
  const pass = (bySums: boolean): boolean => {
    const inRow = new Float64Array(n),
      inCol = new Float64Array(n);
    for (const [k, a] of coefficients.entries()) {
      // Sums cannot be evened out against weights that move with them: the factors would drift apart for ever.
      if (!bySums) {
        largest[k] = 0;
        eachEntry(a, (i, j, size) => (largest[k] = Math.max(largest[k], size * rows[i] * cols[j])));
      }
      eachEntry(a, (i, j, size) => {
        const share = (size * rows[i] * cols[j]) / largest[k];
        inRow[i] = bySums ? inRow[i] + share : Math.max(inRow[i], share);
        inCol[j] = bySums ? inCol[j] + share : Math.max(inCol[j], share);
      });
    }
    let changed = false;
    for (const [factors, sizes] of [
      [rows, inRow],
      [cols, inCol],
    ]) {
      for (let i = 0; i < n; i++) {
        if (sizes[i] === 0 || (!bySums && sizes[i] > 1 / 4)) continue;
        factors[i] /= Math.sqrt(sizes[i]);
        changed = true;
      }
    }
    context.checkTime();
    return changed;
  };
  for (let done = 0; done < MAX_PASSES && pass(false);) done++;
  if (spreadOf(rows) * spreadOf(cols) < LEAST_SPREAD) return undefined;
  for (let done = 0; done < SUM_PASSES; done++) pass(true);
  context.note("rows and columns balanced");
  const rounded = (factors: Float64Array): Float64Array => {
    const [least, most] = range(factors),
      middle = Math.sqrt(least) * Math.sqrt(most);
    return factors.map((x) => 2 ** Math.round(Math.log2(x / middle)));
  };
  return { rows: rounded(rows), cols: rounded(cols) };
}

/** A coefficient in those units. */
export function inUnits(a: Matrix | Triplets, { rows, cols }: Units): Matrix | Triplets {
  if ("rows" in a) return rescaled(a, rows, cols);
  const times = (part: Float64Array): Float64Array => part.map((x, p) => x * rows[a.row[p]] * cols[a.col[p]]);
  return { ...a, re: times(a.re), im: a.im && times(a.im) };
}

/** The matched units, if they shrink some coefficient much and let none grow, with det P kept as it is. */
function shrinkingUnits(coefficients: readonly Matrix[], context: Context): Units | undefined {
  const units = matchedUnits(coefficients, context);
  if (!units) return undefined;
  const { rows, cols } = units;
  const mean = 2 ** (rows.reduce((sum, x, i) => sum + Math.log2(x) + Math.log2(cols[i]), 0) / rows.length);
  const growth = coefficients.map((a) => largestPart(rescaled(a, rows, cols)) / (mean * largestPart(a)) || 1);
  return Math.min(...growth) * LEAST_SPREAD < 1 && Math.max(...growth) < HARMLESS_GROWTH ? units : undefined;
}

/** The polynomial in even units, if its own differ much. */
export function balance(polynomial: MatrixPolynomial, context: Context): Balanced | undefined {
  const { size, degree, coefficients, norms, smallest } = polynomial;
  const inOwn = ({ rows, cols }: Units): Matrix[] => coefficients.map((a) => rescaled(a, rows, cols));
  // Uneven units show in the condition of the coefficients, and in the lengths of their rows or columns.
  if ([0, degree].every((k) => norms[k] < LEAST_SPREAD * smallest[k])) return undefined;
  const isEven = (a: Matrix, k: number): boolean =>
    norms[k] === 0 ||
    spreadOf(columnNorms(a)) * spreadOf(columnNorms(transpose(a))) < Math.sqrt(LEAST_SPREAD);
  if (coefficients.every(isEven)) return undefined;
  const even = evenUnits(size, coefficients, context);
  const matched = shrinkingUnits(even ? inOwn(even) : coefficients, context);
  const both = (side: keyof Units, { [side]: factors }: Units): Float64Array =>
    factors.map((x, i) => x * (even?.[side][i] ?? 1));
  const units = matched ? { rows: both("rows", matched), cols: both("cols", matched) } : even;
  if (!units) return undefined;
  if (!even) context.note("rows and columns balanced");
  return { ...units, polynomial: matrixPolynomial(inOwn(units), { context }) };
}
