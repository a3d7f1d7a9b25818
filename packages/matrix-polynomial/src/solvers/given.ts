// What the dense solvers know of the data beyond their doubles.
import { UNIT_ROUNDOFF, type Matrix } from "@rootsmith/core-linalg";
import type { Context } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import * as v from "valibot";
import type { Trust } from "../count/stage.ts";
import { wholePolynomial, type WholePolynomial } from "../exact/whole.ts";
import { looksExact, readingErrors, walkOf, type EntryWalk } from "../input/source.ts";
import type { CheckedMatrixPolynomial, Eigenproblem } from "../problem.ts";

/** The coefficients from `low` to `high`, as they were given. */
export interface Given extends Trust {
  /** Bounds on what reading changed in each. */
  readonly slack: () => (Matrix | undefined)[];
}

/** The relative uncertainty of the entries: as the caller says, or else as they look. Callbacks count as rounded. */
export function uncertaintyOf(
  polynomial: CheckedMatrixPolynomial,
  { exact, tolerance }: { readonly exact?: boolean | undefined; readonly tolerance?: number | undefined },
): number {
  if (exact && tolerance) throw invalid("exact and tolerance contradict each other. Give one of them.");
  return (
    tolerance ?? ((exact ?? (!polynomial.callbacks && looksExact(sourceOf(polynomial)))) ? 0 : UNIT_ROUNDOFF)
  );
}

/** The schemas of the options `exact` and `tolerance`. */
export function trustSchemas(): v.ObjectEntries {
  return {
    exact: v.boolean("true or false"),
    tolerance: v.custom((x) => typeof x === "number" && x >= 0 && x <= 1e-4, "a number from 0 to 1e-4"),
  };
}

function sourceOf(polynomial: CheckedMatrixPolynomial): readonly EntryWalk[] {
  return polynomial.source ?? polynomial.dense().coefficients.map(walkOf);
}

/** The problem's own word on its data, or else what they look like. */
export function givenOf(problem: Eigenproblem, low: number, high: number, context: Context): Given {
  const { polynomial } = problem,
    { size, basis } = polynomial;
  const source = sourceOf(polynomial).slice(low, high + 1);
  let whole: WholePolynomial | undefined;
  return {
    uncertainty: problem.uncertainty ?? uncertaintyOf(polynomial, {}),
    whole: () => (whole ??= wholePolynomial(source, size, basis, context)),
    slack: () => source.map((walk) => readingErrors(walk, size)),
  };
}
