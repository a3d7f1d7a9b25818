// The moduli of coefficients, and their Newton polygon.
import { modulus } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { WorkingPolynomial } from "@rootsmith/root-iteration";
import { Majorant } from "@rootsmith/root-iteration/internal";
import { allocateDoubles, mapDoubles } from "@rootsmith/wasm-runtime/internal";
import type { InexactPolynomial } from "./stages.ts";

/** The moduli of a polynomial's coefficients, or of a matrix's entries. */
export function moduli({ re, im }: Pick<FloatPolynomial, "re" | "im">): Float64Array {
  const sizes = allocateDoubles(re.length);
  for (let j = 0; j < re.length; j++) sizes[j] = im ? modulus(re[j], im[j]) : Math.abs(re[j]);
  return sizes;
}

/** The numbers raised to their Newton polygon. */
export function envelopeOf(sizes: Float64Array): Float64Array {
  return mapDoubles(new Majorant(mapDoubles(sizes, Math.log2)).envelope().logs, (log) => 2 ** log);
}

export function withEnvelope(polynomial: WorkingPolynomial): InexactPolynomial {
  const envelope = new Majorant(mapDoubles(moduli(polynomial), Math.log2)).envelope();
  return { ...polynomial, envelope, sizes: mapDoubles(envelope.logs, (log) => 2 ** log) };
}

/** The largest value, or NaN if there is one. */
export function largestOf(values: ArrayLike<number>): number {
  let largest = -Infinity;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, values[i]);
  return largest;
}
