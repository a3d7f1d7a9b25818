// The GCD of a polynomial and its derivative, as the methods of Zeng, Bréhard and Winkler pose it.
import type { GcdProblem } from "@rootsmith/agcd";
import { derivativeFloat, normFloat, type FloatPolynomial } from "@rootsmith/polynomial";
import { withUnitNorm } from "@rootsmith/polynomial/internal";
import { envelopeOf } from "../sizes.ts";
import { partOf } from "./residues.ts";

export function timesReal(p: FloatPolynomial, factor: number): FloatPolynomial {
  return partOf(p, 0, p.degree + 1, { re: factor, im: 0 });
}

/** p and p′ with unit norms. `ratio` is ‖p′‖/‖p‖, which turns the second cofactor into w. */
export function withDerivative(p: FloatPolynomial): { problem: GcdProblem; ratio: number } {
  const unit = withUnitNorm(p);
  const slope = derivativeFloat(unit);
  const problem = {
    variables: 1,
    field: p.im ? "complex" : "real",
    polynomials: [unit, withUnitNorm(slope)],
  } as const;
  return { problem, ratio: normFloat(slope) };
}

/** Along a chain of GCDs the tolerance is at least this many times the last residual. */
export const GROWTH = 100;
/** Rounding alone leaves residuals of this size. */
export const LEAST_TOLERANCE = 1e-14;

/** The problem with each change measured against the Newton polygon. */
export function weighted(problem: GcdProblem): GcdProblem & { readonly weights: Float64Array } {
  const sizes = problem.polynomials.flatMap((q) => [...envelopeOf(q)]);
  return { ...problem, weights: Float64Array.from(sizes, (size) => 1 / Math.max(size, 2 ** -400)) };
}
