import { badFile } from "../text/errors.ts";
import type { Order } from "./options.ts";

const WORDS: Record<Order, RegExp> = {
  ascending:
    /ascending|increasing[ _](?:power|degree)|(?:lowest|constant)(?:[ _-](?:power|degree|order|term))*[ _]first/i,
  descending:
    /descending|decreasing[ _](?:power|degree)|(?:highest|leading)(?:[ _-](?:power|degree|order|term|coefficient))*[ _]first/i,
};
/** Ascending powers of 1/z are descending powers of z, so such a title settles nothing. */
const RECIPROCAL = /(?:\^|\*\*) ?[({]?[-−]|⁻|\b1\/[a-z]\b/i;

/** The order that was asked for or, failing that, the one that the file's title or header states. */
export function settleOrder(asked: Order | undefined, title: string): Order {
  if (asked !== undefined) return asked;
  const stated = (["ascending", "descending"] as const).filter((order) => WORDS[order].test(title));
  if (stated.length === 1 && !RECIPROCAL.test(title)) return stated[0];
  throw badFile(
    "The order of the coefficients is not stated. Say --order descending if the highest power comes first " +
      "(MATLAB, numpy.roots), or --order ascending if the constant term does (Mathematica, numpy.polynomial).",
  );
}

/** A list of coefficients as a polynomial. */
export function inOrder<T>(list: T[], order: Order): { ascending: T[] } | { descending: T[] } {
  return order === "ascending" ? { ascending: list } : { descending: list };
}
