import { add, identity, largestPart, lu, luSolve, norm, scale, subtract } from "@rootsmith/core-linalg";
import { optionsChecker, type StrategyOf } from "@rootsmith/strategy";
import { wholeNumber } from "@rootsmith/strategy/internal";
import { signStage } from "../stages.ts";

export const PAN = "Pan, Enhancing the power of Cardinal's algorithm";

const SETTLED = 1e-8;
const NEARLY_SETTLED = 1e-3;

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
      for (let step = 0, x = matrix, before = Infinity; step < (options.maxSteps ?? 45); step++) {
        const factored = lu(x, { context });
        if (factored.singular) break;
        const next = scale(add(x, luSolve(factored, identity(x.rows), { context })), 0.5);
        if (!Number.isFinite(largestPart(next))) break;
        const change = norm(subtract(next, x)) / norm(next);
        context.step();
        context.observe?.(next);
        if (change < SETTLED || (change < NEARLY_SETTLED && change >= before)) return next;
        [x, before] = [next, change];
      }
      return undefined;
    },
  };
}
