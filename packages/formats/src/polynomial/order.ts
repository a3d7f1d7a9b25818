import type { Order, ReadOptions } from "../options.ts";
import type { Table } from "../table/table.ts";
import { badFile } from "../text/errors.ts";

const WORDS: Record<Order, RegExp> = {
  ascending:
    /ascending|increasing[ _](?:power|degree)|(?:lowest|constant)(?:[ _-](?:power|degree|order|term))*[ _]first/i,
  descending:
    /descending|decreasing[ _](?:power|degree)|(?:highest|leading)(?:[ _-](?:power|degree|order|term|coefficient))*[ _]first/i,
};
/** Ascending powers of 1/z are descending powers of z, so such a title settles nothing. */
const RECIPROCAL = /(?:\^|\*\*) ?[({]?[-−]|⁻|\b1\/[a-z]\b/i;

/** The order that a title or header states. */
export function statedOrder(title: string): Order | undefined {
  const stated = (["ascending", "descending"] as const).filter((order) => WORDS[order].test(title));
  return stated.length === 1 && !RECIPROCAL.test(title) ? stated[0] : undefined;
}

/** The order that was asked for or, failing that, the one that the file's title or header states. */
export function settleOrder(asked: Order | undefined, title: string): Order {
  const order = asked ?? statedOrder(title);
  if (order !== undefined) return order;
  throw badFile(
    "The order of the coefficients is not stated. Say --order descending if the highest power comes first " +
      "(MATLAB, numpy.roots), or --order ascending if the constant term does (Mathematica, numpy.polynomial).",
  );
}

/** The order of a table's list. A call around the list settles it. `label` is more text that may state it. */
export function orderOf({ wrapper, title }: Table, { order }: ReadOptions, label = ""): Order {
  if (!wrapper) return settleOrder(order, `${title}\n${label}`);
  if (order === undefined || order === wrapper.order) return wrapper.order;
  throw badFile(
    `${wrapper.name}(…) takes its coefficients in ${wrapper.order} order, which --order ${order} contradicts.`,
  );
}

/** A list of coefficients as a polynomial. */
export function inOrder<T>(list: T[], order: Order): { ascending: T[] } | { descending: T[] } {
  return order === "ascending" ? { ascending: list } : { descending: list };
}
