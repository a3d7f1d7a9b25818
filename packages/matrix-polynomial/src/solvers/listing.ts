// From a solver's spectrum to the pairs that were asked for.
import { modulus } from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { chebyshevConditions } from "../measure/chebyshev.ts";
import { backwardErrors, conditionNumbers } from "../measure/errors.ts";
import type { Eigenproblem, Spectrum } from "../problem.ts";
import { inverseIteration } from "../refine/inverse-iteration.ts";
import { pick, type Eigenpairs } from "./eigenpairs.ts";

/** The pairs that were asked for, in order, with whatever the solver left out, and their places in the spectrum. */
export function wantedPairs(
  problem: Eigenproblem,
  spectrum: Spectrum,
  context: Context,
): Eigenpairs & { places: number[] } {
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
  const places = order.slice(0, count);
  return { ...pick({ values, right, left, errors }, places), places };
}

/** The condition numbers of the wanted pairs, which have left vectors. */
export function conditionsOf(
  { polynomial }: Eigenproblem,
  { conditions }: Spectrum,
  { values, right, left = right, places }: ReturnType<typeof wantedPairs>,
  context: Context,
): number[] {
  if (conditions) return places.map((j) => conditions[j]);
  const measure = polynomial.basis === "chebyshev" ? chebyshevConditions : conditionNumbers;
  return measure(polynomial.dense(), values, right, left, { context });
}
