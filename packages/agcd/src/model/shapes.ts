// The shapes that the stages promise, which a plug-in's output is checked against.
import type { FloatPolynomial } from "@rootsmith/polynomial";
import { monomialCount } from "@rootsmith/polynomial/internal";
import * as v from "valibot";

interface Sizes {
  readonly variables: number;
  readonly polynomials: readonly FloatPolynomial[];
}

function polynomialShape(variables: number, degree?: number): v.GenericSchema {
  const coefficients = v.instance(Float64Array);
  return v.pipe(
    v.object({
      degree: degree === undefined ? v.number() : v.literal(degree),
      re: coefficients,
      im: v.optional(coefficients),
    }),
    v.check(
      (p) => p.re.length === monomialCount(variables, p.degree),
      "re must have one entry for each monomial",
    ),
  );
}

function factorEntries({ variables, polynomials }: Sizes, degree?: number): v.ObjectEntries {
  return {
    divisor: polynomialShape(variables, degree),
    cofactors: v.pipe(v.array(polynomialShape(variables)), v.length(polynomials.length)),
  };
}

export const factorsShape = (problem: Sizes, degree?: number): v.GenericSchema =>
  v.object(factorEntries(problem, degree));

export const refinedShape = (problem: Sizes, degree?: number): v.GenericSchema =>
  v.object({ ...factorEntries(problem, degree), steps: v.number(), converged: v.boolean() });
