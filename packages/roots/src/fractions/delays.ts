// Fractions in w = 1/z, as digital filters have them.
import { complexProduct, complexQuotient } from "@rootsmith/core-linalg";
import type { Complex } from "@rootsmith/polynomial";
import { rearranged } from "@rootsmith/polynomial/internal";
import type { Context } from "@rootsmith/strategy";
import { invalid } from "@rootsmith/strategy/internal";
import { readQuotient, type Quotient } from "../quotient.ts";

/** The term residue/(x − pole)^power, or in the delay form residue/(1 − pole/z)^power. */
export interface PartialFraction {
  pole: Complex;
  power: number;
  residue: Complex;
}

/** The list b₀, b₁, … of a filter, descending in z, is ascending in w. Its leading zeros are delays, and must stay. */
function listInDelays(input: unknown): object | undefined {
  const { ascending, descending, ...rest } = { ...(input as object) } as Record<string, unknown>;
  if (typeof input !== "object" || (ascending === undefined) === (descending === undefined)) return undefined;
  return { ...rest, ascending: descending, descending: ascending };
}

/** The same function in w. Two lists both start at the power 0 of w; formulas mean what they say. */
export function readInDelays(numerator: unknown, denominator: unknown, context: Context): Quotient {
  const lists = [numerator, denominator].map(listInDelays);
  if (lists[0] && lists[1]) return readQuotient(lists[0], lists[1], context);
  const { top, bottom } = readQuotient(numerator, denominator, context);
  const delays = bottom.degree - (top?.degree ?? 0);
  if (delays < 0)
    throw invalid("The numerator has the higher degree in z, so the fraction is no sum of powers of 1/z.");
  return {
    top:
      top &&
      rearranged(top, (list, zero) => [...new Array<typeof zero>(delays).fill(zero), ...list.toReversed()]),
    bottom: rearranged(bottom, (list) => list.toReversed()),
  };
}

/** r/(w − q)^k is r·(−p)^k/(1 − p/z)^k, for the pole p = 1/q. */
export function inDelayForm(terms: readonly PartialFraction[]): PartialFraction[] {
  return terms
    .map(({ pole: q, power, residue }) => {
      if (q.re === 0 && q.im === 0)
        throw invalid(
          "The first coefficient of the denominator is 0, so the filter would answer before its input.",
        );
      const pole = complexQuotient({ re: 1, im: 0 }, q);
      for (let k = 0; k < power; k++) residue = complexProduct(residue, { re: -pole.re, im: -pole.im });
      return {
        pole: { re: pole.re + 0, im: pole.im + 0 },
        power,
        residue: { re: residue.re + 0, im: residue.im + 0 },
      };
    })
    .sort((a, b) => a.pole.re - b.pole.re || a.pole.im - b.pole.im);
}
