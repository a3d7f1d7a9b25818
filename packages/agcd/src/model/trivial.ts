import { add } from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import { constantOne, stack, unstack } from "../polynomials/dense.ts";
import type { GcdProblem, Refined } from "../stages.ts";
import { violationAt } from "./distance.ts";
import { leastFeasibleChange } from "./feasible.ts";

/** The divisor 1. The polynomials change only if they break the constraints. Refuses constraints that contradict each other. */
export function coprime(problem: GcdProblem, context: Context): Refined {
  const { variables, polynomials } = problem;
  const given = stack(polynomials);
  const done = { divisor: constantOne(), steps: 0, converged: true };
  if (violationAt(problem, given) === 0) return { ...done, cofactors: polynomials };
  const change = leastFeasibleChange(problem, context);
  if (!change || violationAt(problem, add(given, change)) > 0) {
    throw invalid(
      "The constraints are inconsistent: no coefficients satisfy them all, together with monic and supports. Drop one.",
    );
  }
  return {
    ...done,
    cofactors: unstack(
      variables,
      add(given, change),
      polynomials.map((p) => p.degree),
    ),
  };
}
