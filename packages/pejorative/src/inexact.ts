import { modulus } from "@rootsmith/core-linalg";
import type { Complex, FloatPolynomial } from "@rootsmith/polynomial";
import { certifiedRoots, type WorkingPolynomial } from "@rootsmith/root-iteration";
import { Majorant } from "@rootsmith/root-iteration/internal";
import type { InexactPolynomial, MultipleRoot } from "./stages.ts";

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

export function conjugateOf<Z extends Complex & { readonly imLo?: number }>(z: Z): Z {
  return { ...z, im: -z.im, imLo: -(z.imLo ?? 0) };
}

/** For each root, the index of its exact conjugate; `undefined` unless every root has one. */
export function mirrorsOf(roots: readonly MultipleRoot[]): number[] | undefined {
  const mirrors = roots.map((z) =>
    roots.findIndex((w) => w.re === z.re && w.im === -z.im && w.multiplicity === z.multiplicity),
  );
  return mirrors.includes(-1) ? undefined : mirrors;
}

/** The roots of a computed factor, in exact pairs if it is real; `undefined` unless they are simple and not 0. */
export function simpleRootsOf({ degree, re, im }: FloatPolynomial): Complex[] | undefined {
  const sizes = moduli({ re, im });
  if (!(sizes.every(Number.isFinite) && sizes[0] > 0 && sizes[degree] > 0)) return undefined;
  const ascending = im ? Array.from(re, (x, j) => ({ re: x, im: im[j] })) : re;
  const { roots } = certifiedRoots({ ascending });
  return roots.length === degree ? roots.map((z) => ({ re: z.re, im: z.im })) : undefined;
}
