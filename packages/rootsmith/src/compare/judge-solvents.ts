import { add, eigenvalues, fromRows, multiply, norm, type Matrix } from "@rootsmith/core-linalg";
import { valueBackwardError, type SolventsResult } from "@rootsmith/matrix-polynomial";
import { readMatrixPolynomial } from "@rootsmith/matrix-polynomial/internal";
import { createContext } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";

/** Each eigenvalue costs an SVD, so only about this many of a solvent's are judged. */
const MOST_JUDGED = 16;

/** A matrix's relative residual, or the backward error of its eigenvalues: a huge matrix can have a small residual without being a solvent. */
export function solventError(polynomial: MatrixPolynomial, x: Matrix, left = false): number {
  const { coefficients, size } = polynomial;
  const value = coefficients.reduceRight((sum, a) => add(left ? multiply(x, sum) : multiply(sum, x), a));
  const terms = coefficients.reduceRight((sum, a) => sum * norm(x) + norm(a), 0);
  const judged = eigenvalues(x).filter((_, j) => j % Math.ceil(size / MOST_JUDGED) === 0);
  return Math.max(norm(value) / (terms || 1), ...judged.map((z) => valueBackwardError(polynomial, z)));
}

/** The worst error of the matrices. NaN if there is none to judge. */
export function judgeSolvents([input]: readonly unknown[], { solvents, side }: SolventsResult): number {
  const polynomial = readMatrixPolynomial(input, createContext()).dense();
  const errors = solvents.map(({ matrix }) => solventError(polynomial, fromRows(matrix), side === "left"));
  return errors.length > 0 ? Math.max(...errors) : NaN;
}
