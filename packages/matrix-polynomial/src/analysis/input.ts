// Reading the arguments of the analyses.
import { fromRows, type Matrix } from "@rootsmith/core-linalg";
import { readDoubleScalar } from "@rootsmith/polynomial";
import type { Context } from "@rootsmith/strategy";
import { callOptionsChecker, describeValue, invalid, itemsOf } from "@rootsmith/strategy/internal";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import * as v from "valibot";
import { readMatrixPolynomial } from "../input/read.ts";

/** Checks the options of every call, and lets through the named fields, which the caller reads. */
export function checkFields(
  call: string,
  options: unknown,
  fields: readonly string[] = [],
  checker = callOptionsChecker,
): void {
  if (options === undefined) throw invalid(`${call} needs its options: ${fields.join(", ")}.`);
  checker(call, Object.fromEntries(fields.map((name) => [name, v.unknown()])))(options);
}

/** Maps the items, and reports each to `onProgress`. */
export function mapWithProgress<Item, Result>(
  items: readonly Item[],
  context: Context,
  work: (item: Item) => Result,
): Result[] {
  return items.map((item, done) => {
    context.progress(done, items.length);
    return work(item);
  });
}

/** A matrix polynomial in powers of λ, of degree 1 or more. */
export function readPowers(call: string, input: unknown, context: Context): MatrixPolynomial {
  const checked = readMatrixPolynomial(input, context);
  if (checked.basis !== "monomial" || checked.degree < 1)
    throw invalid(`${call} takes a matrix polynomial in powers of λ, of degree 1 or more.`);
  return checked.dense();
}

/** A matrix polynomial of degree 2. */
export function readQuadratic(call: string, input: unknown, context: Context): MatrixPolynomial {
  const polynomial = readPowers(call, input, context);
  if (polynomial.degree !== 2)
    throw invalid(`${call} is for quadratics, and the degree is ${polynomial.degree}.`);
  return polynomial;
}

/** A list of finite numbers. */
export function readReals(list: unknown, name: string): number[] {
  return itemsOf(list, name).map((x, k) => {
    if (typeof x === "number" && Number.isFinite(x)) return x;
    throw invalid(`Entry ${k + 1} of ${name} must be a finite number, not ${describeValue(x)}.`);
  });
}

/** A list of `size` scalars, as a column. */
export function readColumn(list: unknown, size: number, name: string): Matrix {
  const entries = itemsOf(list, name);
  if (entries.length !== size)
    throw invalid(`${name} has ${entries.length} entries, but the matrices have size ${size}.`);
  const values = entries.map((z, k) => readDoubleScalar(z, `entry ${k + 1} of ${name}`));
  const real = values.every(({ im }) => im === 0);
  return fromRows(values.map((z) => [real ? z.re : z]));
}
