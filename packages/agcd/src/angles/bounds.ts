// Bounds on Macaulay matrices of any degree (Batselier, Dreesen and De Moor 2013, section 5).
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { mapDoubles } from "@rootsmith/polynomial/internal";
import { BATSELIER } from "../references.ts";
import { boundStage, type BoundStrategy } from "../stages.ts";
import { firstAngle, pairsOnly } from "./principal.ts";

/** Bounds on the singular values of every Macaulay matrix of a polynomial, computed in floating point. */
export interface MacaulayBounds {
  /** None is larger: the 1-norm (Theorem 5.1). */
  largest: number;
  /** None is smaller (Theorem 5.2). Absent unless the constant term outweighs all the others together. */
  smallest?: number;
  /** Their ratio, a bound on the condition number (Corollary 5.2). */
  condition?: number;
}

export function singularValueBounds({ re, im }: FloatPolynomial): MacaulayBounds {
  const sizes = mapDoubles(re, (x, k) => Math.hypot(x, im?.[k] ?? 0));
  const largest = sizes.reduce((total, x) => total + x);
  const smallest = 2 * sizes[0] - largest;
  return smallest > 0 ? { largest, smallest, condition: largest / smallest } : { largest };
}

/**
 * The paper's bound (7), turned round and kept to all orders: a change of 1-norm ε tilts the multiples of f by
 * an angle whose sine is at most ε/(m − ε), where m bounds the singular values. An estimate, not a proof.
 */
export function macaulayBounds(): BoundStrategy {
  return {
    id: "macaulay-bounds",
    stage: boundStage,
    summary: "An estimated lower bound from the principal angle, where constant terms dominate.",
    reference: BATSELIER,
    unsuitable: (input) =>
      pairsOnly(input) ??
      (input.problem.polynomials.every((p) => singularValueBounds(p).smallest)
        ? undefined
        : "there is no bound unless each constant term outweighs all the other terms together."),
    run({ problem, degree }, context) {
      const least = Math.min(...problem.polynomials.map((p) => singularValueBounds(p).smallest ?? 0));
      const half = Math.sqrt(firstAngle(problem, degree, false, context).angle.oneMinusCosine / 2);
      return {
        estimate:
          (least * half) / (1 + half) / Math.sqrt(Math.max(...problem.polynomials.map((p) => p.re.length))),
      };
    },
  };
}
