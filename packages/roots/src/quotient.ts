// Reads the two sides of a rational function.
import type { CheckedPolynomial } from "@rootsmith/polynomial";
import { isZeroPolynomial, rearranged } from "@rootsmith/polynomial/internal";
import { readInput } from "@rootsmith/root-iteration/internal";
import { RootsmithError, type Context } from "@rootsmith/strategy";

/** A numerator, which is absent if it is zero, and a denominator. */
export interface Quotient {
  readonly top: CheckedPolynomial | undefined;
  readonly bottom: CheckedPolynomial;
}

/** Does some work, and says in its errors what they are about. */
export function naming<Result>(subject: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof RootsmithError
      ? new RootsmithError(error.code, `${subject}: ${error.message}`)
      : error;
  }
}

export function readQuotient(numerator: unknown, denominator: unknown, context: Context): Quotient {
  const top = naming("The numerator", () => {
    try {
      return readInput(numerator, context);
    } catch (error) {
      if (error instanceof RootsmithError && error.code === "invalid-input" && isZeroPolynomial(numerator))
        return undefined;
      throw error;
    }
  });
  const bottom = naming("The denominator", () => readInput(denominator, context));
  // Each side had its negative powers cleared alone, and the quotient must stay what it was.
  const excess = (top?.cleared ?? 0) - (bottom.cleared ?? 0);
  const raised = (p: CheckedPolynomial, by: number): CheckedPolynomial =>
    by > 0 ? rearranged(p, (list, zero) => [...new Array<typeof zero>(by).fill(zero), ...list]) : p;
  return { top: top && raised(top, -excess), bottom: raised(bottom, excess) };
}
