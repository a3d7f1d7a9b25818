// From a solver's spectrum to the pairs that were asked for.
import { modulus } from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { chebyshevConditions } from "../chebyshev.ts";
import { backwardErrors, conditionNumbers } from "../measure/errors.ts";
import type { Eigenproblem, Spectrum } from "../problem.ts";
import { inverseIteration } from "../refine/inverse-iteration.ts";
import { pick, type Eigenpairs } from "./eigenpairs.ts";

/** The pairs that were asked for, in order, with whatever the solver left out. */
export function wantedPairs(problem: Eigenproblem, spectrum: Spectrum, context: Context): Eigenpairs {
  const { polynomial, near = { re: 0, im: 0 }, count } = problem;
  const { values } = spectrum;
  const distances = values.map(({ re, im }) => modulus(re - near.re, im - near.im));
  const order = values
    .map((_, j) => j)
    .sort(
      (i, j) => distances[i] - distances[j] || values[i].re - values[j].re || values[i].im - values[j].im,
    );
  const { right, left } =
    spectrum.right && (spectrum.left || !problem.left)
      ? { right: spectrum.right, left: spectrum.left }
      : context.run(inverseIteration(), { polynomial: polynomial.dense(), values });
  const given = right === spectrum.right ? spectrum.backwardErrors : undefined;
  const errors = given ?? backwardErrors(polynomial.dense(), values, right, { context });
  return pick({ values, right, left, errors }, order.slice(0, count));
}

/** The condition numbers of the wanted pairs, which have left vectors. */
export function conditionsOf(
  { polynomial }: Eigenproblem,
  { values: all, conditions }: Spectrum,
  { values, right, left = right }: Eigenpairs,
  context: Context,
): number[] {
  if (conditions) return values.map((z) => conditions[all.indexOf(z)]);
  const measure = polynomial.basis === "chebyshev" ? chebyshevConditions : conditionNumbers;
  return measure(polynomial.dense(), values, right, left, { context });
}
