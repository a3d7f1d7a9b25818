// Between roots and coefficients, for starts.
import { complexList, lejaOrder } from "@rootsmith/core-linalg/internal";
import { readPolynomial, type Complex, type FloatPolynomial } from "@rootsmith/polynomial";
import { withUnitNorm } from "@rootsmith/polynomial/internal";
import { rootsPipeline } from "@rootsmith/root-iteration";
import type { Context } from "@rootsmith/strategy";
import { constantOne, product } from "./dense.ts";

/** The finite roots of p, repeated by multiplicity. */
export function finiteRoots(p: FloatPolynomial, context: Context): Complex[] {
  const ascending = complexList(p);
  if (ascending.every(({ re, im }, k) => k === 0 || (re === 0 && im === 0))) return [];
  const { roots } = context.run(rootsPipeline({}), {
    polynomial: readPolynomial({ ascending }),
    certify: false,
  });
  return roots.flatMap(({ re, im, multiplicity }) =>
    Array.from({ length: multiplicity }, () => ({ re, im })),
  );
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
