// The roots that a picture shows of polynomials whose roots were not asked for.
import type { LabelledRoots } from "@rootsmith/plot";
import type { PolynomialInput } from "@rootsmith/polynomial";
import { isZeroPolynomial } from "@rootsmith/polynomial/internal";
import { RootsmithError } from "@rootsmith/strategy";
import type { GcdResult, ResultPolynomial } from "@rootsmith/agcd";
import { roots } from "@rootsmith/roots";

/** A set for each polynomial that is not zero. `timeLimit` is for each. */
export function rootSetsOf(
  polynomials: readonly (readonly [label: string, PolynomialInput])[],
  timeLimit?: number,
): LabelledRoots[] {
  return polynomials.flatMap(([label, polynomial]) =>
    isZeroPolynomial(polynomial)
      ? []
      : { label, roots: roots(polynomial, { certify: false, timeLimit }).roots },
  );
}

export function needOneVariable(polynomial: ResultPolynomial<unknown>): void {
  if ("variables" in polynomial)
    throw new RootsmithError("invalid-input", "A plot shows roots, so it needs polynomials in one variable.");
}

export function gcdRootSets(
  inputs: readonly PolynomialInput[],
  { gcd }: GcdResult,
  timeLimit?: number,
): LabelledRoots[] {
  needOneVariable(gcd);
  return rootSetsOf(
    [...inputs.map((input, i) => [`input ${i + 1}`, input] as const), ["divisor", gcd]],
    timeLimit,
  );
}
