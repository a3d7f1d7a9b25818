// Which modes of a symmetric structure are rigid. Doubtful cases are counted as `polyeig` counts its zeros.
import { clearlyRegular, jitterCounts } from "../count/stage.ts";
import type { Context } from "@rootsmith/strategy";
import type { End } from "../pencil/stage.ts";
import type { ModeProblem } from "../modes/stage.ts";
import { balance } from "../solvers/balance.ts";
import { givenOf } from "../solvers/given.ts";
import type { Measured } from "./residuals.ts";
import type { EvenStructure } from "./units.ts";

/** How many Jordan chains at 0 and at ∞ have length at least 1, 2, and so on. */
export function endChains(
  { polynomial, uncertainty }: ModeProblem,
  { mass, stiffness }: EvenStructure,
  { lengths, stiffness: { quotients } }: Measured,
  context: Context,
): Record<End, number[]> {
  // M⁻¹ = X·Xᵀ and K⁻¹ = X·diag(μ)⁻¹·Xᵀ bound the condition numbers.
  const conditions = { zero: 0, infinite: 0 };
  lengths.forEach((length, j) => {
    conditions.zero += (stiffness.norm * length * length) / Math.abs(quotients[j]);
    conditions.infinite += mass.norm * length * length;
  });
  const stepsAt = (end: End): number[] => {
    if (conditions[end] * clearlyRegular({ uncertainty }) < 1) return [];
    const dense = polynomial.dense(),
      given = givenOf({ polynomial, left: false, uncertainty }, 0, 2, context);
    return context.run(jitterCounts(), {
      ...given,
      polynomial: balance(dense, context)?.polynomial ?? dense,
      end,
    });
  };
  return { zero: stepsAt("zero"), infinite: stepsAt("infinite") };
}
