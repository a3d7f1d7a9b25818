import type { Complex } from "@rootsmith/core-linalg";
import { readDoubleScalar } from "@rootsmith/polynomial";
import { readDoubles } from "@rootsmith/polynomial/internal";
import { isList } from "@rootsmith/strategy/internal";
import { pointsOf, repeated } from "./measures.ts";

/** The option `reference` as numbers: a list of values or points, repeated by multiplicity, or a divisor's coefficients. */
export function readReference(reference: unknown): Complex[] | undefined {
  if (reference === undefined) return undefined;
  if (!isList(reference)) return pointsOf(readDoubles(reference));
  const entries = Array.from(reference, (entry, k) => {
    const {
      re,
      im = 0,
      x,
      y,
      multiplicity,
    } = (entry ?? {}) as Partial<Record<"re" | "im" | "x" | "y" | "multiplicity", number>>;
    const value = re !== undefined ? [re, im] : x !== undefined ? [x, y] : entry;
    return { ...readDoubleScalar(value, `entry ${k + 1} of the reference`), multiplicity };
  });
  return repeated(entries);
}
