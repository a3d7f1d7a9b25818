import { RootsmithError } from "@rootsmith/strategy";
import type { SparsePolynomial } from "../exact/sparse.ts";

/** A polynomial in several variables, with variable v replaced by x^strides[v] (Kronecker substitution). */
export interface PackedPolynomial {
  readonly variables: readonly string[];
  readonly strides: readonly number[];
  readonly polynomial: SparsePolynomial;
}

/** The strides that keep apart all terms within these degrees. */
export function stridesFor(degrees: readonly number[]): number[] {
  let stride = 1;
  const strides = degrees.map((degree) => {
    const own = stride;
    stride *= degree + 1;
    return own;
  });
  if (Number.isSafeInteger(stride)) return strides;
  throw new RootsmithError(
    "limit-exceeded",
    "The polynomial has too many variables for its degrees: the product of (degree + 1) over the variables must stay below 2^53.",
  );
}

/** The exponent of each variable in the term with this packed exponent. */
export function unpackExponents(packed: number, strides: readonly number[]): number[] {
  return strides.map((stride, v) =>
    Math.floor((v + 1 < strides.length ? packed % strides[v + 1] : packed) / stride),
  );
}
