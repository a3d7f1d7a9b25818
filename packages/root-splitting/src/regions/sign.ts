import {
  add,
  identity,
  largestPart,
  lu,
  luSolve,
  norm,
  scale,
  subtract,
  type Matrix,
} from "@rootsmith/core-linalg";
import { optionsChecker, type StrategyOf } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import { signStage } from "../stages.ts";

export const PAN = "Pan, Enhancing the power of Cardinal's algorithm";

const SETTLED = 1e-8;
const NEARLY_SETTLED = 1e-3;
export const DEFAULT_STEPS = 45;

/** After a relative change this small the error is its square; or the changes are small and rounding has stopped them. */
export const isSettled = (change: number, before: number): boolean =>
  change < SETTLED || (change < NEARLY_SETTLED && change >= before);

/**
 * Cardinal's iteration X ← (X + X⁻¹)/2, dense: O(n³) a step. An eigenvalue at angle δ from the axis takes
 * about log₂(1/δ) steps, and rounding would decide the side of one that takes more than the default 45.
 */
export function cardinalSign(
  options: { readonly maxSteps?: number | undefined } = {},
): StrategyOf<typeof signStage> {
  optionsChecker("cardinal-sign", { maxSteps: wholeNumber(1) })(options);
  return {
    id: "cardinal-sign",
    stage: signStage,
    settings: options,
    summary: "The sign of a matrix by Newton's iteration, as Cardinal splits a polynomial.",
    reference: PAN,
    run(matrix, context) {
      for (
        let step = 0, x: Matrix = matrix, before = Infinity;
        step < (options.maxSteps ?? DEFAULT_STEPS);
        step++
      ) {
        const factored = lu(x, { context });
        if (factored.singular) break;
        const next = scale(add(x, luSolve(factored, identity(x.rows), { context })), 0.5);
        if (!Number.isFinite(largestPart(next))) break;
        const change = norm(subtract(next, x)) / norm(next);
        context.step();
        context.observe?.(next);
        if (isSettled(change, before)) return next;
        [x, before] = [next, change];
      }
      return undefined;
    },
  };
}
