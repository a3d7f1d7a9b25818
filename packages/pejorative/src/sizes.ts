// The moduli of coefficients, and their Newton polygon.
import { modulus } from "@rootsmith/core-linalg";
import type { FloatPolynomial } from "@rootsmith/polynomial";
import type { WorkingPolynomial } from "@rootsmith/root-iteration";
import { Majorant } from "@rootsmith/root-iteration/internal";
import { allocateDoubles } from "@rootsmith/wasm-runtime/internal";
import type { InexactPolynomial } from "./stages.ts";

/** The moduli of a polynomial's coefficients, or of a matrix's entries. */
export function moduli({ re, im }: Pick<FloatPolynomial, "re" | "im">): Float64Array {
  const sizes = allocateDoubles(re.length);
  for (let j = 0; j < re.length; j++) sizes[j] = im ? modulus(re[j], im[j]) : Math.abs(re[j]);
  return sizes;
}

/** The polynomial with these coefficients, none of them negative. */
export function majorantOf(sizes: Float64Array): Majorant {
  const logs = allocateDoubles(sizes.length);
  for (let j = 0; j < logs.length; j++) logs[j] = Math.log2(sizes[j]);
  return new Majorant(logs);
}

function sizesOf({ logs }: Majorant): Float64Array {
  const sizes = allocateDoubles(logs.length);
  for (let j = 0; j < logs.length; j++) sizes[j] = 2 ** logs[j];
  return sizes;
}

/** The moduli of the coefficients, raised to their Newton polygon. */
export function envelopeOf(p: FloatPolynomial): Float64Array {
  return sizesOf(majorantOf(moduli(p)).envelope());
}

export function withEnvelope(p: WorkingPolynomial): InexactPolynomial {
  const { degree, re, im, low } = p;
  const plain = majorantOf(moduli(p));
  const envelope = plain.envelope();
  return { degree, re, im, low, moduli: plain, envelope, sizes: sizesOf(envelope) };
}

/** The largest value, or NaN if there is one. */
export function largestOf(values: ArrayLike<number>): number {
  let largest = -Infinity;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, values[i]);
  return largest;
}
