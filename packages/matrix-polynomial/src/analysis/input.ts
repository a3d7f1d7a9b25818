// Reading the arguments of the analyses.
import { fromRows, type Matrix } from "@rootsmith/core-linalg";
import { readDoubleScalar } from "@rootsmith/polynomial";
import { describeValue, optionsChecker, type Context } from "@rootsmith/strategy";
import type { MatrixPolynomial } from "@rootsmith/tropical-init";
import * as v from "valibot";
import { invalid } from "../input/matrix.ts";
import { readMatrixPolynomial } from "../input/read.ts";

/** The option that every analysis takes. */
export interface TimeLimit {
  /** Milliseconds. */
  readonly timeLimit?: number;
}

/** Checks options that hold a time limit, and otherwise only the named fields, which the caller reads. */
export function checkFields(call: string, options: unknown, fields: readonly string[] = []): void {
  if (options === undefined) throw invalid(`${call} needs its options: ${fields.join(", ")}.`);
  optionsChecker(call, {
    ...Object.fromEntries(fields.map((name) => [name, v.unknown()])),
    timeLimit: v.custom((ms) => typeof ms === "number" && ms >= 0, "a number of milliseconds, 0 or more"),
  })(options);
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

function readList(list: unknown, name: string): unknown[] {
  if (Array.isArray(list) || ArrayBuffer.isView(list)) return Array.from(list as ArrayLike<unknown>);
  throw invalid(`${name} must be a list, not ${describeValue(list)}.`);
}

/** A list of finite numbers. */
export function readReals(list: unknown, name: string): number[] {
  return readList(list, name).map((x, k) => {
    if (typeof x === "number" && Number.isFinite(x)) return x;
    throw invalid(`Entry ${k + 1} of ${name} must be a finite number, not ${describeValue(x)}.`);
  });
}

/** A list of `size` scalars, as a column. */
export function readColumn(list: unknown, size: number, name: string): Matrix {
  const entries = readList(list, name);
  if (entries.length !== size)
    throw invalid(`${name} has ${entries.length} entries, but the matrices have size ${size}.`);
  const values = entries.map((z, k) => readDoubleScalar(z, `entry ${k + 1} of ${name}`));
  const real = values.every(({ im }) => im === 0);
  return fromRows(values.map((z) => [real ? z.re : z]));
}
