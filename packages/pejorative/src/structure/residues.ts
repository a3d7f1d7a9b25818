import { complexProduct, complexQuotient, type Complex } from "@rootsmith/core-linalg";
import { derivativeFloat, evaluateFloat, type FloatPolynomial } from "@rootsmith/polynomial";
import { simpleRootsOf } from "../inexact.ts";
import type { MultipleRoot } from "../stages.ts";

/** The roots z of v, each with the real part of w(z)/v′(z) as its multiplicity (Bréhard et al., lemma 2.6). */
export function rootsWithResidues(w: FloatPolynomial, v: FloatPolynomial): MultipleRoot[] | undefined {
  const slope = derivativeFloat(v);
  // w and v′ have one degree, so the power of z that an evaluation may divide by cancels.
  return simpleRootsOf(v)?.map((z) => {
    const upper = v.im ? z : { re: z.re, im: Math.abs(z.im) };
    return {
      ...z,
      multiplicity: complexQuotient(evaluateFloat(w, upper).value, evaluateFloat(slope, upper).value).re,
    };
  });
}

/** The residues rounded, if they are then all positive and add up to the degree. */
export function wholeMultiplicities(
  roots: readonly MultipleRoot[] | undefined,
  degree: number,
): MultipleRoot[] | undefined {
  const whole = roots?.map((z) => ({ ...z, multiplicity: Math.round(z.multiplicity) }));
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
  const part = { degree: to - from - 1, re: re.slice(from, to), im: im?.slice(from, to) };
  part.re.forEach((x, j) => {
    const product = complexProduct({ re: x, im: part.im?.[j] ?? 0 }, factor);
    part.re[j] = product.re;
    if (part.im) part.im[j] = product.im;
  });
  return part;
}
