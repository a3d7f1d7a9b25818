import type { CheckedPolynomial, Complex, FloatPolynomial, IntegerPolynomial } from "@rootsmith/polynomial";
import { CheckedDoubles, checkedIntegers } from "@rootsmith/polynomial/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";
import { rootsPipeline } from "./pipeline/roots-pipeline.ts";

function checkedFloats({ degree: length, re, im }: FloatPolynomial): CheckedPolynomial | undefined {
  if (!(re.every(Number.isFinite) && (im?.every(Number.isFinite) ?? true))) {
    throw new RootsmithError(
      "no-convergence",
      "A polynomial that was computed on the way has a coefficient that is not finite.",
    );
  }
  let degree = length;
  while (degree > 0 && re[degree] === 0 && !im?.[degree]) degree--;
  const imaginary = im?.some((x) => x !== 0) ? im.subarray(0, degree + 1) : undefined;
  return degree > 0
    ? new CheckedDoubles({ degree, re: re.subarray(0, degree + 1), im: imaginary })
    : undefined;
}

const isFloat = (p: FloatPolynomial | IntegerPolynomial): p is FloatPolynomial =>
  p.re instanceof Float64Array;

/** The roots of a computed polynomial as it stands, sorted and repeated by multiplicity. Leading zeros lower the degree. */
export function rootsOf(p: FloatPolynomial | IntegerPolynomial, context: Context, certify = true): Complex[] {
  const polynomial = isFloat(p) ? checkedFloats(p) : p.degree > 0 ? checkedIntegers(p) : undefined;
  if (!polynomial) return [];
  const { roots } = context.run(rootsPipeline(), { polynomial, certify });
  const all: Complex[] = [];
  for (const { re, im, multiplicity } of roots)
    for (let copy = 0; copy < multiplicity; copy++) all.push({ re, im });
  return all;
}
