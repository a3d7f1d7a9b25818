// Between roots and coefficients, for starts.
import { readPolynomial, type Complex, type FloatPolynomial } from "@rootsmith/polynomial";
import { rootsPipeline } from "@rootsmith/root-iteration";
import type { Context } from "@rootsmith/strategy";
import { constantOne, normOf, product, scaled } from "./dense.ts";

/** The finite roots of p, repeated by multiplicity. */
export function rootsOf(p: FloatPolynomial, context: Context): Complex[] {
  const ascending = Array.from(p.re, (re, k) => ({ re, im: p.im?.[k] ?? 0 }));
  if (ascending.every(({ re, im }, k) => k === 0 || (re === 0 && im === 0))) return [];
  const { roots } = context.run(rootsPipeline({}), {
    polynomial: readPolynomial({ ascending }),
    certify: false,
  });
  return roots.flatMap(({ re, im, multiplicity }) =>
    Array.from({ length: multiplicity }, () => ({ re, im })),
  );
}

export const unitNorm = (p: FloatPolynomial): FloatPolynomial => scaled(p, 1 / normOf(p));

/** x − z, at unit norm. */
export function linearFactor({ re, im }: Complex): FloatPolynomial {
  return unitNorm({
    degree: 1,
    re: Float64Array.of(-re, 1),
    im: im === 0 ? undefined : Float64Array.of(-im, 0),
  });
}

/** The polynomial of unit norm with these roots. Over the reals they come in conjugate pairs. */
export function withRoots(roots: readonly Complex[], field: "real" | "complex"): FloatPolynomial {
  // Leja's order keeps the partial products from growing and then cancelling.
  const left = roots.map((z) => ({ z, spread: Math.log(Math.hypot(z.re, z.im)) }));
  let p = constantOne();
  while (left.length > 0) {
    const far = left.reduce((best, root, i) => (root.spread > left[best].spread ? i : best), 0);
    const [{ z }] = left.splice(far, 1);
    for (const root of left) root.spread += Math.log(Math.hypot(root.z.re - z.re, root.z.im - z.im));
    p = unitNorm(product(1, p, linearFactor(z)));
  }
  return field === "real" ? { ...p, im: undefined } : p;
}
