// The moduli of coefficients, and their Newton polygon.
import { modulus } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { WorkingPolynomial } from "@rootsmith/root-iteration";
import { Majorant } from "@rootsmith/root-iteration/internal";
import type { InexactPolynomial } from "./stages.ts";

/** The moduli of a polynomial's coefficients, or of a matrix's entries. */
export function moduli({ re, im }: Pick<FloatPolynomial, "re" | "im">): Float64Array {
  return im ? re.map((x, j) => modulus(x, im[j])) : re.map(Math.abs);
}

/** The numbers raised to their Newton polygon. */
export function envelopeOf(sizes: Float64Array): Float64Array {
  return new Majorant(sizes.map(Math.log2)).envelope().logs.map((log) => 2 ** log);
}

export function withEnvelope(polynomial: WorkingPolynomial): InexactPolynomial {
  const envelope = new Majorant(moduli(polynomial).map(Math.log2)).envelope();
  return { ...polynomial, envelope, sizes: envelope.logs.map((log) => 2 ** log) };
}

/** The largest value, or NaN if there is one. */
export function largestOf(values: Iterable<number>): number {
  let largest = -Infinity;
  for (const value of values) largest = Math.max(largest, value);
  return largest;
}

