import {
  columnNorms,
  columns,
  normalizeColumns,
  setBlock,
  zeros,
  type Complex,
  type Matrix,
} from "@rootsmith/core-linalg";
import type { Stage, StrategyOf } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import * as v from "valibot";
import { backwardErrors, errorGoal } from "../measure/errors.ts";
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

/** At this share of the solver's goal, a backward error is not worth lowering. */
const GOOD_ENOUGH = 1 / 4;

/** For each eigenvalue, the block with the least backward error. The longest is tried first, and is mostly good enough. */
export function bestBlock(): StrategyOf<typeof recoverStage> {
  return {
    id: "best-block",
    stage: recoverStage,
    summary: "Takes the block of the pencil's eigenvector that has the least backward error.",
    reference: "Tisseur and Meerbergen, 2001, The quadratic eigenvalue problem",
    run({ polynomial, values, candidates, left }, context) {
      const vectors = zeros(polynomial.size, values.length, true),
        errors = values.map(() => Infinity);
      const lengths = candidates.map(columnNorms);
      const ranks = values.map((_, j) =>
        [...candidates.keys()].sort((k, l) => lengths[l][j] - lengths[k][j] || 0),
      );
      let open = [...values.keys()];
      for (let round = 0; round < candidates.length && open.length > 0; round++) {
        const trial = zeros(
          polynomial.size,
          open.length,
          candidates.some(({ im }) => im),
        );
        for (const [k, j] of open.entries()) setBlock(trial, 0, k, columns(candidates[ranks[j][round]], j));
        const found = backwardErrors(
          polynomial,
          open.map((j) => values[j]),
          normalizeColumns(trial),
          { left, context },
        );
        open = open.filter((j, k) => {
          if (found[k] < errors[j] || round === 0) {
            errors[j] = found[k];
            setBlock(vectors, 0, j, columns(trial, k));
          }
          return !(errors[j] <= GOOD_ENOUGH * errorGoal(polynomial));
        });
      }
      return { vectors, errors };
    },
  };
}
