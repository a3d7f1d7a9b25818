// Why a method cannot take a problem, in the words that `unsuitable` returns.
import type { GcdProblem } from "../stages.ts";

/** What a method may lack. */
export type Feature = "variables" | "complex" | "lists" | "weights" | "equalities" | "norms" | "multiplicity";

/** The reason to decline the problem, if it needs one of the features. */
export function lacking(problem: GcdProblem, features: readonly Feature[]): string | undefined {
  const {
    variables,
    field,
    polynomials,
    weights,
    equalities,
    inequalities,
    norm = 2,
    multiplicity = 1,
  } = problem;
  const reasons: Record<Feature, string | false | undefined> = {
    variables: variables > 1 && `it works in one variable, and there are ${variables}.`,
    complex: field === "complex" && "it works over the real numbers only.",
    lists: polynomials.length !== 2 && `it takes two polynomials, and there are ${polynomials.length}.`,
    weights: weights && "it takes no weights. Use gauss-newton or stln-constrained.",
    equalities:
      equalities &&
      "it cannot hold coefficients fixed or keep constraints. Use gauss-newton or stln-constrained.",
    norms:
      (norm !== 2 || inequalities) &&
      "it minimises the 2-norm and takes no inequalities. Use stln-lp, with the 1- or ∞-norm.",
    multiplicity: multiplicity > 1 && "it finds no repeated factors.",
  };
  return features.map((feature) => reasons[feature]).find((reason) => typeof reason === "string");
}

/** The reason that a method which compares polynomials declines a single one. */
export function needsSeveral(problem: GcdProblem): string | undefined {
  return problem.polynomials.length < 2
    ? "it needs two polynomials that are not zero."
    : lacking(problem, ["multiplicity"]);
}
