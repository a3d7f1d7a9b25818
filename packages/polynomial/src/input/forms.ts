/** A real number: a double, a bigint, or text such as `"1/3"` or `"1e-400"`, which is read exactly. */
export type RealScalar = number | bigint | string;

/** A real or complex number: as {@link RealScalar}, text such as `"2-3i"`, `[re, im]` or `{ re, im }`. */
export type Scalar =
  RealScalar | readonly [RealScalar, RealScalar] | { readonly re: RealScalar; readonly im: RealScalar };

/** A list of scalars, or a typed array. */
export type ScalarList = readonly Scalar[] | (ArrayBufferView & ArrayLike<number | bigint>);

/** A polynomial as a list of terms: each is a coefficient and the exponents of `variables`. */
export interface TermsInput {
  readonly variables: readonly string[];
  readonly terms: readonly (readonly [Scalar, readonly number[]])[];
}

/** A polynomial in one variable, as a formula or as data. docs/input.md describes each form. */
export type PolynomialInput =
  | string
  | { readonly ascending: ScalarList }
  | { readonly descending: ScalarList }
  | TermsInput
  | { readonly chebyshev: ScalarList; readonly interval?: readonly [RealScalar, RealScalar] }
  | { readonly bernstein: ScalarList; readonly interval?: readonly [RealScalar, RealScalar] }
  | { readonly lagrange: { readonly nodes: ScalarList; readonly values: ScalarList } }
  | { readonly hermite: { readonly nodes: ScalarList; readonly taylor: readonly ScalarList[] } }
  | { readonly szego: { readonly rho: ScalarList; readonly b: ScalarList } }
  | { readonly secular: { readonly a: ScalarList; readonly b: ScalarList } };

/** A list of real coefficients. The results of such input are real and in one variable, and are typed so. */
export type RealListInput = { readonly ascending: RealList } | { readonly descending: RealList };

type RealList = readonly (number | bigint)[] | (ArrayBufferView & ArrayLike<number | bigint>);

/** A user's object before its values are checked. */
export type Fields = Readonly<Record<string, unknown>>;
