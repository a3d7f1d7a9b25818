import { add, eigenvalues, fromRows, multiply, norm } from "@rootsmith/core-linalg";
import { valueBackwardError, type SolventsResult } from "@rootsmith/matrix-polynomial";
import { readMatrixPolynomial } from "@rootsmith/matrix-polynomial/internal";
import { createContext } from "@rootsmith/strategy";

/** Each eigenvalue costs an SVD, so only about this many of a solvent's are judged. */
const MOST_JUDGED = 16;

/**
 * The worst relative residual of the matrices, or backward error of their eigenvalues: a huge matrix can have a small
 * residual without being a solvent. NaN if there is no matrix to judge.
 */
export function judgeSolvents([input]: readonly unknown[], { solvents, side }: SolventsResult): number {
  const polynomial = readMatrixPolynomial(input, createContext()).dense();
  const { coefficients, size } = polynomial;
  const errors = solvents.map(({ matrix }) => {
    const x = fromRows(matrix);
    const value = coefficients.reduceRight((sum, a) =>
      add(side === "left" ? multiply(x, sum) : multiply(sum, x), a),
    );
    const terms = coefficients.reduceRight((sum, a) => sum * norm(x) + norm(a), 0);
    const judged = eigenvalues(x).filter((_, j) => j % Math.ceil(size / MOST_JUDGED) === 0);
    return Math.max(norm(value) / (terms || 1), ...judged.map((z) => valueBackwardError(polynomial, z)));
  });
  return errors.length > 0 ? Math.max(...errors) : NaN;
}
