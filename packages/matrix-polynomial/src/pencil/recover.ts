import { columns, copy, normalizeColumns, setBlock, type Complex, type Matrix } from "@rootsmith/core-linalg";
import type { Stage, StrategyOf } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import * as v from "valibot";
import { backwardErrors } from "../measure/errors.ts";
import { matrixShape, numberListShape } from "../shapes.ts";

/** Column j of each candidate may serve as the eigenvector of `values[j]`. */
export interface RecoveryInput {
  readonly polynomial: MatrixPolynomial;
  readonly values: readonly Complex[];
  readonly candidates: readonly Matrix[];
  readonly left: boolean;
}

/** Picks unit eigenvectors from the blocks of a pencil's eigenvectors, and gives their backward errors. */
export const recoverStage: Stage<"recover", RecoveryInput, { vectors: Matrix; errors: number[] }> = {
  family: "eigenvalues",
  name: "recover",
  shape: ({ polynomial, values }) =>
    v.object({
      vectors: matrixShape(polynomial.size, values.length),
      errors: numberListShape(values.length),
    }),
};

/** For each eigenvalue, the block with the least backward error. */
export function bestBlock(): StrategyOf<typeof recoverStage> {
  return {
    id: "best-block",
    stage: recoverStage,
    summary: "Takes the block of the pencil's eigenvector that has the least backward error.",
    reference: "Tisseur and Meerbergen, 2001, The quadratic eigenvalue problem",
    run({ polynomial, values, candidates, left }, context) {
      const vectors = copy(candidates[0], true);
      const errors = values.map(() => Infinity);
      for (const candidate of candidates) {
        const unit = normalizeColumns(copy(candidate));
        backwardErrors(polynomial, values, unit, { left, context }).forEach((error, j) => {
          if (!(error < errors[j])) return;
          errors[j] = error;
          setBlock(vectors, 0, j, columns(unit, j));
        });
      }
      return { vectors, errors };
    },
  };
}
