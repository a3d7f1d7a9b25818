import { fromBlocks, selectColumns, type Complex, type Matrix } from "@rootsmith/core-linalg";
import type { Context, StrategyOf } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import { backwardErrors } from "../measure/errors.ts";
import type { eigenvectorsStage } from "../refine/inverse-iteration.ts";

/** Eigenvalues with unit vectors, and for each the larger backward error of its right and left pair. */
export interface Eigenpairs {
  readonly values: readonly Complex[];
  readonly right: Matrix;
  readonly left: Matrix | undefined;
  readonly errors: readonly number[];
}

/** The pairs at the given places. */
export function pick({ values, right, left, errors }: Eigenpairs, places: readonly number[]): Eigenpairs {
  return {
    values: places.map((j) => values[j]),
    right: selectColumns(right, places),
    left: left && selectColumns(left, places),
    errors: places.map((j) => errors[j]),
  };
}

/** The pairs, followed by the conjugates of those at the given places. */
export function withConjugates(pairs: Eigenpairs, places: readonly number[]): Eigenpairs {
  const count = pairs.values.length;
  const all = pick(pairs, [...pairs.values.keys(), ...places]);
  for (const im of [all.right.im, all.left?.im]) {
    if (im) for (let p = count * all.right.rows; p < im.length; p++) im[p] = -im[p];
  }
  return { ...all, values: all.values.map((z, j) => (j < count ? z : { re: z.re, im: -z.im })) };
}

/** Several lists of pairs as one. */
export function join(parts: readonly Eigenpairs[]): Eigenpairs {
  const lefts = parts.map(({ left }) => left).filter((left) => left !== undefined);
  return {
    values: parts.flatMap(({ values }) => values),
    right: fromBlocks([parts.map(({ right }) => right)]),
    left: lefts.length === parts.length ? fromBlocks([lefts]) : undefined,
    errors: parts.flatMap(({ errors }) => errors),
  };
}

/** Adds the backward errors to values and vectors. */
export function measured(
  polynomial: MatrixPolynomial,
  { values, right, left }: Omit<Eigenpairs, "errors">,
  context: Context,
): Eigenpairs {
  const leftErrors = left && backwardErrors(polynomial, values, left, { left: true, context });
  const errors = backwardErrors(polynomial, values, right, { context }).map((error, j) =>
    Math.max(error, leftErrors?.[j] ?? 0),
  );
  return { values, right, left, errors };
}

/** Finds vectors for the given values. */
export function withVectors(
  polynomial: MatrixPolynomial,
  values: readonly Complex[],
  wantLeft: boolean,
  strategy: StrategyOf<typeof eigenvectorsStage>,
  context: Context,
): Eigenpairs {
  const { right, left } = context.run(strategy, { polynomial, values });
  return measured(polynomial, { values, right, left: wantLeft ? left : undefined }, context);
}
