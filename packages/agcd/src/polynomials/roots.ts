// Between roots and coefficients, for starts.
import { lejaOrder } from "@rootsmith/core-linalg/internal";
import type { Complex, FloatPolynomial } from "@rootsmith/polynomial";
import { CheckedDoubles, withUnitNorm } from "@rootsmith/polynomial/internal";
import { rootsOf, stagedSolver } from "@rootsmith/root-iteration/internal";
import type { Context } from "@rootsmith/strategy";
import { constantOne, product } from "./dense.ts";

/** The finite roots of p, repeated by multiplicity. */
export const finiteRoots = (p: FloatPolynomial, context: Context): Complex[] => rootsOf(p, context, false);

/** The roots of p, whose end coefficients are not 0, if one pass in doubles proves them all. */
export function plainRoots(p: FloatPolynomial, context: Context): Complex[] | undefined {
  const { first } = stagedSolver({}).begin(
    { polynomial: new CheckedDoubles(p), certify: true, uncertainty: "rounded" },
    context,
  );
  if (!first?.complete) return undefined;
  const unit = 2 ** first.variableExponent;
  return Array.from(first.discs.re, (x, i) => ({ re: x * unit, im: first.discs.im[i] * unit }));
}

/** x − z, at unit norm. */
export function linearFactor({ re, im }: Complex): FloatPolynomial {
  return withUnitNorm({
    degree: 1,
    re: Float64Array.of(-re, 1),
    im: im === 0 ? undefined : Float64Array.of(-im, 0),
  });
}

/** The polynomial of unit norm with these roots. Over the reals they come in conjugate pairs. */
export function withRoots(roots: readonly Complex[], field: "real" | "complex"): FloatPolynomial {
  const p = lejaOrder(roots).reduce((q, z) => withUnitNorm(product(1, q, linearFactor(z))), constantOne());
  return field === "real" ? { ...p, im: undefined } : p;
}
