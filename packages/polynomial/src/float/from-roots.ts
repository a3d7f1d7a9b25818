import { lejaOrder } from "@rootsmith/core-linalg/internal";
import { cddMultiply, cddSubtract, complexDoubleDouble, type ComplexDoubleDouble } from "@rootsmith/interval";
import { RootsmithError } from "@rootsmith/strategy";
import { describeValue, invalid } from "@rootsmith/strategy/internal";
import type { Scalar } from "../input/forms.ts";
import { readDoubleScalar } from "../input/scalar.ts";
import type { Complex } from "../types.ts";

/** A root: a scalar, or an entry of the result of `roots`. */
export type GivenRoot = Scalar | { readonly re: number; readonly im: number; readonly multiplicity?: number };

/** A monic polynomial, constant term first: in numbers if it is real, and else all `{ re, im }`. */
export interface PolynomialOfRoots {
  ascending: number[] | Complex[];
}

interface Distinct extends Complex {
  multiplicity: number;
}

/** The expansion takes O(n²): about ten seconds at this degree. */
const MAX_DEGREE = 20_000;

function readRoots(roots: readonly GivenRoot[]): Map<string, Distinct> {
  const distinct = new Map<string, Distinct>();
  let degree = 0;
  for (let i = 0; i < roots.length; i++) {
    const root = roots[i] as GivenRoot | null;
    const isEntry = typeof root === "object" && root !== null && "re" in root;
    const multiplicity = (isEntry && "multiplicity" in root ? root.multiplicity : undefined) ?? 1;
    if (!(Number.isInteger(multiplicity) && multiplicity >= 1)) {
      throw invalid(
        `roots[${i}].multiplicity must be a whole number, 1 or more, not ${describeValue(multiplicity)}.`,
      );
    }
    if ((degree += multiplicity) > MAX_DEGREE)
      throw new RootsmithError("limit-exceeded", `fromRoots takes at most ${MAX_DEGREE} roots.`);
    const { re, im } = readDoubleScalar(isEntry ? { re: root.re, im: root.im } : root, `roots[${i}]`);
    const key = `${re},${im}`;
    distinct.set(key, { re, im, multiplicity: multiplicity + (distinct.get(key)?.multiplicity ?? 0) });
  }
  return distinct;
}

/** Copy t of a root of multiplicity ℓ comes at (t + ½)/ℓ, so that every partial product has the shape of the whole. */
function interleaved(roots: readonly Distinct[]): Complex[] {
  return lejaOrder(roots)
    .flatMap((root) =>
      Array.from({ length: root.multiplicity }, (_, t) => ({ root, place: (t + 0.5) / root.multiplicity })),
    )
    .sort((a, b) => a.place - b.place)
    .map(({ root }) => root);
}

/**
 * The monic polynomial with the given roots, each taken as the nearest double. The factors are multiplied in
 * double-double and in interleaved Leja order, which keeps the partial products from growing and cancelling.
 *
 * @throws RootsmithError if a root is not a finite number, or a coefficient is beyond the range of doubles.
 * @example
 * fromRoots([1, { re: 2, im: 0, multiplicity: 2 }]); // { ascending: [-4, 8, -5, 1] }
 */
export function fromRoots(roots: readonly GivenRoot[] | Float64Array): PolynomialOfRoots {
  if (!Array.isArray(roots) && !ArrayBuffer.isView(roots)) {
    throw invalid(`fromRoots takes a list of roots, not ${describeValue(roots)}.`);
  }
  const distinct = readRoots(roots as readonly GivenRoot[]);
  const descending: ComplexDoubleDouble[] = [complexDoubleDouble(1)];
  const product = complexDoubleDouble();
  for (const { re, im } of interleaved([...distinct.values()])) {
    const root = complexDoubleDouble(re, im);
    descending.push(complexDoubleDouble());
    for (let j = descending.length - 1; j > 0; j--) {
      cddMultiply(product, root, descending[j - 1]);
      cddSubtract(descending[j], descending[j], product);
    }
  }
  const ascending = descending.reverse().map(({ re, im }) => ({ re: re + 0, im: im + 0 }));
  const lowest = ascending[distinct.get("0,0")?.multiplicity ?? 0];
  if (
    !ascending.every(({ re, im }) => Number.isFinite(re + im)) ||
    Math.abs(lowest.re) + Math.abs(lowest.im) < 2 ** -1022
  ) {
    throw new RootsmithError(
      "limit-exceeded",
      "A coefficient is beyond the range of doubles. Scale the roots, or write the product as a formula, which is expanded exactly.",
    );
  }
  const real = [...distinct.values()].every(
    ({ re, im, multiplicity }) => distinct.get(`${re},${-im}`)?.multiplicity === multiplicity,
  );
  return { ascending: real ? ascending.map(({ re }) => re) : ascending };
}
