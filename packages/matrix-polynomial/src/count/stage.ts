import { UNIT_ROUNDOFF } from "@rootsmith/core-linalg";
import type { Stage, StrategyOf } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import { exactSteps } from "../exact/order.ts";
import type { WholePolynomial } from "../exact/whole.ts";
import type { End } from "../pencil/stage.ts";
import { numberListShape } from "../shapes.ts";
import { reduceAt } from "./reduction.ts";

/** How far the coefficients can be trusted. */
export interface Trust {
  /** Their relative uncertainty: 0 if they are exact, 2⁻⁵³ if they were rounded to doubles. */
  readonly uncertainty: number;
  /** The polynomial exactly as it was given, made on first use. Its units may differ. */
  readonly whole: () => WholePolynomial;
}

/** A regular polynomial, and one of its ends, whose coefficient is not zero. */
export interface CountInput extends Trust {
  readonly polynomial: MatrixPolynomial;
  readonly end: End;
}

/** Takes a polynomial and an end, 0 or ∞, and gives how many Jordan chains there have length at least 1, 2, and so on. */
export const countStage: Stage<"count", CountInput, number[]> = {
  family: "eigenvalues",
  name: "count",
  shape: () => numberListShape(),
};

/** A strategy of {@link countStage}. */
export type Counter = StrategyOf<typeof countStage>;

/** A matrix this many times further from a singular one than its uncertainty needs no test. */
const CLEARLY_REGULAR = 1e6;

/** The least singular value, relative to the norm, above which a matrix is regular beyond doubt. */
export function clearlyRegular({ uncertainty }: Pick<Trust, "uncertainty">): number {
  return CLEARLY_REGULAR * Math.max(uncertainty, UNIT_ROUNDOFF);
}

/** Counts exact data modulo a prime, and other data by the pivots that survive a jitter of their last digits. */
export function jitterCounts(): Counter {
  return {
    id: "jitter-counts",
    stage: countStage,
    summary: "Counts the eigenvalues at 0 or ∞ by the pivots that survive jitter; exact data modulo a prime.",
    reference:
      "Wilkening, 2007, An algorithm for computing Jordan chains and inverting analytic matrix functions",
    run({ polynomial, end, uncertainty, whole }, context) {
      const exact = uncertainty === 0 ? exactSteps(whole(), end, context) : undefined;
      return exact ?? reduceAt(polynomial, end, Math.max(uncertainty, UNIT_ROUNDOFF), context).steps;
    },
  };
}
