import { complexQuotient, type Complex } from "@rootsmith/core-linalg";
import { derivativeFloat, evaluateFloat, type FloatPolynomial } from "@rootsmith/polynomial";
import { rootsOf } from "@rootsmith/root-iteration/internal";
import type { Context } from "@rootsmith/strategy";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import { moduli } from "../sizes.ts";
import type { MultipleRoot } from "../stages.ts";

/** The roots of a computed factor, in exact pairs if it is real; `undefined` unless they are simple and not 0. */
export function simpleRootsOf(p: FloatPolynomial, context: Context): Complex[] | undefined {
  const sizes = moduli(p);
  if (!(sizes.every(Number.isFinite) && sizes[0] > 0 && sizes[p.degree] > 0)) return undefined;
  const roots = rootsOf(p, context);
  return roots.every((z, i) => i === 0 || z.re !== roots[i - 1].re || z.im !== roots[i - 1].im)
    ? roots
    : undefined;
}

/** The roots z of v, each with the real part of w(z)/v′(z) as its multiplicity (Bréhard et al., lemma 2.6). */
export function rootsWithResidues(
  w: FloatPolynomial,
  v: FloatPolynomial,
  context: Context,
): MultipleRoot[] | undefined {
  const slope = derivativeFloat(v);
  // w and v′ have one degree, so the power of z that an evaluation may divide by cancels.
  return simpleRootsOf(v, context)?.map((z) => {
    const upper = v.im ? z : { re: z.re, im: Math.abs(z.im) };
    return {
      re: z.re,
      im: z.im,
      multiplicity: complexQuotient(evaluateFloat(w, upper).value, evaluateFloat(slope, upper).value).re,
    };
  });
}

/** The residues rounded, if they are then all positive and add up to the degree. */
export function wholeMultiplicities(
  roots: readonly MultipleRoot[] | undefined,
  degree: number,
): MultipleRoot[] | undefined {
  const whole = roots?.map((z) => ({ re: z.re, im: z.im, multiplicity: Math.round(z.multiplicity) }));
  const valid =
    whole?.every((z) => z.multiplicity >= 1) && whole.reduce((sum, z) => sum + z.multiplicity, 0) === degree;
  return valid ? whole : undefined;
}

/** The coefficients from `from` to before `to` of a vector, times a factor. */
export function partOf(
  { re, im }: Pick<FloatPolynomial, "re" | "im">,
  from: number,
  to: number,
  factor: Complex,
): FloatPolynomial {
  const part = {
    degree: to - from - 1,
    re: allocateDoubles(to - from),
    im: im && allocateDoubles(to - from),
  };
  for (let j = from; j < to; j++) {
    const y = im ? im[j] : 0;
    part.re[j - from] = re[j] * factor.re - y * factor.im;
    if (part.im) part.im[j - from] = re[j] * factor.im + y * factor.re;
  }
  return part;
}
